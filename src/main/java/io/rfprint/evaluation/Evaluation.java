package io.rfprint.evaluation;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The scores of methods on a dataset, by method, then training condition, then test condition. */
public record Evaluation(Source source, List<Score> scores) {
  public Evaluation {
    scores = List.copyOf(scores);
  }

  /**
   * A method's plain mean over the {@code pairs} pairs of different conditions. Pairs share frames,
   * so the intervals are the means of theirs, which errs on the wide side.
   */
  public record Mean(
      String method,
      int pairs,
      double accuracy,
      double silhouette,
      Interval accuracyInterval,
      Interval silhouetteInterval,
      int frames,
      @Nullable Double eer) {
    /** Of one method's scores. */
    public static Mean of(List<Score> own) {
      return new Mean(
          own.get(0).method(),
          own.size(),
          mean(own, Score::accuracy),
          mean(own, Score::silhouette),
          new Interval(
              mean(own, score -> score.accuracyInterval().low()),
              mean(own, score -> score.accuracyInterval().high())),
          new Interval(
              mean(own, score -> score.silhouetteInterval().low()),
              mean(own, score -> score.silhouetteInterval().high())),
          own.get(0).frames(),
          own.stream().anyMatch(score -> score.eer() == null)
              ? null
              : mean(own, score -> Objects.requireNonNull(score.eer())));
    }

    private static double mean(List<Score> scores, ToDoubleFunction<Score> value) {
      return scores.stream().collect(Collectors.averagingDouble(value));
    }
  }

  /** Scores every method that the data serves, each condition against each. */
  public static Evaluation of(Dataset dataset) {
    return of(dataset, Protocol.EVERYTHING, Progress.SILENT);
  }

  public static Evaluation of(Dataset dataset, Protocol protocol, Progress progress) {
    return Study.of(dataset, protocol, progress).evaluation();
  }

  /** Empty if every score is within one condition. */
  public List<Mean> acrossConditions() {
    return means(scores.stream().filter(Score::acrossConditions).toList());
  }

  /** Each method's mean across conditions, or within them if there is no other score. */
  public List<Mean> headline() {
    return headline(scores);
  }

  static List<Mean> headline(List<Score> scores) {
    List<Score> across = scores.stream().filter(Score::acrossConditions).toList();
    return means(across.isEmpty() ? scores : across);
  }

  private static List<Mean> means(List<Score> scores) {
    return scores.stream()
        .collect(Collectors.groupingBy(Score::method, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Mean::of)
        .toList();
  }

  /** Over all its scores; null if they are too few or too alike. */
  public @Nullable Correlation correlation() {
    return Correlation.of(scores, Score::silhouette, Score::accuracy);
  }
}
