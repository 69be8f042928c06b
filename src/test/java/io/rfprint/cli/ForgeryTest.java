package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForgeryTest {
  private Path folder;
  private Path lab;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    folder = shared;
    lab =
        Labs.capture(
            """
            exchanges: 24
            radios:
              alice: {model: B210}
              a: {model: B205mini}
              b: {model: N210}
              idle: {model: B210, hardware: {unit: eve}, imitates: a, probes: 0}
              eve: {model: B210, imitates: a}
            conditions: [one, two, three]
            """,
            folder.resolve("lab"));
  }

  private static JsonNode evaluate(Path data, String... flags) throws IOException {
    return Cli.run(
            Stream.concat(
                    Stream.of("evaluate", data, "--method", "wrc", "--json"), Arrays.stream(flags))
                .toArray())
        .json();
  }

  @Test
  void forgersChangeNoOrdinaryScore() throws IOException {
    JsonNode without = evaluate(lab, "--exclude", "device=idle,eve");
    assertThat(evaluate(lab).path("results")).isNotEmpty().isEqualTo(without.path("results"));
    assertThat(without.path("forgeries")).isEmpty();
  }

  @Test
  void probesLetAForgerPass() throws IOException {
    JsonNode forgeries = evaluate(lab, "--pool").path("forgeries");
    assertThat(forgeries.findValuesAsText("forger")).containsExactly("idle", "eve");
    assertThat(forgeries.at("/0/acceptance").asDouble()).isLessThan(0.3);
    assertThat(forgeries.at("/1/acceptance").asDouble()).isGreaterThan(0.8);
  }

  @Test
  void theDisguiseCoversTrcToo() throws IOException {
    JsonNode forgeries =
        Cli.run("evaluate", lab, "--method", "trc", "--pool", "--json").json().path("forgeries");
    assertThat(forgeries.at("/0/acceptance").asDouble()).isLessThan(0.3);
    assertThat(forgeries.at("/1/acceptance").asDouble()).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--train one", "--train one --train two --pool"})
  void theRatesAreThoseOfEnrollAndIdentify(String training) throws IOException {
    JsonNode trial =
        evaluate(lab, (training + " --test three").split(" ")).at("/forgeries/1/trials/0");
    Path model = folder.resolve("model.json");
    JsonNode enrolled =
        Cli.run(
                Stream.concat(
                        Stream.of("enroll", lab, "--method", "wrc", "--out", model, "--json"),
                        Arrays.stream(training.replace(" --pool", "").split(" ")))
                    .toArray())
            .json();
    assertThat(enrolled.path("devices")).map(JsonNode::asText).containsExactly("a", "b");
    assertThat(trial.path("threshold")).isEqualTo(enrolled.path("threshold"));
    JsonNode summary =
        Cli.run("identify", model, lab, "--where", "place=three", "--json").json().path("summary");
    assertThat(summary.path("strangers").asInt()).isEqualTo(48);
    assertThat(summary.at("/confusion/devices/3").asText()).startsWith("eve");
    assertThat(trial.path("acceptance").asDouble() * 24)
        .isCloseTo(summary.at("/confusion/counts/3/0").asDouble(), within(1e-9));
    assertThat(trial.path("victim_acceptance").asDouble() * 24)
        .isCloseTo(summary.at("/confusion/counts/0/0").asDouble(), within(1e-9));
  }

  @Test
  void inOneConditionOnlyTheEarlierHalfIsEnrolled() throws IOException {
    JsonNode trial = evaluate(lab, "--where", "place=one").at("/forgeries/1/trials/0");
    assertThat(trial.path("victim_decisions").asInt()).isEqualTo(12);
    JsonNode ofAllFrames = evaluate(lab, "--train", "one").at("/forgeries/1/trials/0/threshold");
    assertThat(trial.path("threshold")).isNotEqualTo(ofAllFrames);
  }

  @ParameterizedTest
  @ValueSource(strings = {"features.csv", "features.npz"})
  void aFeatureFileStillKnowsItsForgers(String name) throws IOException {
    Cli.run("extract", lab, "--method", "wrc", "--out", folder.resolve(name)).succeeded();
    assertThat(evaluate(folder.resolve(name)).findValues("acceptance"))
        .isNotEmpty()
        .isEqualTo(evaluate(lab).findValues("acceptance"));
  }

  @Test
  void terminalAndReportShowTheTable() {
    Path report = folder.resolve("report.html");
    assertThat(Cli.run("evaluate", lab, "--method", "wcr", "--report", report).succeeded().out())
        .containsPattern("eve +a +wcr +[0-9.]+%");
    assertThat(report).content().contains("Forgers that pass as their victims", ">eve<");
  }

  @Test
  void anEnrolledRadioInDisguiseIsAStrangerLiveAsOnReplay() throws IOException {
    Path model = folder.resolve("honest.json");
    Cli.run("enroll", lab, "--out", model).succeeded();
    Path file =
        Files.writeString(
            folder.resolve("turncoat.yaml"),
            """
            exchanges: 6
            radios:
              alice: {model: B210}
              a: {model: B205mini}
              b: {model: N210, imitates: a}
            conditions: [four]
            """);
    Path out = folder.resolve("turncoat");
    JsonNode live = Cli.run("identify", model, "--live", file, "--out", out, "--json").json();
    for (JsonNode run : List.of(live, Cli.run("identify", model, out, "--json").json())) {
      assertThat(run.at("/summary/strangers").asInt()).isEqualTo(6);
      assertThat(run.at("/summary/confusion/devices"))
          .map(JsonNode::asText)
          .containsExactly("a", "b as a");
    }
  }

  @Test
  void forgersAloneAreRefused() {
    Cli.run("evaluate", lab, "--where", "device=eve,idle").refused("all of forgers");
  }
}
