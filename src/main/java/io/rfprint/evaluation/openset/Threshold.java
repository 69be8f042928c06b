package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The least score that passes, chosen on held-out decisions.
 *
 * @param known the enrolled devices' scores, rising
 * @param strangers the strangers' scores, rising; none if they could not be tried
 * @param room the gap between the two sides' limits, as a share of that between their medians. It
 *     is not above 0 if no threshold meets both rates
 */
@API(status = INTERNAL)
public record Threshold(double db, double[] known, double[] strangers, double room) {
  /**
   * Features are held in single precision here. The decision that sets a threshold must keep its
   * side.
   */
  private static final double ROUNDING_DB = 1e-4;

  /** The share of the gap that is kept free on each side of a threshold. */
  private static final double MARGIN = 0.25;

  /** It rejects that share of the known decisions, whatever then happens to strangers. */
  public static Threshold rejecting(double falseRejection, double[] known, double[] strangers) {
    return new Threshold(
        known[allowed(falseRejection, known)] - ROUNDING_DB, known, strangers, Double.NaN);
  }

  /**
   * It meets both rates if any does, and otherwise that of the strangers. Other rooms move both
   * sides, and either limit follows a few outliers, so it lies midway between the sides' median
   * cosines.
   */
  public static Threshold between(
      double falseRejection, double falseAcceptance, double[] known, double[] strangers) {
    double highest = known[allowed(falseRejection, known)];
    double lowest =
        strangers[strangers.length - 1 - allowed(falseAcceptance, strangers)] + ROUNDING_DB;
    double gap = highest - lowest;
    if (!(gap > 0)) {
      return new Threshold(lowest, known, strangers, 0);
    }
    double usual = known[known.length / 2];
    double foreign = strangers[strangers.length / 2];
    // A score is the mismatch 2·(1 − cosine), in decibels below 1.
    double midway = -Decibels.ofPower((Decibels.toPower(-usual) + Decibels.toPower(-foreign)) / 2);
    return new Threshold(
        Math.max(lowest + MARGIN * gap, Math.min(highest - MARGIN * gap, midway)),
        known,
        strangers,
        gap / (usual - foreign));
  }

  /** Whether so many decisions can show so low a rate. */
  public static boolean shows(double rate, int decisions) {
    return rate * (decisions + 1) >= 1;
  }

  public double falseRejection() {
    return (double) Arrays.stream(known).filter(score -> score < db).count() / known.length;
  }

  public @Nullable Double falseAcceptance() {
    return strangers.length == 0
        ? null
        : (double) Arrays.stream(strangers).filter(score -> score >= db).count() / strangers.length;
  }

  /**
   * How many may be in error: a further decision falls beyond the k-th outermost of n with a chance
   * of k/(n + 1).
   */
  private static int allowed(double rate, double[] scores) {
    return Math.max(0, (int) (rate * (scores.length + 1)) - 1);
  }
}
