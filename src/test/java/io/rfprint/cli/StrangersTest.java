package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.SharedData;
import io.rfprint.cli.print.Console;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.stress.Strangers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three of the four real devices are enrolled at three places, and all four are tried at the other
 * two.
 */
class StrangersTest {
  @TempDir Path folder;

  private JsonNode enrol(String places, String stranger, String... flags) throws IOException {
    return Cli.run(
            Stream.concat(
                    Stream.of(
                        "enroll",
                        SharedData.path("data/nexmon-locations"),
                        "--where",
                        "place=" + places,
                        "--exclude",
                        "device=" + stranger,
                        "--out",
                        folder.resolve("model.json"),
                        "--json"),
                    Arrays.stream(flags))
                .toArray())
        .json();
  }

  private Cli identify(String places, String... flags) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "identify",
                    folder.resolve("model.json"),
                    SharedData.path("data/nexmon-locations"),
                    "--exclude",
                    "place=" + places),
                Arrays.stream(flags))
            .toArray());
  }

  @Test
  @Tag("long")
  void overAllChoicesOfThreePlacesAndAStrangerFewPassAndMostKnownOnesDo() {
    Strangers.Tally tally = Strangers.overPlaces(SharedData.path("data/nexmon-locations"));
    assertThat(tally.turns()).isEqualTo(40);
    assertThat(tally.passed() / tally.strangers()).isLessThan(0.02);
    assertThat(tally.failed() / tally.known()).isLessThan(0.2);
  }

  @Test
  @Tag("long")
  void theIntervalHoldsTheRateOfOtherStrangers() throws IOException {
    Path lab = Strangers.lab(folder, 30);
    for (int devices : List.of(3, 10)) {
      assertThat(Strangers.coverage(lab, devices, null, 10).held()).isGreaterThan(8);
    }
  }

  /** None of three passes, so the interval ends at 1 − 0.025^(1/3); and 0.99^368 is below 0.025. */
  @Test
  void threeDevicesCannotShowOnePercentAndTheThresholdErrsOnTheSafeSide() throws IOException {
    JsonNode enrolled = enrol("place1,place2,place3", "phone", "--false-acceptance", "1%");
    assertThat(enrolled.at("/false_acceptance_interval/high").asDouble())
        .isCloseTo(0.7076, within(1e-4));
    assertThat(enrolled.get("false_rejection").asDouble()).isBetween(0.08, 0.1);
    assertThat(enrolled.get("notes").toString())
        .contains("takes 368 devices", "safe side")
        .doesNotContain("cannot be met");
    assertThat(Enrolled.read(folder.resolve("model.json")).falseAcceptanceInterval().high())
        .isGreaterThan(0.7);
    JsonNode tried = identify("place1,place2,place3", "--json").json();
    assertThat(tried.at("/summary/false_acceptance_interval/high").asDouble())
        .isCloseTo(0.975, within(1e-4));
    assertThat(tried.at("/summary/false_rejection").asDouble()).isPositive();
    assertThat(tried.get("frames").findValuesAsText("alarm")).containsOnly("false");
  }

  @Test
  void aModelOfSingleFramesIsSaidToBeOfNoUseAndTheSummaryShowsIt() throws IOException {
    String places = "place1,place2,place3";
    JsonNode enrolled = enrol(places, "phone");
    JsonNode document = identify(places, "--json").json();
    long passed =
        document
            .get("frames")
            .valueStream()
            .filter(frame ->
                frame.get("file").asText().contains("phone") && !frame.get("device").isNull())
            .count();

    assertThat(enrolled.get("notes").toString())
        .contains("of no use against strangers", "--false-acceptance");
    assertThat(enrolled.get("false_acceptance").asDouble()).isGreaterThan(0.3);
    assertThat(document.at("/summary/false_acceptance").asDouble())
        .isEqualTo(passed / 4000.0)
        .isGreaterThan(0.3);
    assertThat(document.at("/summary/confusion/devices/3").asText()).isEqualTo("phone");
  }

  @Test
  void ratesThatCannotBeMetAreSaidToBeSoAndStrangersStayOut() throws IOException {
    JsonNode enrolled =
        enrol("place1,place2", "phone", "--method", "raw", "--false-acceptance", "1%");

    assertThat(enrolled.get("notes").toString()).contains("cannot be met");
    assertThat(enrolled.get("false_acceptance").asDouble(1)).isLessThanOrEqualTo(0.01);
    assertThat(enrolled.get("false_rejection").asDouble()).isGreaterThan(0.01);
  }

  @Test
  void twoDevicesCannotShowHowStrangersFare() throws IOException {
    JsonNode enrolled = enrol("place1", "phone,lamp");

    assertThat(enrolled.get("false_acceptance").isNull()).isTrue();
    assertThat(enrolled.get("notes").toString()).contains("Do not rely on this model");
    Path model = folder.resolve("model.json");
    Files.writeString(model, Files.readString(model).replace("\"cooker\"", "\"laptop\""));
    identify("place1").refused("two of its devices have one name");
  }

  @Test
  void aTerminalGetsTheSummaryAndNotEveryDecision() throws IOException {
    enrol("place1,place2", "phone", "--frames", "20");
    StringWriter out = new StringWriter();
    Main.run(
        new Console(new PrintWriter(out), new PrintWriter(new StringWriter()), "1"),
        "identify",
        folder.resolve("model.json").toString(),
        SharedData.path("data/nexmon-locations").toString(),
        "--where",
        "place=place3");

    assertThat(out.toString())
        .contains(
            "phone (stranger)",
            "False acceptance:",
            "of 100 decisions on strangers",
            "False rejection:");
    assertThat(out.toString().lines().count()).isLessThan(20);
  }
}
