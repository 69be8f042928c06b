package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.headline;
import static io.rfprint.cli.Rooms.pairs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Choosing pairs and recordings by the factors of a sweep. */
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
  }

  @Test
  void theHeadlineOfASweepAveragesOnlyPairsOfRoomsAtOneGain() throws IOException {
    JsonNode document = evaluate(shared.resolve("sweep")).json();
    double[] acrossRooms =
        document
            .get("results")
            .valueStream()
            .filter(row -> {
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

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npz"})
  void factorsTravelThroughFeatureFiles(String format) throws IOException {
    Path sweep = folder.resolve("sweep." + format);
    Cli.run("extract", shared.resolve("sweep"), "--method", "raw", "--out", sweep).succeeded();

    assertThat(evaluate(sweep, "--exclude", "place=hall", "--pool").json().get("results"))
        .isEqualTo(
            evaluate(shared.resolve("sweep"), "--exclude", "place=hall", "--pool")
                .json()
                .get("results"));
  }

  @Test
  void enrolmentInOnePlaceHoldsOutItsLastFramesAndSaysSo() throws IOException {
    Path model = folder.resolve("model.json");
    Cli oneRoom =
        Cli.run(
            "enroll", shared.resolve("sweep"), "--where", "place=hall", "--out", model, "--json");

    assertThat(oneRoom.json().get("held_out").asInt()).isEqualTo(2 * 3 * (20 / 3));
    assertThat(oneRoom.err()).contains("holds where the devices stood");
  }
}
