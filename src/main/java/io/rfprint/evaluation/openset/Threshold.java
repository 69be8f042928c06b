package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The least score that passes, chosen on held-out decisions.
 *
 * @param known the enrolled devices' scores, rising
 * @param strangers each stranger's scores; none if they could not be tried
 * @param room the gap between the two sides' limits, as a share of that between their medians. It
 *     is not above 0 if no threshold meets both rates
 */
@API(status = INTERNAL)
public record Threshold(double db, double[] known, List<double[]> strangers, double room) {
  /**
   * Features are held in single precision here. The decision that sets a threshold must keep its
   * side.
   */
  private static final double ROUNDING_DB = 1e-4;

  /** The share of the gap that is kept free on each side of a threshold. */
  private static final double MARGIN = 0.25;

  /** The share of known decisions that a threshold on the safe side gives up. */
  private static final double SAFE_REJECTION = 0.1;

  /** It rejects that share of the known decisions, whatever then happens to strangers. */
  public static Threshold rejecting(
      double falseRejection, double[] known, List<double[]> strangers) {
    return new Threshold(
        known[allowed(falseRejection, known)] - ROUNDING_DB, known, strangers, Double.NaN);
  }

  /**
   * It meets both rates if any does, and otherwise that of the strangers. Other rooms move both
   * sides, and either limit follows a few outliers, so it lies midway between the sides' median
   * cosines.
   */
  public static Threshold between(
      double falseRejection, double falseAcceptance, double[] known, List<double[]> strangers) {
    double highest = known[allowed(falseRejection, known)];
    double[] all = strangers.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
    double lowest = all[all.length - 1 - allowed(falseAcceptance, all)] + ROUNDING_DB;
    double gap = highest - lowest;
    if (!(gap > 0)) {
      return new Threshold(lowest, known, strangers, 0);
    }
    double usual = known[known.length / 2];
    double foreign = all[all.length / 2];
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

  /** Null if no stranger could be tried. */
  public @Nullable Double falseAcceptance() {
    return strangers.isEmpty() ? null : passing(strangers.stream().flatMapToDouble(Arrays::stream));
  }

  /** Over the strangers; null without any. */
  public @Nullable Interval falseAcceptanceInterval() {
    Double all = falseAcceptance();
    return all == null
        ? null
        : StrangerRate.interval(
            strangers.stream().mapToDouble(own -> passing(Arrays.stream(own))).toArray(), all);
  }

  /**
   * The same if the strangers are enough to show that rate. Otherwise an untried stranger may lie
   * nearer than any that was tried, so the threshold moves up into the known devices' own scores.
   */
  public Threshold safeFor(double falseAcceptance) {
    return strangers.size() >= StrangerRate.devicesFor(falseAcceptance)
        ? this
        : new Threshold(
            Math.max(db, rejecting(SAFE_REJECTION, known, strangers).db), known, strangers, room);
  }

  private double passing(DoubleStream scores) {
    return scores.map(score -> score >= db ? 1 : 0).average().orElseThrow();
  }

  /**
   * How many may be in error: a further decision falls beyond the k-th outermost of n with a chance
   * of k/(n + 1).
   */
  private static int allowed(double rate, double[] scores) {
    return Math.max(0, (int) (rate * (scores.length + 1)) - 1);
  }
}
