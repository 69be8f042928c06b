package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.pairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.dsp.Samples;
import io.rfprint.evaluation.Confusion;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChecksBeforeScoresTest {
  private static final String LEAK = "would both train and test";

  @TempDir Path folder;

  /** Two honest rooms, but for the lamp's file in the second, which is made from its first. */
  private Path withCopy(String name, byte[] bytes) throws IOException {
    Files.write(folder.resolve("original.cs16"), Signals.int16(Rooms.air(0, 60, 7)));
    Files.write(folder.resolve(name), bytes);
    return new Rooms(folder)
        .row("original.cs16", "lamp", "hall")
        .record(1, 30, "hall")
        .row(name, "lamp", "yard")
        .record(1, 30, "yard")
        .manifest();
  }

  @Test
  void aCopyInAnotherConditionIsRefusedWithBothNames() throws IOException {
    Path manifest = withCopy("copy.cs16", Signals.int16(Rooms.air(0, 60, 7)));

    evaluate(manifest).refused(LEAK, "original.cs16 (hall)", "copy.cs16 (yard)");
    evaluate(manifest, "--pool").refused(LEAK);
    Cli.run("enroll", manifest, "--out", folder.resolve("model.json")).refused(LEAK, "copy.cs16");
    assertThat(evaluate(manifest, "--train", "hall", "--test", "hall").succeeded().err())
        .contains("warning", "copy.cs16");
  }

  @ParameterizedTest
  @ValueSource(strings = {"raw", "raw:frames=4"})
  void aScaledPartInAnotherFormatIsRefusedAlsoThroughFeatureFiles(String method)
      throws IOException {
    Path whole = Files.write(folder.resolve("whole"), Signals.int16(Rooms.air(0, 60, 7)));
    Samples part = Signals.readInt16(whole).slice(21_777, 70_001);
    part.scale(0.37);
    Path manifest = withCopy("part.cf32", Signals.float32(part));

    Cli.run("evaluate", manifest, "--method", method).refused(LEAK, "part.cf32");
    for (String name : List.of("features.csv", "features.npz")) {
      Cli.run("extract", manifest, "--method", method, "--out", folder.resolve(name)).succeeded();
      Cli.run("evaluate", folder.resolve(name)).refused(LEAK, "part.cf32", "original.cs16");
    }
  }

  @Test
  void oneSharedFrameIsEnough() throws IOException {
    Samples mixed = Rooms.air(0, 30, 8);
    Samples other = Rooms.air(0, 60, 7);
    System.arraycopy(other.i(), 40_000, mixed.i(), 20_000, 2000);
    System.arraycopy(other.q(), 40_000, mixed.q(), 20_000, 2000);

    evaluate(withCopy("mixed.cs16", Signals.int16(mixed))).refused(LEAK, "mixed.cs16");
  }

  @Test
  void aPartWhoseValuesHaveChangedALittleIsRefused() throws IOException {
    Samples part = Rooms.air(0, 60, 7).slice(30_000, 60_000);
    // A twenty-fifth of the power of the recording's own noise, as coarser rounding would add.
    part.add(Signals.noise(part.length(), 4e-7, 99), 0);

    evaluate(withCopy("rounded.cs16", Signals.int16(part))).refused(LEAK, "rounded.cs16");
  }

  @Test
  void aChangedCopyIsRefusedAlsoAfterOtherFrames() throws IOException {
    Samples part = Rooms.air(0, 60, 7).slice(30_000, 90_000);
    part.add(Signals.noise(part.length(), 4e-7, 99), 0);
    byte[] fresh = Signals.int16(Rooms.air(0, 10, 8));
    byte[] copied = Signals.int16(part);
    byte[] joined =
        ByteBuffer.allocate(fresh.length + copied.length).put(fresh).put(copied).array();

    evaluate(withCopy("joined.cs16", joined)).refused(LEAK, "joined.cs16");
  }

  @Test
  void featureFilesThatNothingTellsApartGetAWarningAndShardsDoNot() throws IOException {
    Path manifest = folder.resolve("day.csv");
    String header = "file,device,condition\n";
    StringBuilder both = new StringBuilder(header);
    for (int day = 1; day <= 2; day++) {
      StringBuilder rows = new StringBuilder();
      for (int device = 0; device < 2; device++) {
        String name = day + "-" + device + ".cs16";
        Files.write(folder.resolve(name), Signals.int16(Rooms.air(device, 30, 10 * day + device)));
        rows.append(name + ",device" + device + ",hall\n");
      }
      both.append(rows);
      Files.writeString(manifest, header + rows);
      Cli.run("extract", manifest, "--method", "raw", "--out", folder.resolve("day" + day + ".npz"))
          .succeeded();
    }
    Files.writeString(manifest, both);
    for (int shard = 1; shard <= 2; shard++) {
      Cli.run(
              "extract",
              manifest,
              "--method",
              "raw",
              "--shard",
              shard + "/2",
              "--out",
              folder.resolve(shard + ".npz"))
          .succeeded();
    }

    assertThat(
            Cli.run(
                    "evaluate",
                    folder.resolve("day1.npz"),
                    folder.resolve("day2.npz"),
                    "--shrinkage",
                    "0.1")
                .succeeded()
                .err())
        .contains("day1.npz and", "day2.npz both hold", "count as one session");
    assertThat(
            Cli.run(
                    "evaluate",
                    folder.resolve("1.npz"),
                    folder.resolve("2.npz"),
                    "--shrinkage",
                    "0.1")
                .succeeded()
                .err())
        .doesNotContain("one session");
  }

  @Test
  void stepsOfASweepThatGoThroughTheSameChangesOfChannelAreNoCopies() throws IOException {
    Labs.capture(
        Labs.SMALL.replace(
            "[los, nlos]", "{hall: {motion: 1, doppler: 5 Hz, snr: 40 dB}}\nsweep: {eta: [1, 2]}"),
        folder);

    assertThat(pairs(evaluate(folder).json())).hasSize(4);
  }

  @Test
  void theSameDeviceInTheSameChannelIsNoCopy() throws IOException {
    Cli run = evaluate(withCopy("again.cs16", Signals.int16(Rooms.air(0, 60, 8))));

    assertThat(pairs(run.json())).hasSize(4);
    assertThat(run.err()).doesNotContain("frames in common");
  }

  @Test
  void aFileThatRepeatsItselfLosesOnlyTheSplitOfItsOwnCondition() throws IOException {
    byte[] once = Signals.int16(Rooms.air(0, 15, 8));
    JsonNode document =
        evaluate(
                withCopy(
                    "twice.cs16", ByteBuffer.allocate(2 * once.length).put(once).put(once).array()))
            .json();

    assertThat(pairs(document))
        .containsExactly("hall > hall: ", "hall > yard: place", "yard > hall: place");
    assertThat(document.at("/skipped/0/reason").asText()).contains("twice.cs16");
  }

  @Test
  void swappedFilesContradictTheirAddresses() throws IOException {
    Path real = SharedData.path("data/nexmon-locations");
    Rooms rooms = new Rooms(folder);
    for (int place = 1; place <= 5; place += 2) {
      rooms.row(
          real.resolve("lamp-0" + place + ".pcap").toString(),
          place == 5 ? "cooker" : "lamp",
          "room" + place);
      rooms.row(
          real.resolve("cooker-0" + place + ".pcap").toString(),
          place == 5 ? "lamp" : "cooker",
          "room" + place);
    }
    Path features = folder.resolve("features.npz");
    Cli.run("extract", rooms.manifest(), "--method", "raw", "--out", features).succeeded();

    for (Path input : List.of(rooms.manifest(), features)) {
      assertThat(evaluate(input).succeeded().err())
          .contains(
              "labels contradict the MAC addresses",
              "\"cooker\" in " + real.resolve("lamp-05.pcap"),
              "\"lamp\" in " + real.resolve("cooker-05.pcap"));
    }
    assertThat(evaluate(real).succeeded().err()).isEmpty();
  }

  @Test
  void oneAddressUnderTwoLabelsIsFoundInIqToo() throws IOException {
    byte[] header = HexFormat.of().parseHex("08000000ffffffffffff020000000007ffffffffffff0000");
    Samples frame = new Transmitter().frame(Rate.MBPS_6, MacFrame.withFcs(header));
    Rooms rooms = new Rooms(folder);
    for (String device : List.of("lamp", "plug")) {
      Samples air = Signals.noise(60_000, 1e-3, device.hashCode());
      IntStream.range(0, 30).forEach(n -> air.add(frame, 500 + 2000L * n));
      Files.write(folder.resolve(device + ".cf32"), Signals.float32(air));
      rooms.row(device + ".cf32", device, "hall");
    }

    assertThat(evaluate(rooms.manifest()).succeeded().err())
        .contains("02:00:00:00:00:07 is labelled \"lamp\" in", "but \"plug\" in");
  }

  @Test
  void labellingByAddressEndsWithEachSendersCount() {
    Cli run =
        Cli.run(
            "extract",
            SharedData.path("data/nexmon-locations"),
            "--label-by",
            "mac",
            "--method",
            "raw",
            "--out",
            folder.resolve("all.npz"));

    // Four devices have ten files of 1,000 frames each.
    assertThat(
            run.succeeded()
                .err()
                .lines()
                .filter(line -> line.matches(".*(\\p{XDigit}{2}:){5}\\p{XDigit}{2} +10000")))
        .hasSize(4);
  }

  @Test
  void labelsThatDifferOnlyInCaseOrSpacingGetAWarning() throws IOException {
    Path manifest =
        new Rooms(folder)
            .room("kitchen")
            .room("front hall")
            .record(0, 30, "KITCHEN")
            .record(1, 30, "front  hall")
            .manifest();
    Files.writeString(manifest, Files.readString(manifest).replace("lamp,KITCHEN", "Lamp,KITCHEN"));
    Cli run = evaluate(manifest);

    assertThat(run.err())
        .contains(
            "\"Lamp\" and \"lamp\" differ only",
            "\"kitchen\" and \"KITCHEN\" differ only",
            "\"front hall\" and \"front  hall\"");
    assertThat(pairs(run.json())).contains("kitchen > front hall: place");
  }

  @Test
  void aMissingDeviceOrAnUnfinishedStepCostsOnlyItsOwnPairs() throws IOException {
    Path manifest =
        new Rooms(folder)
            .room("hall")
            .room("yard")
            .record(0, 30, "attic")
            .record(1, 30, "attic")
            .record(0, 1, "begun")
            .manifest();
    JsonNode document = evaluate(manifest).json();

    assertThat(pairs(document))
        .containsExactly(
            "hall > hall: ",
            "hall > yard: place",
            "hall > attic: place",
            "yard > hall: place",
            "yard > yard: ",
            "yard > attic: place",
            "attic > attic: ");
    assertThat(document.get("skipped")).hasSize(16 - 7);
    assertThat(document.get("skipped").toString())
        .contains("\\\"fan\\\" is in the test set and absent from training");
    assertThat(document.get("notes").toString())
        .contains("\\\"fan\\\" has no frames in \\\"attic\\\"");
  }

  @Test
  void balancedAccuracyCountsEachDeviceAlike() {
    Confusion confusion =
        new Confusion(
            List.of("a", "b", "absent"),
            List.of(List.of(990, 10, 0), List.of(4, 1, 0), List.of(0, 0, 0)));

    assertThat(confusion.balancedAccuracy()).isCloseTo((0.99 + 0.2) / 2, within(1e-12));
  }
}
