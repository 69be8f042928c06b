package io.rfprint.classify;

import java.util.Arrays;
import java.util.List;

/** The mean of feature vectors. */
public final class Centroid {
  private Centroid() {}

  /** The mean by each value's weight, with the mean of the weights. Zero where all of those are. */
  public static Sample weighted(List<Sample> samples) {
    double[] sums = new double[samples.get(0).values().length];
    double[] weights = new double[sums.length];
    for (Sample sample : samples) {
      for (int n = 0; n < sums.length; n++) {
        sums[n] += sample.weight(n) * sample.values()[n];
        weights[n] += sample.weight(n);
      }
    }
    Arrays.setAll(sums, n -> weights[n] == 0 ? 0 : sums[n] / weights[n]);
    Arrays.setAll(weights, n -> weights[n] / samples.size());
    return new Sample(sums, samples.get(0).weights() == null ? null : weights);
  }
}
