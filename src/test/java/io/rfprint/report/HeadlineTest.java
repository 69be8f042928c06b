package io.rfprint.report;

import static io.rfprint.report.Written.assertInOrder;
import static io.rfprint.report.Written.csv;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.FeatureFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the terminal and the report say of scores whose right values are known by construction. */
class HeadlineTest {
  @TempDir Path folder;

  /** The output as one line, with single spaces, once no line has been found too wide. */
  private String evaluate(Scenes scenes, Object... flags) throws IOException {
    String out =
        Cli.run(
                Stream.concat(
                        Stream.of("evaluate", scenes.write(folder), "--shrinkage", "0.9"),
                        Stream.of(flags))
                    .toArray())
            .succeeded()
            .out();
    assertThat(out.lines().filter(line -> !line.startsWith("The report is")))
        .allMatch(line -> line.length() <= 100);
    return out.replaceAll("\\s+", " ");
  }

  /** At the lowest gain, a fifth of one of two devices' frames look like the other's. */
  private static Scenes sweep(String... places) {
    Scenes scenes = new Scenes();
    for (String place : places) {
      scenes.clean(place + " tx_gain=10dB", 50, 50);
      scenes
          .clean(place + " tx_gain=5dB", 20, 50)
          .add(place + " tx_gain=5dB", 0, 1, 10)
          .add(place + " tx_gain=5dB", 0, 0, 20);
    }
    return scenes;
  }

  @Test
  void aMethodHoldsUpThoughOneDeviceSendsNearlyEveryFrame() throws IOException {
    Scenes scenes = new Scenes().clean("a", 50, 50, 50).clean("b", 994, 5, 5).add("b", 0, 1, 6);
    // (0.994 + 1 + 1) / 3, where always naming the first device would give 99.0% of the frames.
    assertThat(evaluate(scenes, "--train", "a", "--test", "b"))
        .contains(
            "sl holds up across places, with a balanced accuracy of 99.8%",
            "Guessing gives 33.3%", "99.4%", "only for these channels");
  }

  @Test
  void namingOnlyTheCommonestDeviceDoesNotHoldUp() throws IOException {
    Scenes scenes =
        new Scenes().clean("a", 50, 50, 50).clean("b", 1000).add("b", 1, 0, 5).add("b", 2, 0, 5);
    assertThat(evaluate(scenes, "--train", "a", "--test", "b"))
        .contains("No method holds up across places", "balanced accuracy of 33.3%");
  }

  @Test
  void stepsInOneRoomGiveNoHeadlineUntilTheirFactorIsNamed() throws IOException {
    Path report = folder.resolve("r.html");
    assertThat(evaluate(sweep("lab"), "--report", report))
        .contains("no headline", "differ only in tx_gain", "--across tx_gain")
        .doesNotContain("holds up", "different conditions", "95% interval");
    assertThat(report)
        .content()
        .contains("no headline")
        .doesNotContain("ranking.svg", "different conditions");
    assertThat(evaluate(sweep("lab"), "--across", "tx_gain"))
        .contains(
            "These scores may mislead. Every pair across tx_gain trains and tests in the same"
                + " place",
            "sl scores above chance across tx_gain",
            "tested at that value and trained at another",
            "5dB 1 90.0% 10dB 1 100.0%");
  }

  @Test
  void aSweepIsRankedAcrossPlacesAndDrawnAgainstItsSetting() throws IOException {
    Path report = folder.resolve("r.html");
    assertThat(evaluate(sweep("a", "b", "c"), "--report", report))
        .containsSubsequence(
            "EMULATED",
            "holds up across places, with a balanced accuracy of 95.0%",
            "12 pairs of training and test that differ in place, at the same tx_gain",
            "over the 3 places",
            "place 12 95.0% tx_gain 6 95.0% place + tx_gain 12 95.0% nothing * 6",
            "5dB 6 90.0% 10dB 6 100.0%");
    assertInOrder(
        Files.readString(report), "ranking.svg", "<table", "What differed", "sweep-tx-gain.svg");
    assertThat(csv(folder.resolve("r-figures/sweep-tx-gain.csv")))
        .map(row ->
            List.of(
                row.get("series"),
                row.get("tx_gain (dB)"),
                rounded(row.get("balanced accuracy (%)"))))
        .containsExactly(List.of("sl", "5.0", "90.0"), List.of("sl", "10.0", "100.0"));
    assertThat(csv(folder.resolve("r-figures/ranking.csv")))
        .map(row -> List.of(row.get("method"), rounded(row.get(1)), rounded(row.get("chance (%)"))))
        .containsExactly(List.of("sl", "95.0", "50.0"));
    assertThat(csv(folder.resolve("r-figures/scores.csv")))
        .hasSize(36)
        .filteredOn(row -> row.get("in_headline").equals("true"))
        .hasSize(12)
        .allMatch(row -> row.get("differs").equals("place"));
  }

