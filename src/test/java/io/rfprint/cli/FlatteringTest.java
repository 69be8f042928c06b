package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.feature.FeatureFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary uses that could give a wrong or flattering result without a word. */
class FlatteringTest {
  @TempDir Path folder;

  private static JsonNode fieldCase(String name) throws IOException {
    return Cli.run(
            "evaluate",
            SharedData.path("data/field-cases/scoring/" + name),
            "--method",
            "wl",
            "--shrinkage",
            "0.1",
            "--json")
        .json();
  }

  private Path extract(Path data, String method, String out, Object... more) {
    Cli.run(
            Stream.concat(
                    Stream.of("extract", data, "--method", method, "--out", folder.resolve(out)),
                    Arrays.stream(more))
                .toArray())
        .succeeded();
    return folder.resolve(out);
  }

  private Path twoRooms() throws IOException {
    return new Rooms(folder.resolve("data")).room("x").room("y").manifest();
  }

  @Test
  void aRepeatOfTheTestRoomNeverTrainsAPooledConditionAndIsNamedOtherwise() throws IOException {
    Path lab = Labs.capture(Labs.SMALL + "repeats: 2\n", folder);
    JsonNode pooled = Rooms.evaluate(lab, "--across", "condition", "--pool").json();
    assertThat(Rooms.headline(pooled).get("accuracy").asDouble())
        .isCloseTo(
            Rooms.headline(Rooms.evaluate(lab, "--pool").json()).get("accuracy").asDouble(),
            within(1e-9));
    assertThat(Rooms.headline(pooled).get("interval_over").asInt()).isLessThan(3);
    JsonNode pairwise = Rooms.evaluate(lab, "--across", "condition").json();
    assertThat(Rooms.headline(pairwise).get("interval_over"))
        .isEqualTo(Rooms.headline(pooled).get("interval_over"));
    assertThat(pairwise.get("cautions").toString()).contains("In 4 of the 12 pairs");
    assertThat(
            Cli.run("evaluate", lab, "--method", "sl", "--across", "repeat")
                .succeeded()
                .out()
                .replace('\n', ' '))
        .contains("trains and tests in the same place")
        .doesNotContain("No pair here");
  }

  @Test
  void aReceiverForEachDeviceIsNamedInTheVerdict() throws IOException {
    assertThat(fieldCase("receiver").get("cautions").toString())
        .contains("receiver alone determines the device");
  }

  @Test
  void soIsAnyColumnThatPartsSomeDevicesButNotOneThatDiffersInEveryFile() throws IOException {
    Rooms rooms = new Rooms(folder);
    for (String room : List.of("x", "y")) {
      for (int device = 0; device < 3; device++) {
        rooms.record(device, 30, room, device == 0 ? "red" : "blue", room + device, "same");
      }
    }
    JsonNode cautions =
        Rooms.evaluate(rooms.manifest("cable", "take", "operator")).json().get("cautions");
    assertThat(cautions)
        .singleElement()
        .asString()
        .contains("cable tells some of the devices apart");
  }

  @Test
  void acksToADeviceAreNotItsOwn() throws IOException {
    JsonNode document = fieldCase("acks");
    assertThat(Rooms.headline(document).get("accuracy").asDouble()).isOne();
    assertThat(document.get("notes").toString()).contains("40 frames are ACKs");
  }

  /** The independent receiver's list says which of these real frames are the 802.11n data. */
  @Test
  void norAreTheBlockAcksToAn80211nDevice() throws IOException {
    List<String[]> frames =
        SharedData.rows("data/openofdm/frames.csv").stream()
            .filter(row -> row[0].contains("dot11n_13mbps"))
            .toList();
    Path manifest =
        new Rooms(folder)
            .row(SharedData.path("data/openofdm/" + frames.get(0)[0]).toString(), "lamp", "x")
            .manifest();
    List<String[]> data = frames.stream().filter(row -> row[6].equals("1")).toList();
    assertThat(data).hasSize(frames.size() / 2);
    assertThat(Files.readAllLines(extract(manifest, "raw", "f.csv")))
        .filteredOn(line -> line.contains(",lamp,"))
        .zipSatisfy(
            data,
            (line, row) ->
                assertThat(Long.parseLong(line.split(",")[1]))
                    .isCloseTo(Long.parseLong(row[1]), within(5L)));
    assertThat(Files.readAllLines(extract(manifest, "raw", "g.csv", "--label-by", "mac")))
        .filteredOn(line -> line.contains(",e8:de:27:90:6e:42,x,"))
        .hasSize(frames.size() - data.size());
  }

  @Test
  void aSmallSetIsScored() throws IOException {
    assertThat(
            Cli.run("evaluate", SharedData.path("data/field-cases/scoring/crash"), "--json")
                .json()
                .get("across_conditions"))
        .hasSize(3);
  }

