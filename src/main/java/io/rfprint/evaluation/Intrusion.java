package io.rfprint.evaluation;

import java.util.Arrays;
import java.util.List;

/**
 * How well strangers are told from enrolled devices. Each device is left out of training in turn
 * and plays the intruder, and all turns share one threshold. An enrolled device's frame counts as
 * falsely rejected unless it passes the threshold under its own name. So with K devices, chance is
 * 1 − 1 / K.
 *
 * @param eer the equal-error rate: the least, over thresholds, of the greater of the two rates
 */
public record Intrusion(double eer, List<Point> roc) {
  /** The shares of intruders' frames at which the curve is kept. */
  private static final List<Double> ACCEPTED =
      List.of(0.0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0);

  /** The fewest false rejections at no more than these false acceptances. */
  public record Point(double falseAcceptance, double falseRejection) {}

  /** From the scores; a frame that was given a wrong name has −∞. Neither array may be empty. */
  public static Intrusion of(double[] enrolledScores, double[] intruderScores) {
    double[] own = Arrays.stream(enrolledScores).sorted().toArray();
    double[] foreign = Arrays.stream(intruderScores).sorted().toArray();
    // rejected[n]: the share of own frames that is lost in keeping out the lowest n foreign ones.
    double[] rejected = new double[foreign.length + 1];
    double eer = 1;
    int below = 0;
    for (int out = 0; out <= foreign.length; out++) {
      double threshold = out == 0 ? Double.NEGATIVE_INFINITY : foreign[out - 1];
      while (below < own.length && own[below] <= threshold) {
        below++;
      }
      rejected[out] = (double) below / own.length;
      eer =
          Math.min(eer, Math.max(rejected[out], (double) (foreign.length - out) / foreign.length));
    }
    return new Intrusion(
        eer,
        ACCEPTED.stream()
            .map(share ->
                new Point(share, rejected[foreign.length - (int) (share * foreign.length)]))
            .toList());
  }
}
