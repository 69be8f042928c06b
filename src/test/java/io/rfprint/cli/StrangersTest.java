package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.SharedData;
import io.rfprint.cli.print.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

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

  static Stream<Arguments> turns() {
    return Stream.of("place1,place2,place3", "place3,place4,place5")
        .flatMap(
            places ->
                Stream.of("lamp", "cooker", "laptop", "phone")
                    .map(stranger -> Arguments.of(places, stranger)));
  }

  @ParameterizedTest
  @MethodSource("turns")
  @Tag("long")
  void aLimitOnFalseAcceptanceHoldsInOtherPlaces(String places, String stranger)
      throws IOException {
    JsonNode enrolled = enrol(places, stranger, "--false-acceptance", "1%");
    JsonNode summary = identify(places, "--json").json().get("summary");
    System.out.printf(
        "%s without %s: %s frames, %.2f dB; accepted %s of %s, rejected %s of %s%n",
        places,
        stranger,
        enrolled.get("frames_per_decision"),
        enrolled.get("threshold").asDouble(),
        summary.get("false_acceptance"),
        summary.get("strangers"),
        summary.get("false_rejection"),
        summary.get("known"));

    assertThat(enrolled.get("frames_per_decision").asInt()).isBetween(2, 100);
    assertThat(enrolled.get("false_acceptance").asDouble(1)).isLessThanOrEqualTo(0.01);
    assertThat(summary.get("false_acceptance").asDouble(1)).isLessThanOrEqualTo(0.02);
    assertThat(summary.get("false_rejection").asDouble(1)).isLessThanOrEqualTo(0.05);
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
            .filter(
                frame ->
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
