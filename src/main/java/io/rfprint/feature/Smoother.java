package io.rfprint.feature;

import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Keeps what a channel could have made of the 52 tones: a Wiener filter for paths whose delays are
 * Gaussian. It is a projection onto a few delay taps, with a soft edge.
 */
final class Smoother {
  private static final int TONES = Tones.SUBCARRIERS.size();

  private final double[][] filter;

  /**
   * @param spread the delays' standard deviation, in samples
   * @param noise the power on a tone, relative to the channel's, below which nothing is kept
   * @param notchTerms how many of 1/k, 1/k², … are kept too; they fit a receiver's notch at DC
   */
  Smoother(double spread, double noise, int notchTerms) {
    RealMatrix prior = MatrixUtils.createRealMatrix(TONES, TONES);
    for (int k : Tones.SUBCARRIERS) {
      for (int l : Tones.SUBCARRIERS) {
        double shared =
            StrictMath.exp(-Math.pow(2 * Math.PI * (k - l) * spread / Ofdm.FFT_SIZE, 2) / 2);
        for (int term = 1; term <= notchTerms; term++) {
          shared += StrictMath.pow((double) k * l, -term);
        }
        prior.setEntry(Tones.index(k), Tones.index(l), shared);
      }
    }
    filter =
        new CholeskyDecomposition(
                prior.add(MatrixUtils.createRealIdentityMatrix(TONES).scalarMultiply(noise)))
            .getSolver()
            .solve(prior)
            .getData();
  }

  /** The tones must be {@link Tones#centred}. */
  Tones apply(Tones tones) {
    double[] re = new double[TONES];
    double[] im = new double[TONES];
    for (int k : Tones.SUBCARRIERS) {
      add(Tones.index(k), tones.re(k), re);
      add(Tones.index(k), tones.im(k), im);
    }
    return Tones.of(k -> re[Tones.index(k)], k -> im[Tones.index(k)]);
  }

  double[] apply(double[] values) {
    double[] smooth = new double[TONES];
    for (int n = 0; n < TONES; n++) {
      add(n, values[n], smooth);
    }
    return smooth;
  }

  private void add(int tone, double value, double[] sums) {
    double[] response = filter[tone];
    for (int n = 0; n < sums.length; n++) {
      sums[n] += value * response[n];
    }
  }
}