  @Test
  void poolingIsSaidEverywhere() throws IOException {
    Path report = folder.resolve("r.html");
    assertThat(evaluate(sweep("a", "b", "c"), "--pool", "--report", report))
        .contains(
            "across places (pooled), with a balanced accuracy of 95.0%",
            "each place is tested once");
    assertThat(report).content().contains("mixes all the values of tx_gain");
    assertThat(folder.resolve("r-figures/ranking.svg")).content().contains("(pooled)");
    JsonNode json = Cli.run("evaluate", folder.resolve("features.csv"), "--pool", "--json").json();
    assertThat(json.get("pooled").asBoolean()).isTrue();
    assertThat(json.get("across").asText()).isEqualTo("place");
  }

  @Test
  void skippedPairsAreListedUnderTheirReason() throws IOException {
    Scenes scenes = new Scenes().clean("a", 50, 50, 50).clean("b", 50, 50, 50).clean("c", 50, 50);
    Path report = folder.resolve("r.html");
    assertThat(evaluate(scenes, "--report", report))
        .containsOnlyOnce("Skipped 2 pairs (c → a; c → b)")
        .contains("\"d2\"");
    assertThat(report).content().contains("Skipped 2 pairs (c → a; c → b)");
    assertThat(
            Cli.run("evaluate", folder.resolve("features.csv"), "--json")
                .json()
                .get("skipped")
                .findValuesAsText("test"))
        .containsExactly("a", "b");
  }

  @Test
  void aConfoundComesFirstAndNoMethodIsPraised() {
    String out =
        Cli.run(
                "evaluate",
                SharedData.path("data/field-cases/scoring/receiver"),
                "--method",
                "raw,wl")
            .succeeded()
            .out()
            .replaceAll("\\s+", " ");
    assertThat(out)
        .containsSubsequence(
            "These scores may mislead. The value of receiver alone determines the device", "100.0%")
        .doesNotContainPattern("holds? up")
        .doesNotContainPattern("%.*may mislead");
  }

  @Test
  void theVerdictOpensWithEachMethodsMostSuccessfulForger() throws IOException {
    Path data = new Scenes().clean("a", 70, 70).clean("b", 70, 70).write(folder);
    Evaluation honest =
        Study.of(
                FeatureFiles.open(List.of(data), Progress.SILENT),
                false,
                Protocol.EVERYTHING,
                Progress.SILENT)
            .evaluation();
    assertThat(Verdict.of(honest)).startsWith("sl holds up");
    assertThat(Verdict.of(honest.withCautions(List.of("Imported: sl."))))
        .startsWith("sl holds up")
        .endsWith("Imported: sl.");
    assertThat(
            Verdict.of(
                honest.withForgeries(
                    List.of(
                        new Forgery("rc", "idle", "d0", 1, 0.02, 0.99, List.of()),
                        new Forgery("rc", "eve", "d0", 1, 0.87, 0.98, List.of()),
                        new Forgery("raw", "eve", "d0", 1, 0.0001, 0.3, List.of(), false)))))
        .startsWith(
            "The most successful forger passes as its victim at a rate of 87.0% under rc (the"
                + " victim 98.0%) and 0.1% under raw (the victim 30.0%).")
        .contains("does not attack raw,", "No forger was tried on sl.", "sl scores above chance");
  }

  private static String rounded(String number) {
    return Numbers.fixed(Double.parseDouble(number), 1);
  }
}
