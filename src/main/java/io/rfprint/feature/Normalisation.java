package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;

/** Gives a feature's values mean 0 and variance 1, in place (eq. 1). */
public final class Normalisation {
  /** Variation below this share of the mean is rounding error, which normalising would blow up. */
  private static final double FLAT = 1e-12;

  private Normalisation() {}

  /** False if the values have no such form. */
  public static boolean of(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value;
    }
    mean /= values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    double scale = scale(mean, squares / values.length);
    for (int n = 0; n < values.length; n++) {
      values[n] = (values[n] - mean) * scale;
    }
    return !Double.isNaN(scale);
  }

  /** The same for many features, in arrays by value and then by frame. */
  public static boolean ofColumns(double[][] columns) {
    double[] means = new double[columns[0].length];
    double[] scales = new double[means.length];
    for (double[] column : columns) {
      add(column, 1.0 / columns.length, means);
    }
    for (double[] column : columns) {
      addSquares(column, means, scales);
    }
    boolean defined = true;
    for (int n = 0; n < scales.length; n++) {
      scales[n] = scale(means[n], scales[n] / columns.length);
      defined &= !Double.isNaN(scales[n]);
    }
    for (double[] column : columns) {
      apply(means, scales, column);
    }
    return defined;
  }

  private static double scale(double mean, double variance) {
    double deviation = Math.sqrt(variance);
    return Double.isFinite(deviation) && deviation > FLAT * Math.abs(mean)
        ? 1 / deviation
        : Double.NaN;
  }

  private static void add(double[] values, double share, double[] means) {
    for (int n = 0; n < values.length; n++) {
      means[n] += share * values[n];
    }
  }

  private static void addSquares(double[] values, double[] means, double[] sums) {
    for (int n = 0; n < values.length; n++) {
      sums[n] += (values[n] - means[n]) * (values[n] - means[n]);
    }
  }

  private static void apply(double[] means, double[] scales, double[] values) {
    for (int n = 0; n < values.length; n++) {
      values[n] = (values[n] - means[n]) * scales[n];
    }
  }

  /** Whether the values have mean 0 and variance 1, but for what a spreadsheet rounds away. */
  @API(status = INTERNAL)
  public static boolean holds(double[] values) {
    return Math.abs(StatUtils.sum(values)) < 0.01
        && Math.abs(StatUtils.sumSq(values) - values.length) < 0.05;
  }
}
