package io.rfprint.evaluation.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Intrusion;
import io.rfprint.evaluation.Score;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The mean of one method's scores. Rooms differ far more than frames do, so where the scores are
 * across three or more values of a factor, the intervals come from the spread between the test
 * values.
 */
@API(status = INTERNAL)
public final class Averaging {
  private static final int FEWEST_VALUES = 3;

  private final List<Score> scores;

  /** The scores that test in each value; empty if the intervals are not over those. */
  private final Collection<List<Score>> byTestValue;

  public Averaging(List<Score> scores, String factor) {
    this.scores = scores;
    Map<String, List<Score>> groups =
        scores.stream()
            .collect(
                Collectors.groupingBy(
                    score -> score.testFactors().getOrDefault(factor, ""),
                    LinkedHashMap::new,
                    Collectors.toList()));
    Set<String> values = new HashSet<>(groups.keySet());
    // Pooled training has no one value, and so counts as a further one.
    scores.forEach(score -> values.add(score.trainFactors().getOrDefault(factor, "")));
    boolean across = scores.stream().allMatch(score -> score.differs().contains(factor));
    byTestValue =
        across && values.size() >= FEWEST_VALUES && groups.size() > 1 ? groups.values() : List.of();
  }

  public Evaluation.Mean mean() {
    return new Evaluation.Mean(
        scores.get(0).method(),
        scores.size(),
        mean(scores, Score::accuracy),
        mean(scores, Score::silhouette),
        interval(Score::accuracy, Score::accuracyInterval, 0),
        interval(Score::silhouette, Score::silhouetteInterval, -1),
        scores.get(0).frames(),
        rate(Score::eer),
        mean(scores, Score::balancedAccuracy),
        interval(Score::balancedAccuracy, Score::balancedAccuracyInterval, 0),
        mean(scores, score -> score.confusion().chance()),
        byTestValue.size(),
        curve(Score::roc),
        rate(Score::verificationEer),
        curve(Score::verificationRoc),
        scores.get(0).imported());
  }

  /** Null unless every score has it. */
  private @Nullable Double rate(Function<Score, @Nullable Double> own) {
    return scores.stream().anyMatch(score -> own.apply(score) == null)
        ? null
        : mean(scores, score -> Objects.requireNonNull(own.apply(score)));
  }

  /** Empty unless every score has it. */
  private List<Intrusion.Point> curve(Function<Score, List<Intrusion.Point>> own) {
    if (scores.stream().map(own).anyMatch(List::isEmpty)) {
      return List.of();
    }
    Map<Double, Double> rejected =
        scores.stream()
            .flatMap(score -> own.apply(score).stream())
            .collect(
                Collectors.groupingBy(
                    Intrusion.Point::falseAcceptance,
                    TreeMap::new,
                    Collectors.averagingDouble(Intrusion.Point::falseRejection)));
    return rejected.entrySet().stream()
        .map(point -> new Intrusion.Point(point.getKey(), point.getValue()))
        .toList();
  }

  /**
   * Pairs share frames, so without test values it is the mean of their intervals, which errs on the
   * wide side.
   */
  private Interval interval(
      ToDoubleFunction<Score> value, Function<Score, Interval> own, double least) {
    Interval overFrames =
        new Interval(
            mean(scores, score -> own.apply(score).low()),
            mean(scores, score -> own.apply(score).high()));
    if (byTestValue.isEmpty()) {
      return overFrames;
    }
    double[] means = byTestValue.stream().mapToDouble(group -> mean(group, value)).toArray();
    double reach = Uncertainty.reach(means);
    // Values that agree by luck, as at 100%, must not claim more than their frames can show.
    double overall = mean(scores, value);
    double shrink = Math.sqrt(means.length);
    return new Interval(
        Math.max(
            least,
            Math.min(
                StatUtils.mean(means) - reach, overall - (overall - overFrames.low()) / shrink)),
        Math.min(
            1,
            Math.max(
                StatUtils.mean(means) + reach, overall + (overFrames.high() - overall) / shrink)));
  }

  private static double mean(List<Score> scores, ToDoubleFunction<Score> value) {
    return scores.stream().collect(Collectors.averagingDouble(value));
  }
}
