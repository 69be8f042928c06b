package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Interval;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;

/** How often strangers pass, where the unit is the stranger and not its frame. */
@API(status = INTERNAL)
public final class StrangerRate {
  private static final double TAIL = 0.025;

  private StrangerRate() {}

  /**
   * Clopper and Pearson's interval, with the sum of the strangers' own shares as its count. That is
   * exact if each stranger passes always or never, which is the widest spread that shares can have.
   *
   * @param passing the share of all their decisions, which the interval is widened to hold
   */
  public static Interval interval(double[] shares, double passing) {
    double count = StatUtils.sum(shares);
    double rest = shares.length - count;
    return new Interval(
        Math.min(
            passing,
            count <= 0
                ? 0
                : new BetaDistribution(count, rest + 1).inverseCumulativeProbability(TAIL)),
        Math.max(
            passing,
            rest <= 0
                ? 1
                : new BetaDistribution(count + 1, rest).inverseCumulativeProbability(1 - TAIL)));
  }

  /** The strangers, none of which passes, whose interval ends at that rate. */
  public static long devicesFor(double rate) {
    return (long) Math.ceil(Math.log(TAIL) / Math.log1p(-rate));
  }
}
