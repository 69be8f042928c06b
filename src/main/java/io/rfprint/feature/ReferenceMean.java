package io.rfprint.feature;

import io.rfprint.classify.Sample;
import io.rfprint.feature.method.Fusion;
import io.rfprint.feature.method.MethodCalls;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One method's mean of a reference's frames, before normalisation, and features relative to it. */
final class ReferenceMean {
  /** A mean of fewer frames would add much of their noise to every feature. */
  static final int FEWEST_FRAMES = 10;

  /** On a tone of this mean weight, the reference's amplitude is believed by half. */
  private static final double FADED = 0.03;

  private final List<Fusion.Slice> slices;
  private final int memory;
  private final double[] sums;
  private final double[] weights;
  private long frames;

  /** Beyond {@code memory} frames, older ones count exponentially less. */
  ReferenceMean(Method method, int memory) {
    this.memory = memory;
    slices = Fusion.slices(method);
    sums = new double[MethodCalls.size(method)];
    weights = new double[sums.length];
  }

  void add(Sample sample) {
    double share = 1.0 / Math.min(++frames, memory);
    for (int n = 0; n < sums.length; n++) {
      sums[n] += share * (sample.weight(n) * sample.values()[n] - sums[n]);
      weights[n] += share * (sample.weight(n) - weights[n]);
    }
  }

  long frames() {
    return frames;
  }

  /** Refuses a mean that no amplitudes could have. */
  void requireDivisor() {
    for (Fusion.Slice slice : slices) {
      // A tone that has all but vanished may come out below zero by noise alone.
      if (divides(slice)
          && IntStream.range(slice.from(), slice.to())
              .anyMatch(n -> sums[n] < 0 && weights[n] > FADED)) {
        throw MethodCalls.fault(
            slice.method(),
            "has negative values, so a ratio to the reference means nothing. Let multiplicative()"
                + " give false");
      }
    }
  }

  private static boolean divides(Fusion.Slice slice) {
    return MethodCalls.call(slice.method(), slice.method()::multiplicative);
  }

  /**
   * Weights are inverse noise powers, and the reference's error adds to the frame's. That error is
   * its link's, and does not average out, so its mean counts as one frame.
   */
  Sample relative(Sample sample) {
    boolean weighted = sample.weights() != null;
    double[] values = new double[sums.length];
    double[] trust = new double[sums.length];
    for (Fusion.Slice slice : slices) {
      boolean ratio = divides(slice);
      boolean amplitudes = ratio && slice.method().valueNames().isEmpty();
      int size = slice.to() - slice.from();
      double level =
          StatUtils.sum(sums, slice.from(), size) / StatUtils.sum(weights, slice.from(), size);
      for (int n = slice.from(); n < slice.to(); n++) {
        // A faded tone is drawn towards the level of all, since a wrong divisor would also train.
        double mean =
            weighted && amplitudes
                ? (sums[n] + FADED * level) / (weights[n] + FADED)
                : weights[n] > 0 ? sums[n] / weights[n] : ratio ? 1 : 0;
        values[n] = ratio ? sample.values()[n] / mean : sample.values()[n] - mean;
        trust[n] = 1 / (1 / sample.weight(n) + 1 / weights[n]);
      }
    }
    return new Sample(values, weighted ? trust : null);
  }
}
