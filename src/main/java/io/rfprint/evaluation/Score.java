package io.rfprint.evaluation;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.capture.Factors;
import io.rfprint.classify.Training;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One method, trained in one condition and tested in another or the same.
 *
 * @param accuracy a fraction
 * @param accuracyInterval like the silhouette's, it holds for these devices in these channels
 * @param learner the classifier's name, with any settings
 * @param frames that each decision uses
 * @param eer the open-set equal-error rate, as {@link Intrusion} defines it; null if it was not
 *     measured
 * @param power the mean that the method sent in the test condition, relative to an ordinary
 *     preamble
 * @param limited the share of the test condition's frames whose sender limited a fade or a peak
 * @param differs the factors that differ between training and test: none within one condition, and
 *     {@code condition} if only the conditions' names do
 * @param trainFactors the values that all training conditions share
 * @param verificationEer the usual equal-error rate, of frames scored against one claimed name: a
 *     device's own, or each enrolled one for the intruder's. Chance is 50%. Null where {@code eer}
 *     is
 * @param imported whether a model that rfprint did not train has a part in it. For imported
 *     predictions and for a fusion, the silhouette score is NaN
 * @param airtimeUs that of the training symbols which one decision rests on, in both directions;
 *     null unless the method reads a campaign's exchanges, and only their training symbols
 */
public record Score(
    String method,
    String train,
    String test,
    double accuracy,
    double silhouette,
    Interval accuracyInterval,
    Interval silhouetteInterval,
    @JsonProperty("classifier") String learner,
    int frames,
    int trainFrames,
    int testFrames,
    double power,
    double limited,
    @Nullable Double eer,
    List<Intrusion.Point> roc,
    Confusion confusion,
    List<String> differs,
    Interval balancedAccuracyInterval,
    Map<String, String> trainFactors,
    Map<String, String> testFactors,
    @Nullable Double verificationEer,
    List<Intrusion.Point> verificationRoc,
    boolean imported,
    @Nullable Double airtimeUs) {
  /** With one of the classifiers that {@link Training.Kind} names. */
  public Score(
      String method,
      String train,
      String test,
      double accuracy,
      double silhouette,
      Interval accuracyInterval,
      Interval silhouetteInterval,
      Training.Kind classifier,
      int frames,
      int trainFrames,
      int testFrames,
      double power,
      double limited,
      @Nullable Double eer,
      List<Intrusion.Point> roc,
      Confusion confusion,
      List<String> differs,
      Interval balancedAccuracyInterval,
      Map<String, String> trainFactors,
      Map<String, String> testFactors,
      @Nullable Double verificationEer,
      List<Intrusion.Point> verificationRoc) {
    this(
        method,
        train,
        test,
        accuracy,
        silhouette,
        accuracyInterval,
        silhouetteInterval,
        classifier.toString(),
        frames,
        trainFrames,
        testFrames,
        power,
        limited,
        eer,
        roc,
        confusion,
        differs,
        balancedAccuracyInterval,
        trainFactors,
        testFactors,
        verificationEer,
        verificationRoc,
        false,
        null);
  }

  /** Where each condition is a place of its own, and without the errors of verification. */
  public Score(
      String method,
      String train,
      String test,
      double accuracy,
      double silhouette,
      Interval accuracyInterval,
      Interval silhouetteInterval,
      Training.Kind classifier,
      int frames,
      int trainFrames,
      int testFrames,
      double power,
      double limited,
      @Nullable Double eer,
      List<Intrusion.Point> roc,
      Confusion confusion) {
    this(
        method,
        train,
        test,
        accuracy,
        silhouette,
        accuracyInterval,
        silhouetteInterval,
        classifier,
        frames,
        trainFrames,
        testFrames,
        power,
        limited,
        eer,
        roc,
        confusion,
        train.equals(test) ? List.of() : List.of(Factors.PLACE),
        accuracyInterval,
        Map.of(Factors.PLACE, train),
        Map.of(Factors.PLACE, test),
        null,
        List.of());
  }

  /** Null if {@link #learner} is not among those. */
  public Training.@Nullable Kind classifier() {
    return Training.Kind.named(learner);
  }

  /** The accuracy when each device counts alike, however many frames it sent. */
  @JsonProperty
  public double balancedAccuracy() {
    return confusion.balancedAccuracy();
  }

  /**
   * Whether it tests in another condition than it trains in. {@link #differs} says how they differ.
   */
  public boolean acrossConditions() {
    return !train.equals(test);
  }
}
