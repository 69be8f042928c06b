package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;

/** The mean of feature vectors. */
public final class Centroid {
  private Centroid() {}

  /** The mean by each value's weight, with the mean of the weights. Zero where all of those are. */
  public static Sample weighted(List<Sample> samples) {
    Sum sum = new Sum(samples.get(0));
    samples.forEach(sum::add);
    return sum.mean();
  }

  /** The same mean, of samples that are not kept. */
  @API(status = INTERNAL)
  public static final class Sum {
    private final double[] sums;
    private final double[] weights;
    private final boolean weighted;
    private int count;

    /** Empty, for samples of the same form as this one. */
    public Sum(Sample like) {
      sums = new double[like.values().length];
      weights = new double[sums.length];
      weighted = like.weights() != null;
    }

    public void add(Sample sample) {
      for (int n = 0; n < sums.length; n++) {
        sums[n] += sample.weight(n) * sample.values()[n];
        weights[n] += sample.weight(n);
      }
      count++;
    }

    public int count() {
      return count;
    }

    public Sample mean() {
      double[] values = new double[sums.length];
      Arrays.setAll(values, n -> weights[n] == 0 ? 0 : sums[n] / weights[n]);
      return new Sample(
          values, weighted ? Arrays.stream(weights).map(weight -> weight / count).toArray() : null);
    }
  }
}
