package io.rfprint.report;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Score;
import java.util.Comparator;
import java.util.List;

/** Which method holds up across conditions, in a few sentences. */
public final class Verdict {
  private Verdict() {}

  public static String of(Evaluation evaluation) {
    List<Evaluation.Mean> means = ranked(evaluation);
    Evaluation.Mean best = means.get(0);
    if (evaluation.acrossConditions().isEmpty()) {
      return "Every score here is within one condition, so none shows whether a method tells"
          + " devices apart, or only their positions. Record a second condition to find out."
          + " Within this one, "
          + best.method()
          + " names "
          + Numbers.percent(best.accuracy())
          + " of frames correctly.";
    }
    double chance =
        evaluation.scores().stream()
            .filter(Score::acrossConditions)
            .mapToDouble(Verdict::chance)
            .average()
            .orElseThrow();
    if (best.accuracyInterval().low() <= chance) {
      return "No method holds up across conditions. The best, "
          + best.method()
          + ", names "
          + Numbers.percent(best.accuracy())
          + " of frames correctly, and guessing gives "
          + Numbers.percent(chance)
          + ".";
    }
    List<Evaluation.Mean> tied =
        means.stream()
            .filter(mean -> mean.accuracyInterval().overlaps(best.accuracyInterval()))
            .toList();
    List<Evaluation.Mean> behind = means.stream().filter(mean -> !tied.contains(mean)).toList();
    String lead =
        means.size() == 1
            ? "Across conditions, "
                + best.method()
                + " names "
                + Numbers.percent(best.accuracy())
                + " of frames correctly."
            : tied.size() == 1
                ? best.method()
                    + " holds up best across conditions: it names "
                    + Numbers.percent(best.accuracy())
                    + " of frames correctly."
                : listed(tied)
                    + " hold up best across conditions; their accuracies' 95% intervals overlap.";
    return lead
        + (behind.isEmpty()
            ? ""
            : " Behind " + (tied.size() == 1 ? "it: " : "them: ") + listed(behind) + ".")
        + " Guessing gives "
        + Numbers.percent(chance)
        + ".";
  }

  /** By accuracy across conditions, the best first; within them if there is no other score. */
  static List<Evaluation.Mean> ranked(Evaluation evaluation) {
    return evaluation.headline().stream()
        .sorted(Comparator.comparingDouble(Evaluation.Mean::accuracy).reversed())
        .toList();
  }

  /** What always naming the most frequent device would give. */
  private static double chance(Score score) {
    return (double)
            score.confusion().counts().stream()
                .mapToInt(row -> row.stream().mapToInt(Integer::intValue).sum())
                .max()
                .orElseThrow()
        / score.confusion().total();
  }

  private static String listed(List<Evaluation.Mean> means) {
    List<String> items =
        means.stream()
            .map(mean -> mean.method() + " (" + Numbers.percent(mean.accuracy()) + ")")
            .toList();
    return items.size() == 1
        ? items.get(0)
        : String.join(", ", items.subList(0, items.size() - 1))
            + " and "
            + items.get(items.size() - 1);
  }
}
