package io.rfprint.report.page;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import io.rfprint.report.Headline;
import io.rfprint.report.Numbers;
import io.rfprint.report.Omission;
import io.rfprint.report.Table;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.table.Breakdown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every score of an evaluation, and every pair that was skipped, as tables and as files. */
final class PairTables {
  /** More rows than this are only in the file. */
  private static final int MOST_ROWS = 300;

  private static final int MOST_REASONS = 20;
  private static final int MOST_PAIRS_OF_A_REASON = 12;

  private PairTables() {}

  static void addScores(Page page, Evaluation evaluation) {
    if (evaluation.scores().size() <= MOST_ROWS) {
      page.table(
          "pairs",
          Table.of(
              "The scores of each pair of training and test",
              4,
              List.of(
                  "method",
                  "train",
                  "test",
                  "differs",
                  "balanced accuracy",
                  "95% interval",
                  "accuracy",
                  "silhouette",
                  "test frames"),
              evaluation.scores().stream().map(PairTables::shown)));
    }
    Set<List<String>> inHeadline = new HashSet<>();
    if (new Headline(evaluation).exists()) {
      evaluation.headlineScores().forEach(score -> inHeadline.add(key(score)));
    }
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
            "eer",
            "balanced_accuracy",
            "balanced_accuracy_low",
            "balanced_accuracy_high",
            "differs",
            "in_headline",
            "verification_eer"));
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
              score.learner(),
              score.frames(),
              score.eer(),
              score.balancedAccuracy(),
              score.balancedAccuracyInterval().low(),
              score.balancedAccuracyInterval().high(),
              String.join(" ", score.differs()),
              inHeadline.contains(key(score)),
              score.verificationEer()));
    }
    page.data("scores", ScoreCharts.mark(evaluation.source()), rows);
  }

  static void addSkipped(Page page, Evaluation evaluation) {
    List<Omission> omissions = Omission.of(evaluation);
    if (omissions.isEmpty()) {
      return;
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    rows.add(Chart.row("method", "train", "test", "reason"));
    evaluation
        .skipped()
        .forEach(
            pair -> rows.add(Chart.row(pair.method(), pair.train(), pair.test(), pair.reason())));
    page.heading("Skipped pairs")
        .text(
            "These pairs could not be scored, and are in no mean."
                + (omissions.size() > MOST_REASONS
                    ? " The "
                        + MOST_REASONS
                        + " commonest of "
                        + omissions.size()
                        + " reasons follow."
                    : ""))
        .list(
            omissions.stream()
                .limit(MOST_REASONS)
                .map(omission -> omission.sentence(MOST_PAIRS_OF_A_REASON))
                .toList())
        .data("skipped", ScoreCharts.mark(evaluation.source()), rows);
  }

  private static List<String> key(Score score) {
    return List.of(score.method(), score.train(), score.test());
  }

  private static List<String> shown(Score score) {
    return List.of(
        score.method(),
        score.train(),
        score.test(),
        score.differs().isEmpty() ? "nothing" : Breakdown.differs(score),
        Numbers.percent(score.balancedAccuracy()),
        Numbers.percent(score.balancedAccuracyInterval()),
        Numbers.percent(score.accuracy()),
        Numbers.fixed(score.silhouette(), 3),
        String.valueOf(score.testFrames()));
  }
}
