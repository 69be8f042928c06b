package io.rfprint.report;

import static io.rfprint.report.Written.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import io.rfprint.report.chart.ErrorAxis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorRatesTest {
  @TempDir Path folder;

  /** The expected values are from NumPy and scikit-learn's roc_curve, on the same features. */
  @Test
  void realDevicesHaveTheReferenceErrorsAtEachNumberOfFrames() throws IOException {
    JsonNode scores =
        Cli.run(
                "evaluate",
                SharedData.path("data/nexmon-locations/dataset.csv"),
                "--method=wl",
                "--where=place=place1,place2",
                "--train=place1",
                "--test=place2",
                "--by-frames",
                "--json")
            .json();
    assertThat(scores.at("/results/0/verification_eer").asDouble())
        .isCloseTo(0.13929, within(1e-4));
    assertThat(column(scores, "frames")).containsExactly(1, 2, 5, 10, 20, 50, 100);
    assertThat(column(scores, "fewest_decisions"))
        .containsExactly(2000, 1000, 400, 200, 100, 40, 20);
    assertThat(column(scores, "eer"))
        .containsExactly(
            new double[] {0.16046, 0.12558, 0.09542, 0.07667, 0.0325, 0.00625, 0}, within(1e-4));
    assertThat(column(scores, "verification_eer"))
        .containsExactly(
            new double[] {0.13929, 0.083, 0.07312, 0.06, 0.025, 0.00625, 0}, within(1e-4));
  }

  @Test
  void averagingEndsWithTheScarcestDeviceAndRunsOnlyWhenAsked() throws IOException {
    Path features =
        new Scenes()
            .clean("a", 60, 60, 29)
            .clean("b", 60, 60, 29)
            .clean("c", 60, 60, 29)
            .write(folder);
    JsonNode pooled = Cli.run("evaluate", features, "--pool", "--by-frames", "--json").json();
    assertThat(column(pooled, "fewest_decisions")).containsExactly(29, 14, 5);
    JsonNode within =
        Cli.run("evaluate", features, "--where=place=a", "--by-frames", "--json").json();
    assertThat(column(within, "fewest_decisions")).containsExactly(15, 7);
    assertThat(Cli.run("evaluate", features, "--json").json().get("by_frames")).isEmpty();
  }

  @Test
  void terminalAndReportGiveChanceAndTheChartsHoldTheFiguresOfTheJson() throws IOException {
    // The fourth device only trains: guessing is among three, but an open set is of four.
    Path features =
        new Scenes()
            .clean("a", 30, 30, 30, 30)
            .clean("b", 30, 30, 20)
            .add("b", 2, 0, 10)
            .write(folder);
    Path report = folder.resolve("r.html");
    JsonNode scores = Cli.run("evaluate", features, "--report", report, "--json").json();
    String text = Cli.run("evaluate", features, "--by-frames", "--details").succeeded().out();
    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    for (String shown : List.of(text.replace('\n', ' '), Files.readString(report))) {
      assertThat(shown)
          .contains(
              "chosen on the test frames", "rejection; chance is 66.7%", "name; chance is 50%");
    }
    assertThat(charted("frames-verification"))
        .hasSize(3)
        .containsExactly(column(scores, "verification_eer"), within(1e-9));
    assertThat(charted("frames-open-set")).containsExactly(column(scores, "eer"), within(1e-9));
    assertThat(charted("det-verification"))
        .isNotEmpty()
        .containsExactly(
            scores
                .at("/across_conditions/0/verification_roc")
                .findValues("false_rejection")
                .stream()
                .mapToDouble(JsonNode::asDouble)
                .toArray(),
            within(1e-9));
  }

  @Test
  void twoDevicesGetANoteInPlaceOfTheTable() throws IOException {
    Path features = new Scenes().clean("a", 30, 30).clean("b", 30, 30).write(folder);
    assertThat(Cli.run("evaluate", features, "--by-frames").succeeded().err())
        .contains("three devices");
  }

  @Test
  void aProbitAxisIsInNormalDeviatesAndKeepsZeroOnItsEnd() {
    ErrorAxis axis = ErrorAxis.probit(List.of(0.1, 99.9), true);
    assertThat(axis.position(2.5)).isCloseTo(-1.960, within(1e-3));
    assertThat(axis.position(0)).isCloseTo(-3.090, within(1e-3));
  }

  private double[] charted(String chart) throws IOException {
    return csv(folder.resolve("r-figures").resolve(chart + ".csv")).stream()
        .filter(row -> row.get("series").equals("sl"))
        .mapToDouble(row -> Double.parseDouble(row.get(2)) / 100)
        .toArray();
  }

  private static double[] column(JsonNode scores, String key) {
    return scores.get("by_frames").findValues(key).stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }
}
