package io.rfprint.classify;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** A classifier that says how like each device a sample is. Several threads may call it at once. */
public interface ScoringClassifier extends Classifier {
  /**
   * A finite score for each device. Higher is more alike. One threshold serves all devices and
   * samples, so a stranger's scores should all be low. rfprint prints them as decibels, which
   * −10·log₁₀ of a squared distance is.
   */
  double[] likeness(Sample sample);

  /** All that it has learnt, for the model file: finite numbers, in rows of any lengths. */
  double[][] state();

  /** The device that it names, which by default has the highest score. */
  default Recogniser.Match match(Sample sample) {
    double[] scores = likeness(sample);
    int best = 0;
    for (int device = 1; device < scores.length; device++) {
      best = scores[device] > scores[best] ? device : best;
    }
    return new Recogniser.Match(best, scores[best]);
  }

  /** {@link #likeness} by device. Override it if one device's score is much quicker to find. */
  default IntToDoubleFunction scores(Sample sample) {
    double[] scores = likeness(sample);
    return device -> scores[device];
  }

  @Override
  default int[] predict(List<Sample> samples) {
    return samples.parallelStream().mapToInt(sample -> match(sample).device()).toArray();
  }
}
