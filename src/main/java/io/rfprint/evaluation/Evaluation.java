package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.evaluation.scoring.Averaging;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The scores of methods on a dataset, by method, then training condition, then test condition.
 *
 * @param across the factor in which the headline's pairs differ
 * @param pooled whether each value of that factor was tested after training on all the others
 * @param cautions sentences on what may flatter the headline
 */
public record Evaluation(
    Source source,
    List<Score> scores,
    String across,
    boolean pooled,
    List<Skipped> skipped,
    List<Forgery> forgeries,
    List<String> cautions) {
  /** How the one caution begins that reports no finding, only what rfprint cannot check. */
  @API(status = INTERNAL)
  public static final String IMPORTED = "Imported: ";

  public Evaluation {
    cautions = List.copyOf(cautions);
    scores = List.copyOf(scores);
    skipped = List.copyOf(skipped);
    forgeries = List.copyOf(forgeries);
  }

  /** Without cautions. */
  public Evaluation(
      Source source,
      List<Score> scores,
      String across,
      boolean pooled,
      List<Skipped> skipped,
      List<Forgery> forgeries) {
    this(source, scores, across, pooled, skipped, forgeries, List.of());
  }

  /** Without forgers. */
  public Evaluation(
      Source source, List<Score> scores, String across, boolean pooled, List<Skipped> skipped) {
    this(source, scores, across, pooled, skipped, List.of());
  }

  /** Across places, pair by pair. */
  public Evaluation(Source source, List<Score> scores) {
    this(source, scores, Factors.PLACE, false, List.of());
  }

  /** A pair of conditions that a method could not be scored on. The reason is a whole message. */
  public record Skipped(String method, String train, String test, String reason) {
    @Override
    public String toString() {
      return method + ", trained in \"" + train + "\" and tested in \"" + test + "\": " + reason;
    }
  }

  /**
   * A method's plain mean over {@code pairs} scores.
   *
   * @param chance the balanced accuracy of guessing
   * @param intervalOver the number of a factor's values whose means give the t intervals. It is 0
   *     if the intervals are the means of the scores' own, and so hold only in these very channels
   * @param roc the mean false rejection at each false acceptance, as is {@code verificationRoc};
   *     empty if {@code eer} is null
   */
  public record Mean(
      String method,
      int pairs,
      double accuracy,
      double silhouette,
      Interval accuracyInterval,
      Interval silhouetteInterval,
      int frames,
      @Nullable Double eer,
      double balancedAccuracy,
      Interval balancedAccuracyInterval,
      double chance,
      int intervalOver,
      List<Intrusion.Point> roc,
      @Nullable Double verificationEer,
      List<Intrusion.Point> verificationRoc,
      boolean imported) {
    /** Of a method that is not imported. */
    public Mean(
        String method,
        int pairs,
        double accuracy,
        double silhouette,
        Interval accuracyInterval,
        Interval silhouetteInterval,
        int frames,
        @Nullable Double eer,
        double balancedAccuracy,
        Interval balancedAccuracyInterval,
        double chance,
        int intervalOver,
        List<Intrusion.Point> roc,
        @Nullable Double verificationEer,
        List<Intrusion.Point> verificationRoc) {
      this(
          method,
          pairs,
          accuracy,
          silhouette,
          accuracyInterval,
          silhouetteInterval,
          frames,
          eer,
          balancedAccuracy,
          balancedAccuracyInterval,
          chance,
          intervalOver,
          roc,
          verificationEer,
          verificationRoc,
          false);
    }

    /** With the plain accuracy for the balanced one, and a chance of NaN. */
    public Mean(
        String method,
        int pairs,
        double accuracy,
        double silhouette,
        Interval accuracyInterval,
        Interval silhouetteInterval,
        int frames,
        @Nullable Double eer) {
      this(
          method,
          pairs,
          accuracy,
          silhouette,
          accuracyInterval,
          silhouetteInterval,
          frames,
          eer,
          accuracy,
          accuracyInterval,
          Double.NaN,
          0,
          List.of(),
          null,
          List.of());
    }

    /** Of one method's scores, across places. */
    public static Mean of(List<Score> own) {
      return new Averaging(own, Factors.PLACE).mean();
    }
  }

  /** Scores every method that the data serves, each condition against each. */
  public static Evaluation of(Dataset dataset) {
    return of(dataset, Protocol.EVERYTHING, Progress.SILENT);
  }

  public static Evaluation of(Dataset dataset, Protocol protocol, Progress progress) {
    return Study.of(dataset, protocol, progress).evaluation();
  }

  /**
   * The scores that differ in {@link #across} alone, or if there is none, all that differ in it.
   */
  public List<Score> headlineScores() {
    List<Score> differing =
        scores.stream().filter(score -> score.differs().contains(across)).toList();
    List<Score> alone = differing.stream().filter(score -> score.differs().size() == 1).toList();
    return pooled || alone.isEmpty() ? differing : alone;
  }

  /** Each method's mean of the {@link #headlineScores}. Empty if no score differs in the factor. */
  public List<Mean> acrossConditions() {
    return means(headlineScores());
  }

  /**
   * The same or, failing those, the means over any different conditions, or else within conditions.
   */
  public List<Mean> headline() {
    return means(behindHeadline());
  }

  /** The scores behind {@link #headline}. */
  @API(status = INTERNAL)
  public List<Score> behindHeadline() {
    return Stream.of(headlineScores(), scores.stream().filter(Score::acrossConditions).toList())
        .filter(some -> !some.isEmpty())
        .findFirst()
        .orElse(scores);
  }

  /** Each method's mean over some of its scores. */
  public List<Mean> means(List<Score> some) {
    String unit = unit();
    return some.stream()
        .collect(Collectors.groupingBy(Score::method, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(own -> new Averaging(own, unit).mean())
        .toList();
  }

  @API(status = INTERNAL)
  public Evaluation withForgeries(List<Forgery> tried) {
    return new Evaluation(source, scores, across, pooled, skipped, tried, cautions);
  }

  @API(status = INTERNAL)
  public Evaluation withCautions(List<String> found) {
    return new Evaluation(source, scores, across, pooled, skipped, forgeries, found);
  }

  /**
   * The factor whose values are the units of intervals and tests. Conditions that share a room are
   * not independent, so across conditions it is the place, unless all are in one.
   */
  @API(status = INTERNAL)
  public String unit() {
    return across.equals(Factors.CONDITION)
            && headlineScores().stream().anyMatch(score -> score.differs().contains(Factors.PLACE))
        ? Factors.PLACE
        : across;
  }

  /** The factors that differ between training and test in some score. */
  public List<String> differing() {
    return scores.stream().flatMap(score -> score.differs().stream()).distinct().toList();
  }

  /** The swept settings that were tested at several values. */
  public List<String> swept() {
    return scores.stream()
        .flatMap(score -> score.testFactors().keySet().stream())
        .distinct()
        .filter(Factors::isSetting)
        .filter(setting ->
            scores.stream()
                    .map(score -> score.testFactors().get(setting))
                    .filter(Objects::nonNull)
                    .distinct()
                    .count()
                > 1)
        .toList();
  }

  /** Over all its scores; null if they are too few or too alike. */
  public @Nullable Correlation correlation() {
    return Correlation.of(
        scores.stream().filter(score -> !Double.isNaN(score.silhouette())).toList(),
        Score::silhouette,
        Score::accuracy);
  }
}
