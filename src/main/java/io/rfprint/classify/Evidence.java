package io.rfprint.classify;

import io.rfprint.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far one part of a feature lies from each device, in units of that part's own spread.
 *
 * @param from the part's first value
 * @param trust the weight of its log-likelihood
 * @param freedom the mean squared distance of a device's own frames
 * @param whitening a row for each direction. If {@code atAnyGain}, it is one row with each value's
 *     scale, which is used beside the frame's own weights
 */
record Evidence(
    int from,
    double trust,
    boolean atAnyGain,
    double freedom,
    double[][] means,
    double[][] whitening) {
  /** A spread below this share of a value's size is rounding error. */
  private static final double ROUNDING = 1e-9;

  /**
   * The degrees of freedom of Student's distribution. A part of few values cannot show that it has
   * drifted, since it then just looks like another device, so its tails are the heavier.
   */
  private static final double TAILS = 10;

  private static final double TAILS_OF_FEW = 2;

  /** By the full covariance, as LDA decides. */
  static Evidence linear(FeatureSet part, double shrinkage) {
    Lda lda = Lda.train(part, shrinkage);
    return new Evidence(0, 1, false, lda.whitening().length, lda.means(), lda.whitening());
  }

  /** Value by value, each with the larger of its spread in training and its {@code least} one. */
  static Evidence independent(FeatureSet part, List<Double> least) {
    double[][] means = part.moments().means();
    List<double[]> rows = new ArrayList<>();
    for (int n = 0; n < least.size(); n++) {
      double squares = 0;
      double size = 0;
      for (int device = 0; device < means.length; device++) {
        size = Math.max(size, Math.abs(means[device][n]));
        for (Sample sample : part.byDevice().get(device)) {
          squares += Math.pow(sample.values()[n] - means[device][n], 2);
        }
      }
      double spread =
          Math.max(Math.sqrt(squares / Math.max(1, part.frames() - means.length)), least.get(n));
      if (Double.isFinite(spread) && size > 0) {
        double[] row = new double[least.size()];
        row[n] = 1 / Math.max(spread, ROUNDING * size);
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException("every value that is scored is zero in training.");
    }
    return new Evidence(0, 1, false, rows.size(), means, rows.toArray(double[][]::new));
  }

  /** Under each frame's own weights and at its best gain, as {@code weighted} decides. */
  static Evidence weighted(FeatureSet part, List<Double> least) {
    double[][] means = WeightedMeans.train(part.byDevice()).means();
    double[] scales = new double[least.size()];
    Arrays.fill(scales, 1);
    Evidence plain =
        new Evidence(0, 1, true, Math.max(1, scales.length - 1), means, new double[][] {scales});
    double squares = 0;
    for (int device = 0; device < means.length; device++) {
      for (Sample sample : part.byDevice().get(device)) {
        squares += plain.residual(sample, 0, means[device]);
      }
    }
    double spread = Math.sqrt(squares / plain.freedom / Math.max(1, part.frames() - means.length));
    Arrays.setAll(scales, n -> 1 / Math.max(Math.max(spread, ROUNDING), least.get(n)));
    return plain;
  }

  Evidence placed(int first, double weight) {
    return new Evidence(first, weight, atAnyGain, freedom, means, whitening);
  }

  /**
   * Minus each device's log-likelihood. It is Student's, so that one stray value cannot outvote the
   * other parts. A frame that fits no device is in circumstances that training did not show, and
   * counts so much less. That does not hold under a frame's own weights, which have no room to
   * learn.
   */
  double[] costs(Sample sample, double[] distances) {
    double tails = freedom > TAILS ? TAILS : TAILS_OF_FEW;
    double weight = trust * (tails + freedom) / 2;
    if (!atAnyGain) {
      int nearest = Likelihoods.least(distances);
      double fit = Math.pow(Math.min(1, (tails + freedom) / (tails + distances[nearest])), 2);
      double share = freedom > TAILS ? independentShare(sample, means[nearest]) : 1;
      weight *= fit * (fit + (1 - fit) * share);
    }
    double[] costs = new double[distances.length];
    for (int device = 0; device < costs.length; device++) {
      costs[device] = weight * Math.log1p(distances[device] / tails);
    }
    return costs;
  }

  /**
   * How many independent values a frame's departure from that mean is worth, for each one that it
   * has, by Bartlett's formula. Noise gives 1. Another room moves neighbouring subcarriers
   * together, and gives little.
   */
  private double independentShare(Sample sample, double[] mean) {
    double power = 0;
    double lagged = 0;
    double last = 0;
    for (int n = 0; n < mean.length; n++) {
      double apart = sample.values()[from + n] - mean[n];
      power += apart * apart;
      lagged += apart * last;
      last = apart;
    }
    double correlation = lagged > 0 ? lagged / power : 0;
    return (1 - correlation * correlation) / (1 + correlation * correlation);
  }

  /** The squared distance from each device. */
  double[] distances(Sample sample) {
    double[] distances = new double[means.length];
    if (atAnyGain) {
      Arrays.setAll(distances, device -> residual(sample, from, means[device]));
      return distances;
    }
    for (double[] row : whitening) {
      double own = dot(row, sample.values(), from);
      for (int device = 0; device < means.length; device++) {
        double apart = own - dot(row, means[device], 0);
        distances[device] += apart * apart;
      }
    }
    return distances;
  }

  private double residual(Sample sample, int first, double[] mean) {
    double own = 0;
    double shared = 0;
    double other = 0;
    for (int n = 0; n < mean.length; n++) {
      double weight = sample.weight(first + n) * whitening[0][n] * whitening[0][n];
      double value = sample.values()[first + n];
      own += weight * value * value;
      shared += weight * value * mean[n];
      other += weight * mean[n] * mean[n];
    }
    return other > 0 ? Math.max(0, own - shared * shared / other) : own;
  }

  private static double dot(double[] row, double[] values, int first) {
    double sum = 0;
    for (int n = 0; n < row.length; n++) {
      sum += row[n] * values[first + n];
    }
    return sum;
  }
}
