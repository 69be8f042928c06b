package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apiguardian.api.API;

/**
 * Smooths tones to the delays that they show. It projects them on shapes that are ordered by their
 * distance from the mean delay, and keeps as many as generalised cross-validation (Craven and
 * Wahba, 1979) finds above the noise. So a short or noisy channel is smoothed hard, and a long,
 * clean one hardly at all.
 *
 * <p>It allocates nothing, and is not for sharing between threads.
 */
@API(status = INTERNAL)
public final class DelayFit {
  /** The last 12 shapes are always left to show the noise. */
  private static final int MOST_SHAPES = 40;

  /** The scale, in samples, of the two-sided exponential delay profile that orders the shapes. */
  private static final double SPREAD = 3;

  private static final double[][] SHAPES = shapes();

  /** The fit on each tone, lowest first, at unit mean power and in the tones' own timing. */
  final double[] re = new double[Tones.COUNT];

  final double[] im = new double[Tones.COUNT];
  private final double[] shareRe = new double[MOST_SHAPES];
  private final double[] shareIm = new double[MOST_SHAPES];
  private int kept;

  /** Replaces the last fit. Tones that are all zero give zeros. */
  public void fit(Tones tones) {
    for (int n = 0; n < Tones.COUNT; n++) {
      re[n] = tones.re(Tones.subcarrier(n));
      im[n] = tones.im(Tones.subcarrier(n));
    }
    double slope = slope();
    Tones.turn(re, im, 1, 0, -slope);
    double energy = Tones.COUNT * tones.meanPower();
    double rest = energy;
    double keptEnergy = 0;
    double best = Double.POSITIVE_INFINITY;
    for (int shape = 0; shape < MOST_SHAPES; shape++) {
      shareRe[shape] = dot(SHAPES[shape], re);
      shareIm[shape] = dot(SHAPES[shape], im);
      rest -= shareRe[shape] * shareRe[shape] + shareIm[shape] * shareIm[shape];
      int free = Tones.COUNT - shape - 1;
      if (rest / (free * free) < best) {
        best = rest / (free * free);
        kept = shape + 1;
        keptEnergy = energy - rest;
      }
    }
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    for (int shape = 0; shape < kept; shape++) {
      add(shareRe[shape], SHAPES[shape], re);
      add(shareIm[shape], SHAPES[shape], im);
    }
    Tones.turn(re, im, keptEnergy > 0 ? Math.sqrt(Tones.COUNT / keptEnergy) : 0, 0, slope);
  }

  /** The fit's squared amplitude on the tone at that place among the 52. Their mean is 1. */
  public double power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  /** What the shapes of the last fit hold of 52 other values, in a fresh array. */
  public double[] smooth(double[] values) {
    double[] smooth = new double[Tones.COUNT];
    for (int shape = 0; shape < kept; shape++) {
      add(dot(SHAPES[shape], values), SHAPES[shape], smooth);
    }
    return smooth;
  }

  /** The mean turn from one tone to the next, but not across DC. */
  private double slope() {
    double real = 0;
    double imaginary = 0;
    for (int n = 1; n < Tones.COUNT; n++) {
      if (n != Ofdm.EDGE) {
        real += re[n] * re[n - 1] + im[n] * im[n - 1];
        imaginary += im[n] * re[n - 1] - re[n] * im[n - 1];
      }
    }
    return Math.atan2(imaginary, real);
  }

  private static double dot(double[] shape, double[] values) {
    double sum = 0;
    for (int n = 0; n < Tones.COUNT; n++) {
      sum += shape[n] * values[n];
    }
    return sum;
  }

  private static void add(double share, double[] shape, double[] sums) {
    for (int n = 0; n < Tones.COUNT; n++) {
      sums[n] += share * shape[n];
    }
  }

  /** The eigenvectors of the tones' correlation under that profile, strongest first. */
  private static double[][] shapes() {
    RealMatrix correlation = MatrixUtils.createRealMatrix(Tones.COUNT, Tones.COUNT);
    for (int row = 0; row < Tones.COUNT; row++) {
      for (int column = 0; column < Tones.COUNT; column++) {
        int apart = Tones.subcarrier(row) - Tones.subcarrier(column);
        double turn = 2 * Math.PI * apart * SPREAD / Ofdm.FFT_SIZE;
        correlation.setEntry(row, column, 1 / (1 + turn * turn));
      }
    }
    return new EigenDecomposition(correlation).getVT().getData();
  }
}
