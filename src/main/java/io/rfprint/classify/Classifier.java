package io.rfprint.classify;

import java.util.List;

/** A trained classifier. A network holds native memory until it is closed. */
public interface Classifier extends AutoCloseable {
  /** Each sample's most likely device, by its place in the list that it was trained on. */
  int[] predict(List<Sample> samples);

  /** The same for each device's samples. */
  default List<int[]> predict(FeatureSet features) {
    return features.byDevice().stream().map(this::predict).toList();
  }

  /** The share of the devices' samples that it names correctly. */
  default double accuracy(FeatureSet features) {
    List<int[]> predictions = predict(features);
    long correct = 0;
    for (int device = 0; device < predictions.size(); device++) {
      for (int named : predictions.get(device)) {
        correct += named == device ? 1 : 0;
      }
    }
    return (double) correct / features.frames();
  }

  @Override
  default void close() {}
}
