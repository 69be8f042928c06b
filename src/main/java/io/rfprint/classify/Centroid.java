package io.rfprint.classify;

import java.util.Arrays;
import java.util.List;

/** The mean of feature vectors. */
public final class Centroid {
  private Centroid() {}

  /** {@code features} must not be empty. */
  public static double[] of(List<double[]> features) {
    double[] mean = new double[features.get(0).length];
    for (double[] feature : features) {
      for (int n = 0; n < mean.length; n++) {
        mean[n] += feature[n];
      }
    }
    Arrays.setAll(mean, n -> mean[n] / features.size());
    return mean;
  }
}
