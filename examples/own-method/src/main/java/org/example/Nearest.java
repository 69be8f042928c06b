package org.example;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.ScoringLearner;
import java.util.Arrays;

/** Names the device whose mean feature is nearest. */
public final class Nearest implements ScoringLearner {
  @Override
  public String name() {
    return "nearest";
  }

  @Override
  public ScoringClassifier fit(FeatureSet features) {
    return restore(features.moments().means());
  }

  @Override
  public ScoringClassifier restore(double[][] means) {
    return new ScoringClassifier() {
      @Override
      public double[] likeness(Sample sample) {
        return Arrays.stream(means).mapToDouble(mean -> decibels(mean, sample.values())).toArray();
      }

      @Override
      public double[][] state() {
        return means;
      }
    };
  }

  private static double decibels(double[] mean, double[] values) {
    double square = Double.MIN_NORMAL;
    for (int n = 0; n < mean.length; n++) {
      square += (values[n] - mean[n]) * (values[n] - mean[n]);
    }
    return -10 * Math.log10(square);
  }
}
