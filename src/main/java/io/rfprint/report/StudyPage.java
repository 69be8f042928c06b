package io.rfprint.report;

import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Correlation;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Study;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The report of an evaluation. */
final class StudyPage {
  private static final int MOST_CONDITIONS_DRAWN = 12;

  private final Study study;
  private final Evaluation evaluation;
  private final ScoreCharts charts;
  private final List<String> ranked;
  private final List<String> devices;
  private final Page page = new Page("Which method identifies these transmitters?");

  StudyPage(Study study) {
    this.study = study;
    evaluation = study.evaluation();
    charts = new ScoreCharts(evaluation);
    ranked = Verdict.ranked(evaluation).stream().map(Evaluation.Mean::method).toList();
    devices =
        study.conditions().stream()
            .flatMap(condition -> study.quality(condition).stream())
            .map(Study.Quality::device)
            .distinct()
            .toList();
  }

  Page page(@Nullable NoiseSweep noise, List<String> notes) {
    page.banner(evaluation.source().sentence()).answer(Verdict.of(evaluation)).list(notes);
    page.table(
        1,
        List.of(
            "method",
            "accuracy",
            "95% interval",
            "silhouette",
            "95% interval",
            "frames a decision",
            "equal-error rate"),
        Verdict.ranked(evaluation).stream()
            .map(
                mean ->
                    List.of(
                        mean.method(),
                        Numbers.percent(mean.accuracy()),
                        Numbers.percent(mean.accuracyInterval()),
                        Numbers.fixed(mean.silhouette(), 3),
                        Numbers.fixed(mean.silhouetteInterval(), 3),
                        String.valueOf(mean.frames()),
                        Numbers.errorRate(mean.eer())))
            .toList());
    scores();
    if (noise != null) {
      noise(noise);
    }
    intruders();
    power();
    page.heading("Confusion")
        .text(
            "How each device's test frames were named, summed over the pairs of "
                + (evaluation.acrossConditions().isEmpty()
                    ? "one condition."
                    : "different conditions."));
    page.figures(ranked.stream().map(charts::confusion).toList());
    fingerprints();
    projections();
    Correlation line = evaluation.correlation();
    if (line != null) {
      page.heading("Silhouette score against accuracy")
          .text(line + ". The points share frames, so p overstates the evidence.")
          .figures(
              List.of(charts.correlation("correlation", "A point for each method and pair", line)));
    }
    new Provenance(study).addTo(page);
    return page;
  }

  private void scores() {
    page.heading("Scores")
        .text(
            "Each method is trained in one condition and tested in another. Within one condition"
                + " (*), the earlier half of the frames trains, and a score cannot tell a device"
                + " from its position. The intervals come from consecutive batches of frames. They"
                + " hold for these devices in these channels, and not for others.")
        .figures(
            Arrays.stream(Measure.values())
                .flatMap(measure -> charts.scores(measure).stream())
                .toList())
        .table(
            3,
            List.of(
                "method",
                "train",
                "test",
                "accuracy",
                "95% interval",
                "silhouette",
                "95% interval",
                "test frames"),
            evaluation.scores().stream()
                .map(
                    score ->
                        List.of(
                            score.method(),
                            score.train(),
                            score.test() + (score.acrossConditions() ? "" : " *"),
                            Numbers.percent(score.accuracy()),
                            Numbers.percent(score.accuracyInterval()),
                            Numbers.fixed(score.silhouette(), 3),
                            Numbers.fixed(score.silhouetteInterval(), 3),
                            String.valueOf(score.testFrames())))
                .toList());
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(
        Chart.row(
            "method",
            "train",
            "test",
            "accuracy",
            "accuracy_low",
            "accuracy_high",
            "silhouette",
            "silhouette_low",
            "silhouette_high",
            "train_frames",
            "test_frames",
            "power",
            "limited",
            "classifier",
            "frames",
            "eer"));
    for (Score score : evaluation.scores()) {
      rows.add(
          Chart.row(
              score.method(),
              score.train(),
              score.test(),
              score.accuracy(),
              score.accuracyInterval().low(),
              score.accuracyInterval().high(),
              score.silhouette(),
              score.silhouetteInterval().low(),
              score.silhouetteInterval().high(),
              score.trainFrames(),
              score.testFrames(),
              score.power(),
              score.limited(),
              score.classifier().toString(),
              score.frames(),
              score.eer()));
    }
    page.data("scores", ScoreCharts.mark(evaluation.source()), rows);
  }

