package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Signals;
import io.rfprint.capture.Dataset;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's files, through the commands. */
class ReplayTest {
  private static final Fir FILTER =
      new Fir(new Samples(new float[] {1, 0.3f, -0.1f}, new float[] {0, -0.2f, 0.15f}));

  @TempDir Path folder;

  private Path recording(String name, int frames, Fir filter) throws IOException {
    return Files.write(
        folder.resolve(name), Signals.int16(Signals.traffic(frames, filter, name.hashCode())));
  }

  private Path manifest(String rows) throws IOException {
    return Files.writeString(folder.resolve("dataset.csv"), "file,device,condition\n" + rows);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 48e3, -156.25e3, 480e3})
  void rawIsTheAmplitudeOfTheFilterThatTheFramePassed(double cfoHz) throws IOException {
    Samples air = FILTER.apply(Signals.frame()).slice(-333, 3000);
    air.rotate(1, 2 * Math.PI * cfoHz / 20e6);
    Path file = Files.write(folder.resolve("frame.cf32"), Signals.float32(air));
    Cli.run("extract", file, "--method", "raw", "--out", folder.resolve("f.csv")).succeeded();
    List<String> lines = Files.readAllLines(folder.resolve("f.csv"));
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).endsWith("k25,k26");
    List<String> cells = List.of(lines.get(1).split(","));
    assertThat(
            cells.subList(cells.size() - 52, cells.size()).stream()
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(Signals.standardised(Signals.amplitudes(FILTER)), within(1e-4));
  }

  @Test
  void npzHoldsTheSameFeaturesAsCsv() throws IOException {
    Path file = recording("a.dat", 3, FILTER);
    Cli.run("extract", file, "--method", "sl", "--out", folder.resolve("f.csv")).succeeded();
    Cli.run("extract", file, "--method", "sl", "--out", folder.resolve("f.npz")).succeeded();
    try (ZipFile zip = new ZipFile(folder.resolve("f.npz").toFile())) {
      ByteBuffer npy =
          ByteBuffer.wrap(zip.getInputStream(zip.getEntry("features.npy")).readAllBytes())
              .order(ByteOrder.LITTLE_ENDIAN);
      int data = 10 + npy.getShort(8);
      assertThat(new String(npy.array(), 0, data, StandardCharsets.ISO_8859_1))
          .startsWith("\u0093NUMPY")
          .contains("'<f8'", "(3, 12)");
      assertThat(npy.limit() - data).isEqualTo(3 * 12 * 8);
      assertThat(Files.readString(folder.resolve("f.csv")))
          .endsWith("," + npy.getDouble(npy.limit() - 8) + "\n");
    }
  }

  @Test
  void framesHasTheContractsKeys() throws IOException {
    Cli run = Cli.run("frames", recording("a.dat", 2, Fir.of(1)), "--json");
    JsonNode frames = run.json().get("frames");
    assertThat(frames.findValuesAsText("start")).containsExactly("500", "2500");
    assertThat(frames.get(0).fieldNames())
        .toIterable()
        .contains(
            "file", "start", "cfo_hz", "snr_db", "rate_mbps", "length", "fcs_ok", "transmitter");
    assertThat(frames.get(0).get("length").asInt()).isEqualTo(28);
    assertThat(frames.get(0).get("fcs_ok").asBoolean()).isTrue();
    assertThat(run.err()).contains("read as ci16_le");
  }

  @Test
  void aRecordingWithoutWifiSaysWhatWasSeen() throws IOException {
    Path noise =
        Files.write(folder.resolve("noise.cf32"), Signals.float32(Signals.noise(5000, 1, 1)));
    Cli run = Cli.run("frames", noise, "--json");
    assertThat(run.json().get("frames")).isEmpty();
    assertThat(run.err()).contains("5,000 samples", "no bursts", "--format");
  }

  @Test
  void withinOneConditionEarlierFramesTrainAndLaterOnesTest() throws IOException {
    // The devices swap filters half way, so only a split in time gets every frame wrong.
    recording("a1.dat", 40, FILTER);
    recording("a2.dat", 40, Fir.of(1, 0.2f));
    recording("b1.dat", 40, Fir.of(1, 0.2f));
    recording("b2.dat", 40, FILTER);
    JsonNode score =
        Cli.run(
                "evaluate",
                manifest("a1.dat,a,x\na2.dat,a,x\nb1.dat,b,x\nb2.dat,b,x\n"),
                "--method",
                "raw",
                "--json")
            .json()
            .at("/results/0");
    assertThat(score.get("accuracy").asDouble()).isZero();
    assertThat(score.at("/confusion/counts").toString()).isEqualTo("[[0,40],[40,0]]");
  }

  @Test
  void aManifestFromASpreadsheetReadsLikeACleanOne() throws IOException {
    recording("a.dat", 2, FILTER);
    Path saved =
        Files.write(
            folder.resolve("saved.csv"),
            "\uFEFFMy lab;;\r\nDevice; FILE ;Condition\r\n;;\r\n0012345;.\\a.dat; no\r\n"
                .getBytes(StandardCharsets.UTF_16LE));
    assertThat(Dataset.open(saved).entries())
        .map(entry -> entry.device() + "/" + entry.condition())
        .containsExactly("0012345/no");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.dat,a,x | needs at least two",
        "a.dat,a,x b.dat,b,x | too few frames to train",
        "a.dat,a,x a.dat,b,x | given twice",
        "a.dat,a,x gone.dat,b,x | dataset.csv:3",
        "a.dat,,x | has no device"
      })
  void aDatasetThatCannotBeScoredIsRefused(String rows, String message) throws IOException {
    recording("a.dat", 10, FILTER);
    recording("b.dat", 10, Fir.of(1));
    Cli.run("evaluate", manifest(rows.replace(' ', '\n')), "--method", "raw").refused(message);
  }

  @Test
  void aTestDeviceAbsentFromTrainingIsRefused() throws IOException {
    for (String name : List.of("a", "b", "c", "d")) {
      recording(name + ".dat", 40, FILTER);
    }
    Path manifest = manifest("a.dat,a,x\nb.dat,b,x\nc.dat,a,y\nd.dat,stranger,y");
    Cli.run("evaluate", manifest, "--train", "x", "--test", "y")
        .refused("\"stranger\"", "absent from training");
    Cli.run("evaluate", manifest, "--train", "z").refused("no condition \"z\"");
  }

  @Test
  void badFilesGetOneMessageAndOverwriteNothing() throws IOException {
    Path out = folder.resolve("kept.csv");
    Path good = recording("good.cs16", 2, FILTER);
    Cli.run("extract", good, "--method", "raw", "--out", out).succeeded();
    Path cut =
        Files.write(folder.resolve("cut.cs16"), Arrays.copyOf(Files.readAllBytes(good), 9001));
    Path empty = Files.createFile(folder.resolve("empty.cs16"));
    Path silent = Files.write(folder.resolve("silent.cs16"), new byte[4000]);
    Map<String, String> before = Labs.checksums(folder, "");
    Map.of(
            cut,
            "cut short",
            empty,
            "is empty",
            silent,
            "no WiFi frame",
            folder.resolve("gone"),
            "no such file")
        .forEach((file, message) -> {
          Cli run = Cli.run("extract", good, file, "--method", "raw", "--out", out);
          run.refused(file.toString(), message);
          assertThat(run.err()).hasLineCount(1);
        });
    Cli.run("extract", good, "--method", "rc", "--out", out).refused("This data serves: raw, sl");
    Cli.run("extract", good, "--method", "raw", "--out", good).refused(".csv or .npz");
    Cli.run("extract", good, "--metod", "raw").refused("--help");
    assertThat(Labs.checksums(folder, "")).isEqualTo(before);
  }

  @Test
  void aCutOrChangedSigmfRecordingIsRefusedUnlessAllowed() throws IOException {
    Path lab = Labs.capture(Labs.SMALL, folder.resolve("lab"));
    Path data = lab.resolve("01-los/01-a.sigmf-data");
    byte[] bytes = Files.readAllBytes(data);
    Files.write(data, Arrays.copyOf(bytes, bytes.length / 2));
    Cli.run("evaluate", lab).refused("cut short", "--allow-cut");
    assertThat(Cli.run("frames", data, "--allow-cut", "--json").json().get("frames")).hasSize(15);
    bytes[0]++;
    Files.write(data, bytes);
    Cli.run("evaluate", lab).refused("checksum");
  }
}
