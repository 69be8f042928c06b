package io.rfprint.classify;

import java.util.List;

/** A trained classifier. A network holds native memory until it is closed. */
public interface Classifier extends AutoCloseable {
  /** Each sample's most likely device, by its place in the list that it was trained on. */
  int[] predict(List<Sample> samples);

  /** The share of each device's samples that it names correctly. */
  default double accuracy(List<List<Sample>> byDevice) {
    long correct = 0;
    for (int device = 0; device < byDevice.size(); device++) {
      for (int named : predict(byDevice.get(device))) {
        correct += named == device ? 1 : 0;
      }
    }
    return (double) correct / byDevice.stream().mapToLong(List::size).sum();
  }

  @Override
  default void close() {}
}
