package io.rfprint.exchange;

import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The ratio of two radios' fingerprints, from noisy measurements of it: a Wiener estimate of its
 * logarithm. A tone that had faded is filled in from its neighbours, and the prior counts for less
 * with each measurement.
 */
final class RatioEstimate {
  /** The standard deviation of the filters' ripple, in nepers. */
  private static final double RIPPLE = 0.2;

  /** That of the delays behind it, in samples. */
  private static final double SPREAD = 4;

  /** That of what neighbouring tones do not share, such as the images of an IQ imbalance. */
  private static final double ROUGHNESS = 0.03;

  private static final int TONES = Tones.SUBCARRIERS.size();

  private final double[] sums = new double[TONES];
  private final double[] weights = new double[TONES];

  /** One measurement, whose variance is relative to its square. All must have one scale. */
  void add(int subcarrier, double amplitude, double variance) {
    if (amplitude > 0) {
      sums[Tones.index(subcarrier)] += Math.log(amplitude) / variance;
      weights[Tones.index(subcarrier)] += 1 / variance;
    }
  }

  /** At unit mean power, so that the forger's amplifier is driven as it was for the probes. */
  Disguise disguise() {
    double level = StatUtils.sum(sums) / StatUtils.sum(weights);
    RealMatrix prior = MatrixUtils.createRealMatrix(TONES, TONES);
    RealMatrix noise = MatrixUtils.createRealMatrix(TONES, TONES);
    RealVector measured = new ArrayRealVector(TONES);
    for (int row = 0; row < TONES; row++) {
      for (int column = 0; column < TONES; column++) {
        int apart = Tones.SUBCARRIERS.get(row) - Tones.SUBCARRIERS.get(column);
        double turn = 2 * Math.PI * apart * SPREAD / Ofdm.FFT_SIZE;
        prior.setEntry(row, column, RIPPLE * RIPPLE * Math.exp(-turn * turn / 2));
      }
      prior.addToEntry(row, row, ROUGHNESS * ROUGHNESS);
      boolean heard = weights[row] > 0;
      noise.setEntry(row, row, heard ? 1 / weights[row] : Float.MAX_VALUE);
      measured.setEntry(row, heard ? sums[row] / weights[row] - level : 0);
    }
    RealVector gains =
        prior
            .operate(new CholeskyDecomposition(prior.add(noise)).getSolver().solve(measured))
            .map(Math::exp);
    return new Disguise(
        Arrays.stream(gains.unitVector().mapMultiply(Math.sqrt(TONES)).toArray()).boxed().toList());
  }
}
