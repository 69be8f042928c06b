package io.rfprint.classify;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The built-in classifiers that score a sample against each device's mean. */
public sealed interface Recogniser extends ScoringClassifier permits Lda, WeightedMeans {
  /**
   * The most likely device.
   *
   * @param score higher is more alike. A recogniser's is in dB, from −6 to 100: how far the
   *     mismatch lies below the device's own feature, both at unit length
   */
  record Match(int device, double score) {
    private static final double LEAST_MISMATCH = 1e-10;

    /** A cosine of NaN, from a vector of zeros, counts as no likeness. */
    static Match ofCosine(int device, double cosine) {
      double mismatch = Double.isNaN(cosine) ? 2 : 2 * (1 - cosine);
      return new Match(device, -10 * StrictMath.log10(Math.max(LEAST_MISMATCH, mismatch)));
    }
  }

  @Override
  Match match(Sample sample);

  @Override
  default double[] likeness(Sample sample) {
    return IntStream.range(0, means().length).mapToDouble(scores(sample)).toArray();
  }

  @Override
  default double[][] state() {
    return means();
  }

  /** The sample's {@link Match#score} against any one device, whichever is the most likely. */
  @Override
  default IntToDoubleFunction scores(Sample sample) {
    double[][] means = means();
    return device -> Match.ofCosine(device, WeightedMeans.cosine(sample, means[device])).score();
  }

  /** Each device's mean feature. */
  double[][] means();
}
