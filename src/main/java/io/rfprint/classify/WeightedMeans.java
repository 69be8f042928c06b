package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Names the device whose mean is nearest, at any gain, trusting each value as far as its own
 * frame's weight says. That is the likeliest device when a value's noise power is the inverse of
 * its weight. LDA cannot do this, because it weighs every frame's values alike.
 */
public final class WeightedMeans implements Recogniser {
  private final double[][] means;

  public WeightedMeans(double[][] means) {
    this.means = means;
  }

  @API(status = INTERNAL)
  public static WeightedMeans train(List<List<Sample>> byDevice) {
    return new WeightedMeans(
        byDevice.stream().map(own -> Centroid.weighted(own).values()).toArray(double[][]::new));
  }

  @Override
  public int[] predict(List<Sample> samples) {
    return samples.stream().mapToInt(sample -> match(sample).device()).toArray();
  }

  @Override
  public Match match(Sample sample) {
    int best = 0;
    double highest = -1;
    for (int device = 0; device < means.length; device++) {
      double cosine = cosine(sample, means[device]);
      if (cosine > highest) {
        best = device;
        highest = cosine;
      }
    }
    return Match.ofCosine(best, highest);
  }

  @Override
  public double[][] means() {
    return means.clone();
  }

  static double cosine(Sample sample, double[] mean) {
    double[] values = sample.values();
    double shared = 0;
    double own = 0;
    double other = 0;
    for (int n = 0; n < mean.length; n++) {
      double weight = sample.weight(n);
      shared += weight * values[n] * mean[n];
      own += weight * values[n] * values[n];
      other += weight * mean[n] * mean[n];
    }
    return shared / Math.sqrt(own * other);
  }
}
