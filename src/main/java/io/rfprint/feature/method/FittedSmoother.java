package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apiguardian.api.API;

/**
 * A Wiener filter that is fitted to each frame. It assumes paths whose power dies away
 * exponentially, and takes the delay spread and the noise under which the tones are likeliest.
 * Unlike a {@link Smoother} it follows a long channel, and still smooths a short one hard.
 */
@API(status = INTERNAL)
public final class FittedSmoother {
  /** The rms delay spreads that are tried, in samples: 25 to 280 ns. */
  private static final double[] SPREADS = {0.5, 0.7, 1, 1.4, 2, 2.8, 4, 5.6};

  /** The noise powers that are tried, relative to the channel's: −40 to −5 dB. */
  private static final double[] NOISES =
      DoubleStream.of(40, 35, 30, 25, 20, 15, 10, 5)
          .map(db -> StrictMath.pow(10, -db / 10))
          .toArray();

  /** Each delay is blurred by this many samples, which softens the onset of the first path. */
  private static final double BLUR = 0.5;

  private static final int TONES = Tones.SUBCARRIERS.size();

  private final List<Prior> priors = Arrays.stream(SPREADS).mapToObj(Prior::new).toList();

  /** The tones must be {@link Tones#centred}. */
  public Tones apply(Tones tones) {
    double[] values = new double[2 * TONES];
    for (int k : Tones.SUBCARRIERS) {
      values[Tones.index(k)] = tones.re(k);
      values[TONES + Tones.index(k)] = tones.im(k);
    }
    Fit best = priors.get(0).fit(values);
    for (Prior prior : priors.subList(1, priors.size())) {
      Fit fit = prior.fit(values);
      best = fit.cost < best.cost ? fit : best;
    }
    double[] smooth = best.prior.filter(values, best.noise);
    return Tones.of(k -> smooth[Tones.index(k)], k -> smooth[TONES + Tones.index(k)]);
  }

  /** {@code cost} is −2 log likelihood at the likeliest scale, less a constant. */
  private record Fit(Prior prior, double noise, double cost) {}

  /** The covariance of the real and then the imaginary parts, for one spread, on its own axes. */
  private static final class Prior {
    private final RealMatrix axes;
    private final double[] variances;
    private final double[] logDeterminants = new double[NOISES.length];

    Prior(double spread) {
      RealMatrix covariance = MatrixUtils.createRealMatrix(2 * TONES, 2 * TONES);
      for (int row = 0; row < TONES; row++) {
        for (int column = 0; column < TONES; column++) {
          Complex shared =
              correlation(Tones.SUBCARRIERS.get(row) - Tones.SUBCARRIERS.get(column), spread);
          covariance.setEntry(row, column, shared.getReal());
          covariance.setEntry(TONES + row, TONES + column, shared.getReal());
          covariance.setEntry(TONES + row, column, shared.getImaginary());
          covariance.setEntry(column, TONES + row, shared.getImaginary());
        }
      }
      EigenDecomposition eigen = new EigenDecomposition(covariance);
      axes = new Array2DRowRealMatrix(eigen.getVT().getData());
      variances = eigen.getRealEigenvalues();
      for (int n = 0; n < NOISES.length; n++) {
        for (double variance : variances) {
          logDeterminants[n] += StrictMath.log(variance + NOISES[n]);
        }
      }
    }

    /** Between tones that lie so many subcarriers apart, when the mean delay is zero. */
    private static Complex correlation(int apart, double spread) {
      double turn = 2 * Math.PI * apart / Ofdm.FFT_SIZE;
      return new Complex(-turn * BLUR * turn * BLUR / 2, turn * spread)
          .exp()
          .divide(new Complex(1, turn * spread));
    }

    Fit fit(double[] values) {
      double[] along = axes.operate(values);
      Fit best = new Fit(this, NOISES[0], Double.POSITIVE_INFINITY);
      for (int n = 0; n < NOISES.length; n++) {
        double whitened = 0;
        for (int axis = 0; axis < along.length; axis++) {
          whitened += along[axis] * along[axis] / (variances[axis] + NOISES[n]);
        }
        double cost = along.length * StrictMath.log(whitened) + logDeterminants[n];
        best = cost < best.cost ? new Fit(this, NOISES[n], cost) : best;
      }
      return best;
    }

    double[] filter(double[] values, double noise) {
      double[] along = axes.operate(values);
      Arrays.setAll(along, axis -> along[axis] * variances[axis] / (variances[axis] + noise));
      return axes.preMultiply(along);
    }
  }
}
