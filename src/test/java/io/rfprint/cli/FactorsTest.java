package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.pairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FactorsTest {
  private static final String SWEEP =
      """
      exchanges: 20
      methods: [raw]
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: B205mini}
        c: {model: B205mini}
      conditions: [kitchen, hall, office]
      sweep: {tx_gain: [65 dB, 70 dB]}
      """;

  @TempDir Path folder;
  private Path shared;

  @BeforeAll
  void capture(@TempDir Path once) throws IOException {
    shared = once;
    Labs.capture(SWEEP, shared.resolve("sweep"));
    Labs.capture(Labs.SMALL, shared.resolve("monday"));
    Labs.capture("seed: 2\n" + Labs.SMALL, shared.resolve("tuesday"));
  }

  private static JsonNode headline(JsonNode document) {
    return document.get("across_conditions").get(0);
  }

  @Test
  void theHeadlineOfASweepAveragesOnlyPairsOfRoomsAtOneGain() throws IOException {
    JsonNode document = evaluate(shared.resolve("sweep")).json();
    double[] acrossRooms =
        document
            .get("results")
            .valueStream()
            .filter(
                row -> {
                  String[] train = row.get("train").asText().split(" ");
                  String[] test = row.get("test").asText().split(" ");
                  return !train[0].equals(test[0]) && train[1].equals(test[1]);
                })
            .mapToDouble(row -> row.get("accuracy").asDouble())
            .toArray();

    assertThat(acrossRooms).hasSize(12);
    assertThat(headline(document).get("accuracy").asDouble())
        .isCloseTo(StatUtils.mean(acrossRooms), within(1e-12));
    assertThat(pairs(document))
        .hasSize(36)
        .contains(
            "hall tx_gain=65dB > hall tx_gain=70dB: tx_gain",
            "hall tx_gain=65dB > office tx_gain=70dB: place tx_gain",
            "hall tx_gain=65dB > hall tx_gain=65dB: ");
    assertThat(
            headline(evaluate(shared.resolve("sweep"), "--across", "tx_gain").json())
                .get("pairs")
                .asInt())
        .isEqualTo(6);
  }

  @Test
  void oneRoomHasNoHeadlineAcrossPlaces() throws IOException {
    JsonNode document = evaluate(shared.resolve("sweep"), "--where", "place=hall").json();

    assertThat(document.get("results")).hasSize(4);
    assertThat(document.get("across_conditions")).isEmpty();
    evaluate(shared.resolve("sweep"), "--where", "place=hall", "--pool")
        .refused("--across tx_gain");
  }

  @Test
  void poolingTestsEachPlaceOnceAndTrainsOnTheOthers() throws IOException {
    JsonNode document = evaluate(shared.resolve("sweep"), "--pool").json();

    assertThat(pairs(document))
        .containsExactly(
            "all but kitchen > kitchen: place",
            "all but hall > hall: place",
            "all but office > office: place");
    assertThat(document.at("/results/0/train_frames").asInt()).isEqualTo(2 * 2 * 3 * 20);
    assertThat(document.at("/results/0/test_frames").asInt()).isEqualTo(2 * 3 * 20);
  }

  @Test
  void recordingsAreChosenByAnyFactorInAnyUnit() throws IOException {
    JsonNode document =
        evaluate(
                shared.resolve("sweep"),
                "--where",
                "TX_gain=70",
                "--exclude",
                "place=office",
                "--exclude",
                "device=c")
            .json();

    assertThat(pairs(document))
        .hasSize(4)
        .allMatch(pair -> pair.contains("70dB") && !pair.contains("office"));
    assertThat(document.at("/results/0/confusion/devices").toString()).isEqualTo("[\"a\",\"b\"]");
  }

  @Test
  void aMisspeltChoiceIsRefusedRatherThanIgnored() {
    Path sweep = shared.resolve("sweep");
    evaluate(sweep, "--exclude", "place=ofice").refused("no place \"ofice\"", "\"office\"");
    evaluate(sweep, "--exclude", "plcae=office").refused("no factor \"plcae\"", "\"place\"");
    evaluate(sweep, "--exclude", "device=z").refused("no device \"z\"");
    evaluate(sweep, "--where", "device=z").refused("no device \"z\"");
    evaluate(sweep, "--where", "place").refused("FACTOR=VALUE");
    evaluate(sweep, "--across", "txgain").refused("\"tx_gain\"");
    evaluate(sweep, "--where", "place=hall", "--exclude", "place=hall")
        .refused("leave no recording");
  }

  @Test
  void twoDaysAreTwoSessions() throws IOException {
    Cli run = evaluate(shared.resolve("monday"), shared.resolve("tuesday"));

    assertThat(run.err()).contains("different sessions: monday, tuesday");
    assertThat(pairs(run.json()))
        .hasSize(16)
        .contains(
            "los session=monday > los session=tuesday: session",
            "los session=monday > nlos session=monday: place",
            "los session=monday > los session=monday: ");
    assertThat(headline(run.json()).get("pairs").asInt()).isEqualTo(4);
    assertThat(
            pairs(
                evaluate(
                        shared.resolve("monday"),
                        shared.resolve("tuesday"),
                        "--train",
                        "los",
                        "--test",
                        "nlos")
                    .json()))
        .hasSize(4);
    assertThat(
            evaluate(
                    shared.resolve("monday"),
                    shared.resolve("tuesday"),
                    "--where",
                    "session=tuesday")
                .json()
                .get("results"))
        .isEqualTo(evaluate(shared.resolve("tuesday")).json().get("results"));
  }

  @Test
  void foldersThatOnlyAddToEachOtherAreOneSession() throws IOException {
    Path first =
        new Rooms(folder.resolve("first")).record(0, 30, "hall").record(1, 30, "hall").manifest();
    Path second =
        new Rooms(folder.resolve("second")).record(2, 30, "hall").room("kitchen").manifest();
    Path third = new Rooms(folder.resolve("third")).room("hall").manifest();

    assertThat(pairs(evaluate(first, second).json()))
        .containsExactly(
            "hall > hall: ",
            "hall > kitchen: place",
            "kitchen > hall: place",
            "kitchen > kitchen: ");
    assertThat(evaluate(first, second, third).err()).contains("sessions: first+second, third");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npz"})
  void factorsTravelThroughFeatureFiles(String format) throws IOException {
    List<Object> files = new ArrayList<>();
    for (String day : List.of("monday", "tuesday")) {
      files.add(folder.resolve(day + "." + format));
      Cli.run(
              "extract",
              shared.resolve(day),
              "--method",
              "raw",
              "--out",
              files.get(files.size() - 1))
          .succeeded();
    }
    Path sweep = folder.resolve("sweep." + format);
    Cli.run("extract", shared.resolve("sweep"), "--method", "raw", "--out", sweep).succeeded();

    assertThat(evaluate(files.toArray()).json().get("results"))
        .isEqualTo(
            evaluate(shared.resolve("monday"), shared.resolve("tuesday")).json().get("results"));
    assertThat(evaluate(sweep, "--exclude", "place=hall", "--pool").json().get("results"))
        .isEqualTo(
            evaluate(shared.resolve("sweep"), "--exclude", "place=hall", "--pool")
                .json()
                .get("results"));
  }

  @Test
  void aManifestsOtherColumnIsAFactorOnceItIsNamed() throws IOException {
    Path manifest = new Rooms(folder).room("hall", "mon").room("hall", "tue").manifest("Day");
    Path features = folder.resolve("features.npz");
    Cli.run("extract", manifest, "--method", "raw", "--out", features).succeeded();

    assertThat(pairs(evaluate(manifest).json())).containsExactly("hall > hall: ");
    for (Path input : List.of(manifest, features, folder)) {
      assertThat(pairs(evaluate(input, "--across", "day").json()))
          .contains("hall day=mon > hall day=tue: day");
      assertThat(evaluate(input, "--where", "day=tue").json().at("/results/0/test_frames").asInt())
          .isEqualTo(3 * 15);
    }
  }

  @Test
  void twoConditionsInOnePlaceAreNotAcrossPlaces() throws IOException {
    Path manifest =
        new Rooms(folder.resolve("files"))
            .room("morning", "hall")
            .room("evening", "hall")
            .room("noon", "yard")
            .manifest("place");
    Path campaign =
        Labs.capture(
            Labs.SMALL.replace(
                "[los, nlos]",
                "{morning: {place: hall}, evening: {place: hall}, noon: {place: yard}}"),
            folder.resolve("campaign"));

    for (Path input : List.of(manifest, campaign)) {
      JsonNode document = evaluate(input).json();
      assertThat(pairs(document)).contains("morning > evening: condition", "morning > noon: place");
      assertThat(headline(document).get("pairs").asInt()).isEqualTo(4);
    }
  }

  @Test
  void aManifestsRowMayNameACampaign() throws IOException {
    Path manifest =
        Files.writeString(
            folder.resolve("days.csv"),
            "file,receiver\n"
                + shared.resolve("monday")
                + ",old\n"
                + shared.resolve("tuesday")
                + ",new\n");

    assertThat(pairs(evaluate(manifest, "--across", "receiver").json()))
        .contains("los receiver=old > los receiver=new: receiver");
    assertThat(pairs(evaluate(manifest).json()))
        .contains("los session=monday > los session=tuesday: session");
    evaluate(Files.writeString(manifest, "file,condition\n" + shared.resolve("monday") + ",monday"))
        .refused("days.csv:2", "would all become");
  }

  @Test
  void twoMethodsOfOneDatasetAreOneSessionUnderAnyPath() throws IOException {
    Cli.run(
            "extract",
            shared.resolve("monday"),
            "--method",
            "rc",
            "--out",
            folder.resolve("rc.npz"))
        .succeeded();
    Cli.run(
            "extract",
            Path.of("").toAbsolutePath().relativize(shared.resolve("monday")),
            "--method",
            "cr",
            "--out",
            folder.resolve("cr.npz"))
        .succeeded();

    assertThat(
            Cli.run("evaluate", folder, "--json").json().get("results").findValuesAsText("train"))
        .hasSize(4)
        .containsOnly("los", "nlos");
  }

  @Test
  void enrolmentHoldsOutWholePlacesAndTakesSeveralDatasets() throws IOException {
    Path model = folder.resolve("model.json");
    Cli oneRoom =
        Cli.run(
            "enroll", shared.resolve("sweep"), "--where", "place=hall", "--out", model, "--json");
    Cli twoDays =
        Cli.run(
            "enroll",
            shared.resolve("monday"),
            shared.resolve("tuesday"),
            "--out",
            model,
            "--json");

    assertThat(oneRoom.json().get("held_out").asInt()).isEqualTo(2 * 3 * (20 / 3));
    assertThat(oneRoom.err()).contains("holds where the devices stood");
    assertThat(twoDays.json().get("held_out").asInt()).isEqualTo(2 * 2 * 2 * 30);
  }

  /** The figures are scikit-learn's, on real devices. */
  @Test
  void pooledScoresOfTheRealDevicesAreTheReferences() throws IOException {
    JsonNode means =
        Cli.run(
                "evaluate",
                SharedData.path("data/nexmon-locations"),
                "--method",
                "raw,wl",
                "--pool",
                "--no-intruders",
                "--json")
            .json()
            .get("across_conditions");

    assertThat(means.at("/0/accuracy").asDouble()).isCloseTo(0.9417, within(0.003));
    assertThat(means.at("/0/accuracy_interval/low").asDouble())
        .isCloseTo(0.9417 - 0.079, within(0.002));
    assertThat(means.at("/1/accuracy").asDouble()).isCloseTo(0.9779, within(0.003));
    assertThat(means.at("/1/accuracy_interval/low").asDouble())
        .isCloseTo(0.9779 - 0.024, within(0.002));
  }

  @Test
  void theIntervalAcrossPlacesIsStudentsOverTheTestPlaces() throws IOException {
    JsonNode document = evaluate(SharedData.path("data/nexmon-locations/dataset.csv")).json();
    double[] means =
        document
            .get("results")
            .valueStream()
            .filter(row -> !row.get("train").equals(row.get("test")))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("test"),
                    Collectors.averagingDouble(row -> row.get("accuracy").asDouble())))
            .values()
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    // Student's t for 4 degrees of freedom, from a table.
    double reach = 2.776 * Math.sqrt(StatUtils.variance(means) / 5);

    assertThat(headline(document).at("/accuracy_interval/low").asDouble())
        .isCloseTo(StatUtils.mean(means) - reach, within(1e-4));
    assertThat(headline(document).at("/accuracy_interval/high").asDouble())
        .isCloseTo(StatUtils.mean(means) + reach, within(1e-4));
  }
}