  private void noise(NoiseSweep noise) {
    page.heading("With added noise")
        .text(
            "Noise is added to each frame, in training and test, until its preamble has that SNR. "
                + noise.levels().stream()
                    .filter(level -> level.noisier() > 0)
                    .map(
                        level ->
                            "At "
                                + Numbers.plain(level.snrDb())
                                + " dB, "
                                + Numbers.percent(level.noisier())
                                + " of the frames were already noisier, and got none.")
                    .collect(Collectors.joining(" ")))
        .figures(
            Arrays.stream(Measure.values()).map(measure -> charts.noise(noise, measure)).toList());
  }

  private void intruders() {
    if (evaluation.headline().stream().anyMatch(mean -> mean.eer() != null)) {
      page.heading("Keeping strangers out")
          .text(
              "Each device is left out of training in turn, and plays the intruder. A known"
                  + " device's frame counts as rejected unless it passes the threshold under its"
                  + " own name.")
          .figures(List.of(charts.roc()));
    }
  }

  private void power() {
    page.heading("Power sent");
    if (evaluation.scores().stream()
        .allMatch(score -> score.power() == 1 && score.limited() == 0)) {
      page.text("Every method here uses ordinary preambles, at one power.");
      return;
    }
    page.text(
            "The mean power of each method's symbols, over an ordinary preamble's. A method that"
                + " sends more has an advantage. In a limited frame, the device had to scale a peak"
                + " or a deep fade down.")
        .table(
            2,
            List.of("method", "condition", "power (dB)", "limited"),
            evaluation.scores().stream()
                .map(
                    score ->
                        List.of(
                            score.method(),
                            score.test(),
                            String.format(Locale.ROOT, "%+.1f", Decibels.ofPower(score.power())),
                            Numbers.percent(score.limited())))
                .distinct()
                .toList());
  }

  private void fingerprints() {
    List<String> conditions = study.conditions().stream().limit(MOST_CONDITIONS_DRAWN).toList();
    page.heading("Fingerprints")
        .text(
            "Each device's mean feature. A method holds up if a device looks the same in every"
                + " condition, and unlike the others."
                + (conditions.size() < study.conditions().size()
                    ? " Only the first "
                        + MOST_CONDITIONS_DRAWN
                        + " conditions are drawn; choose others with --train and --test."
                    : ""));
    for (String name : ranked) {
      Method method = study.method(name);
      List<Page.Figure> figures =
          conditions.stream()
              .map(
                  condition ->
                      charts.figure(
                          "fingerprint-" + name + "-" + condition,
                          name,
                          "fingerprints in " + condition,
                          FeatureCharts.fingerprints(study, method, condition, devices)))
              .toList();
      if (name.equals(ranked.get(0))) {
        page.figures(figures);
      } else {
        page.folded(name, () -> page.figures(figures));
      }
    }
  }

  private void projections() {
    page.heading("LDA projection")
        .text(
            "Test frames (small) and each device's training mean (large, outlined), on the axes"
                + " that separate the devices most. Frames that lie away from their own mean have"
                + " moved with the channel."
                + (devices.size() > Palette.DEVICES.size()
                    ? " With this many devices the colours repeat; the CSV names each point."
                    : ""));
    List<Page.Figure> figures = new ArrayList<>();
    for (String method : ranked) {
      Score score =
          charts.of(method).stream()
              .filter(Score::acrossConditions)
              .findFirst()
              .orElse(charts.of(method).get(0));
      figures.add(
          charts.figure(
              "projection-" + method,
              method,
              "trained in " + score.train() + " and tested in " + score.test(),
              FeatureCharts.projection(study, score, devices)));
    }
    page.figures(figures);
  }
}
