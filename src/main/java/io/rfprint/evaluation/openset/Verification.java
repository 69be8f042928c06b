package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Intrusion;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/**
 * The usual errors of verification. A trial is a frame and a claimed name, scored against that
 * device alone. Chance is 50%, whatever the number of devices.
 *
 * @param eer where the two error rates cross. Equal scores are a straight piece of the curve
 */
@API(status = INTERNAL)
public record Verification(double eer, List<Intrusion.Point> roc) {
  /** From the scores of true and of false claims. Neither array may be empty. */
  public static Verification of(double[] targetScores, double[] nonTargetScores) {
    double[] targets = Arrays.stream(targetScores).sorted().toArray();
    double[] others = Arrays.stream(nonTargetScores).sorted().toArray();
    return new Verification(crossing(targets, others), Intrusion.of(targets, others).roc());
  }

  /** Raises the threshold past one score after another, until rejections overtake acceptances. */
  private static double crossing(double[] targets, double[] others) {
    int lost = 0;
    int out = 0;
    double rejected = 0;
    double lead = 1;
    while (true) {
      double threshold = Math.min(targets[lost], others[out]);
      while (lost < targets.length && targets[lost] <= threshold) {
        lost++;
      }
      while (out < others.length && others[out] <= threshold) {
        out++;
      }
      double nextRejected = (double) lost / targets.length;
      double nextLead = (double) (others.length - out) / others.length - nextRejected;
      if (nextLead <= 0) {
        return rejected + (nextRejected - rejected) * lead / (lead - nextLead);
      }
      rejected = nextRejected;
      lead = nextLead;
    }
  }
}
