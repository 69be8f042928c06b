package io.rfprint.classify;

import java.util.List;

/** A trained classifier. */
@FunctionalInterface
public interface Classifier {
  /** The most likely device, by its place in the list that it was trained on. */
  int predict(double[] feature);

  /** The share of each device's features that it names correctly. */
  default double accuracy(List<List<double[]>> byDevice) {
    long correct = 0;
    for (int device = 0; device < byDevice.size(); device++) {
      for (double[] feature : byDevice.get(device)) {
        correct += predict(feature) == device ? 1 : 0;
      }
    }
    return (double) correct / byDevice.stream().mapToLong(List::size).sum();
  }
}
