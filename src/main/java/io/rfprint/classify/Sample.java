package io.rfprint.classify;

import org.jspecify.annotations.Nullable;

/**
 * A feature as a classifier takes it.
 *
 * @param weights how far each value can be trusted, with a mean of 1; null if all are alike
 */
public record Sample(double[] values, double @Nullable [] weights) {
  public Sample(double[] values) {
    this(values, null);
  }

  public double weight(int index) {
    return weights == null ? 1 : weights[index];
  }
}
