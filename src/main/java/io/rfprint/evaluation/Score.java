package io.rfprint.evaluation;

/**
 * One method, trained in one condition and tested in another or the same.
 *
 * @param accuracy a fraction
 * @param accuracyInterval like the silhouette's, it holds for these devices in these channels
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
    int trainFrames,
    int testFrames,
    double power,
    double limited,
    Confusion confusion) {
  /**
   * Whether the channel changed between training and test, as it must for the score to mean much.
   */
  public boolean acrossConditions() {
    return !train.equals(test);
  }
}