  @Test
  void featuresOfOtherDevicesOrFramesAreNotRankedInSilence() throws IOException {
    Path data = twoRooms();
    Path wl = extract(data, "wl", "wl.npz");
    Cli.run(
            "evaluate",
            extract(data, "raw", "raw.npz", "--exclude", "device=fan"),
            wl,
            "--shrinkage",
            "0.1")
        .refused("same devices", "raw has 0 frames of \"fan\"");
    Path more = new Rooms(folder.resolve("data")).room("x").room("y").room("y").manifest();
    assertThat(
            Cli.run("evaluate", extract(more, "raw", "raw.npz"), wl, "--shrinkage", "0.1", "--json")
                .json()
                .get("cautions")
                .toString())
        .contains("wl has 30 frames", "raw has 60");
  }

  @ParameterizedTest
  @ValueSource(strings = {"f.csv", "f.npz"})
  void featureFilesKeepTheAntennaAndTheWifiChannel(String out) throws IOException {
    StringBuilder manifest = new StringBuilder("file,device,place,channel\n");
    for (String name : List.of("device1-01", "device2-01", "device1-02", "device2-02")) {
      manifest.append(
          "%s,%s,%s\n"
              .formatted(
                  SharedData.path("data/intel-locations/" + name + ".dat"),
                  name.replace('-', ','),
                  name.endsWith("1") ? 0 : 1));
    }
    assertThat(
            Rooms.evaluate(
                    extract(Files.writeString(folder.resolve("m.csv"), manifest), "raw", out))
                .json()
                .get("notes")
                .toString())
        .contains("the antenna is 0 in", "but 1 in");
    Set<String> channels = new HashSet<>();
    FeatureFiles files =
        FeatureFiles.open(
            List.of(
                extract(SharedData.path("data/cases/nexmon-two-wifi-channels.pcap"), "raw", out)),
            Progress.SILENT);
    files.forEach(
        files.methods(),
        row -> channels.add(row.factors().settings().get("wifi_channel")),
        Progress.SILENT);
    assertThat(channels).singleElement().asString().matches("\\d+\\+\\d+");
  }

  @Test
  void shardsOfAManifestThatHasGrownAreRefused() throws IOException {
    Rooms rooms = new Rooms(folder.resolve("data")).room("x").room("y");
    Path first = extract(rooms.manifest(), "raw", "1.npz", "--shard", "1/2");
    Rooms.evaluate(first, extract(rooms.manifest(), "raw", "2.npz", "--shard", "2/2")).succeeded();
    Rooms.evaluate(first).refused("what is missing: 2/2");
    Rooms.evaluate(
            first, extract(rooms.room("z").room("w").manifest(), "raw", "2.npz", "--shard", "2/2"))
        .refused("The dataset changed");
  }

  @Test
  void aSortedFeatureFileScoresAsBefore() throws IOException {
    Path file =
        extract(
            SharedData.path("data/nexmon-locations"), "raw", "f.csv", "--where", "place=place1");
    JsonNode before = Rooms.evaluate(file).json();
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines
        .subList(1, lines.size())
        .sort(Comparator.comparingLong(line -> Long.parseLong(line.split(",", 3)[1])));
    JsonNode after = Rooms.evaluate(Files.write(file, lines)).json();
    assertThat(after.get("results")).isEqualTo(before.get("results"));
    assertThat(after.get("notes").toString()).contains("have been sorted");
  }

  @Test
  void renamedColumnsAreRefused() throws IOException {
    Path file = extract(twoRooms(), "raw", "f.csv");
    String text = Files.readString(file);
    Rooms.evaluate(Files.writeString(file, text.replace("k-26,", "edge,")))
        .refused("51 columns", "\"edge\"");
    Rooms.evaluate(Files.writeString(file, text.replace(",k-", ",k.")))
        .refused("26 columns", "\"k.26\"");
  }

  @Test
  void enrolmentAcrossDaysInOnePlaceSaysWhereItsThresholdHolds() throws IOException {
    Path data = new Rooms(folder).room("x", "1").room("x", "2").manifest("day");
    assertThat(
            Cli.run("enroll", data, "--across", "day", "--out", folder.resolve("m.json"), "--json")
                .json()
                .get("notes")
                .toString())
        .contains("holds where the devices stood")
        .doesNotContain("counts as a factor only");
  }

  @Test
  void aPageHasOneLevelOfChance() {
    assertThat(
            Cli.run(
                    "evaluate",
                    SharedData.path("data/intel-locations/dataset.csv"),
                    "--method",
                    "raw",
                    "--pool")
                .succeeded()
                .out()
                .replace('\n', ' '))
        .contains("Guessing gives 31.7%", "chance is 68.3%");
  }

  @Test
  void aPairWithTooFewFramesIsSkippedAndOnlyTheLackOfAnyScoreStops() throws IOException {
    Path data = new Rooms(folder).room("x").room("y").manifest();
    JsonNode document =
        Cli.run("evaluate", data, "--method", "raw", "--train", "x", "--json").json();
    assertThat(document.get("skipped")).singleElement().asString().contains("too few frames");
    assertThat(Rooms.pairs(document)).containsExactly("x > y: place");
    Cli.run("evaluate", data, "--method", "raw:frames=10", "--train", "x")
        .refused("every pair had to be skipped", "tested in \"y\"");
  }
}
