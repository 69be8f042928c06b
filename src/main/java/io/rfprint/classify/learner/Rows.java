package io.rfprint.classify.learner;

import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Features as Smile takes them: a row of values and a device's number for each frame. */
record Rows(double[][] values, int[] devices) {
  static Rows of(FeatureSet features) {
    List<List<Sample>> byDevice = features.byDevice();
    return new Rows(
        byDevice.stream().flatMap(List::stream).map(Sample::values).toArray(double[][]::new),
        IntStream.range(0, byDevice.size())
            .flatMap(device -> IntStream.generate(() -> device).limit(byDevice.get(device).size()))
            .toArray());
  }

  /** A classifier that asks {@code model} for each sample's device. */
  static Classifier classifier(ToIntFunction<double[]> model) {
    return samples -> samples.parallelStream().map(Sample::values).mapToInt(model).toArray();
  }
}
