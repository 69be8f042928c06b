package io.rfprint.evaluation;

import io.rfprint.classify.Training;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method, trained in one condition and tested in another or the same.
 *
 * @param accuracy a fraction
 * @param accuracyInterval like the silhouette's, it holds for these devices in these channels
 * @param frames that each decision uses
 * @param eer the equal-error rate, as {@link Intrusion} defines it; null if it was not measured
 * @param power the mean that the method sent in the test condition, relative to an ordinary
 *     preamble
 * @param limited the share of the test condition's frames whose sender limited a fade or a peak
 */
public record Score(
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
  /**
   * Whether the channel changed between training and test, as it must for the score to mean much.
   */
  public boolean acrossConditions() {
    return !train.equals(test);
  }
}
