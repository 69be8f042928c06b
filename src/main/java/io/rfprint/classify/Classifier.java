package io.rfprint.classify;

/** A trained classifier. */
@FunctionalInterface
public interface Classifier {
  /** The most likely device, by its place in the list that it was trained on. */
  int predict(double[] feature);
}
