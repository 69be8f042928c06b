package io.rfprint.report;

import static io.rfprint.report.Written.csv;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The report of a campaign with a forger, a radio that is left out, and a gain that was mended. */
@Tag("long")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ForgerReportIT {
  private static final String LAB =
      """
      name: spring trial
      exchanges: 20
      methods: [rc, wcr]
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        "b&amp;c": {model: B205mini, tx_gain: %d dB}
        spare: {model: N210}
        eve: {model: B210, imitates: a}
      conditions: [one, two, three]
      """;

  private Path folder;
  private JsonNode page;

  @BeforeAll
  void capture(@TempDir Path shared) throws Exception {
    folder = shared;
    Path file = folder.resolve("lab.yaml");
    Path data = folder.resolve("week-12");
    assertThat(Cli.run("run", Files.writeString(file, LAB.formatted(30)), "--out", data).err())
        .contains("is dead");
    Cli.run("run", Files.writeString(file, LAB.formatted(71)), "--out", data, "--amend")
        .succeeded();
    Path report = folder.resolve("r.html");
    Cli.run(
            "evaluate",
            data,
            "--pool",
            "--method",
            "wrc,raw,cfo",
            "--shrinkage",
            0.5,
            "--exclude",
            "device=spare",
            "--report",
            report)
        .succeeded();
    page =
        Chromium.ask(
            report,
            """
            const texts = (within, selector) => [...within.querySelectorAll(selector)].map(one => one.textContent);
            const radios = [...document.querySelectorAll('table')].find(one => one.innerText.includes('serial'));
            const chart = document.querySelector('svg');
            return {
              title: document.title,
              text: document.body.innerText,
              answer: document.querySelector('.answer').innerText,
              chart: texts(chart, 'text'),
              top: chart.getBoundingClientRect().top,
              labels: texts(document, 'svg text'),
              radios: [...radios.tBodies[0].rows].map(row => row.cells[0].innerText + ' ' + row.cells[5].innerText)};
            """);
  }

  @Test
  void theFirstScreenSaysAndDrawsHowOftenTheForgerPasses() {
    assertThat(page.path("answer").asText())
        .startsWith("The forger passes as its victim")
        .containsPattern("(100|[89]\\d)\\.\\d% under wrc")
        .contains("does not attack raw, so")
        .doesNotContainPattern("holds? up");
    assertThat(page.path("chart"))
        .map(JsonNode::asText)
        .contains("eve as a", "a itself", "wrc", "cfo", "raw (not attacked)");
    assertThat(page.path("top").asInt()).isLessThan(700);
  }

  @Test
  void theCsvMarksTheMethodsThatAreNotAttacked() throws IOException {
    assertThat(csv(folder.resolve("r-figures/forgers.csv")))
        .map(row -> List.of(row.get("forger"), row.get("method"), row.get("attacked")))
        .containsExactly(
            List.of("eve", "wrc", "true"),
            List.of("eve", "raw", "false"),
            List.of("eve", "cfo", "true"));
    assertThat(
            Double.valueOf(
                csv(folder.resolve("r-figures/forgers.csv")).get(0).get("forger passes (%)")))
        .isBetween(80.0, 100.0);
  }

  @Test
  void thePageNamesItsDatasetAndSaysWhatEachMethodIs() {
    assertThat(page.path("title").asText()).startsWith("week-12: ");
    assertThat(page.path("text").asText())
        .contains(
            "week-12, from the campaign \"spring trial\", with 2 devices scored in 3 conditions",
            "wrc: Weighted RC",
            "raw: The amplitudes",
            "cfo: The offset");
  }

  @Test
  void provenanceListsOnlyTheRadiosAndGainsOfTheRecordingsThatWereRead() {
    assertThat(page.path("radios"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder("alice 70.00", "a 70.00", "b&amp;c 71.00", "eve 70.00");
  }

  @Test
  void aNameThatLooksLikeAnEntityIsDrawnAsItIs() {
    assertThat(page.path("labels")).map(JsonNode::asText).contains("b&amp;c").doesNotContain("b&c");
  }
}
