package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Launcher;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.storage.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code identify} on standard input that stays open. */
@Timeout(120)
class LivePipeIT {
  private static final int PCAP_HEADER = 24;

  /**
   * Nexmon's own header begins after the packet's, Ethernet's, IP's and UDP's, and has the sender
   * after four bytes.
   */
  private static final int SENDER_AT = 16 + 42 + 4;

  @TempDir Path folder;

  private Process identify(Path model, String... flags) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Launcher.SCRIPT, "identify", model.toString(), "-", "--json-lines"));
    command.addAll(List.of(flags));
    return new ProcessBuilder(command).redirectError(folder.resolve("err.txt").toFile()).start();
  }

  private static List<JsonNode> send(
      Process process, BufferedReader lines, byte[] bytes, int decisions) throws Exception {
    Thread writer =
        new Thread(() -> {
          try {
            process.getOutputStream().write(bytes);
            process.getOutputStream().flush();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    writer.start();
    List<JsonNode> read = new ArrayList<>();
    while (read.size() < decisions) {
      read.add(Json.MAPPER.readTree(lines.readLine()));
    }
    writer.join();
    return read;
  }

  @Test
  void reportsAreDecidedOnAsTheyComeAndABorrowedAddressRaisesOneAlarm() throws Exception {
    Path real = SharedData.path("data/nexmon-locations");
    Path model = folder.resolve("model.json");
    Cli.run(
            "enroll",
            real,
            "--where",
            "place=place1,place2,place3",
            "--exclude",
            "device=cooker",
            "--false-acceptance",
            "1%",
            "--frames",
            "50",
            "--out",
            model)
        .succeeded();
    byte[] lamp = Files.readAllBytes(real.resolve("lamp-09.pcap"));
    byte[] cooker = Files.readAllBytes(real.resolve("cooker-09.pcap"));
    for (int at = PCAP_HEADER; at < cooker.length; at += (cooker.length - PCAP_HEADER) / 1000) {
      System.arraycopy(lamp, PCAP_HEADER + SENDER_AT, cooker, at + SENDER_AT, 6);
    }
    Process process = identify(model);
    try (BufferedReader lines = process.inputReader()) {
      List<JsonNode> honest = send(process, lines, lamp, 20);
      List<JsonNode> forged =
          send(process, lines, Arrays.copyOfRange(cooker, PCAP_HEADER, cooker.length), 20);

      assertThat(process.isAlive()).isTrue();
      assertThat(honest)
          .allMatch(decision ->
              decision.get("device").asText().equals("lamp") && !decision.get("alarm").asBoolean());
      assertThat(forged)
          .allMatch(decision -> decision.get("mismatch").asBoolean())
          .filteredOn(decision -> decision.get("alarm").asBoolean())
          .hasSize(1);
      process.getOutputStream().close();
      assertThat(lines.readLine()).isNull();
      assertThat(process.waitFor()).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  private Path modelOfSamples() throws IOException {
    Path model = folder.resolve("model.json");
    Cli.run(
            "enroll",
            new Rooms(folder).room("hall").manifest(),
            "--method",
            "raw",
            "--shrinkage",
            "0.1",
            "--out",
            model)
        .succeeded();
    return model;
  }

  /**
   * It trickles 20 kB a second, in pieces that split samples, and begins with a second's silence.
   */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"", "--format ci16_le --rate 20e6"})
  void aSlowPipeThatNeverPausesIsDecidedOnAsItComes(String flags) throws Exception {
    Process process =
        identify(modelOfSamples(), flags.isEmpty() ? new String[0] : flags.split(" "));
    byte[] frames = Signals.int16(Rooms.air(2, 100, 5));
    try (BufferedReader lines = process.inputReader()) {
      OutputStream pipe = process.getOutputStream();
      pipe.write(new byte[80_000]);
      pipe.flush();
      Thread.sleep(1500);
      int sent = 0;
      for (; !lines.ready() && sent < 2_000_000; sent += 999) {
        for (int n = sent; n < sent + 999; n++) {
          pipe.write(frames[n % frames.length]);
        }
        pipe.flush();
        Thread.sleep(50);
      }
      assertThat(sent).isLessThan(2_000_000);
      assertThat(Json.MAPPER.readTree(lines.readLine()).get("nearest").asText()).isEqualTo("fan");
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void samplesAreDecidedOnBeforeTheirPipeIsFullOrClosed() throws Exception {
    Process process = identify(modelOfSamples());
    try (BufferedReader lines = process.inputReader()) {
      assertThat(send(process, lines, Signals.int16(Rooms.air(2, 100, 5)), 60))
          .allMatch(decision -> decision.get("nearest").asText().equals("fan"));
      assertThat(process.isAlive()).isTrue();
    } finally {
      process.destroyForcibly();
    }
  }
}
