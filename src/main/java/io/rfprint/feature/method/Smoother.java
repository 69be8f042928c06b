package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apiguardian.api.API;

/**
 * Keeps what a channel could have made of some tones: a Wiener filter for paths whose delays are
 * Gaussian. It is a projection onto a few delay taps, with a soft edge.
 */
@API(status = INTERNAL)
public final class Smoother {

  private final double[][] filter;

  /**
   * @param spread the delays' standard deviation, in samples
   * @param noise the power on a tone, relative to the channel's, below which nothing is kept
   * @param notchTerms how many of 1/k, 1/k², … are kept too; they fit a receiver's notch at DC
   */
  public Smoother(ToneSet tones, double spread, double noise, int notchTerms) {
    RealMatrix prior = MatrixUtils.createRealMatrix(tones.size(), tones.size());
    // A notch has one width in hertz, whatever the subcarriers' spacing.
    double perLegacy = (double) tones.perTwentyMegahertz() / Ofdm.FFT_SIZE;
    for (int row = 0; row < tones.size(); row++) {
      for (int column = 0; column < tones.size(); column++) {
        double k = tones.subcarriers().get(row) / perLegacy;
        double l = tones.subcarriers().get(column) / perLegacy;
        double shared =
            StrictMath.exp(-Math.pow(2 * Math.PI * (k - l) * spread / Ofdm.FFT_SIZE, 2) / 2);
        for (int term = 1; term <= notchTerms && k * l != 0; term++) {
          shared += StrictMath.pow(k * l, -term);
        }
        prior.setEntry(row, column, shared);
      }
    }
    filter =
        new CholeskyDecomposition(
                prior.add(MatrixUtils.createRealIdentityMatrix(tones.size()).scalarMultiply(noise)))
            .getSolver()
            .solve(prior)
            .getData();
  }

  /** The tones must be {@link MeasuredTones#centred}. */
  public MeasuredTones apply(MeasuredTones tones) {
    return new MeasuredTones(tones.set(), apply(tones.re()), apply(tones.im()));
  }

  public double[] apply(double[] values) {
    double[] smooth = new double[values.length];
    for (int n = 0; n < values.length; n++) {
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
