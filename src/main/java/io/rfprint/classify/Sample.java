package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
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

  /** A copy of some of its values, with their weights. */
  @API(status = INTERNAL)
  public Sample slice(int from, int to) {
    return new Sample(
        Arrays.copyOfRange(values, from, to),
        weights == null ? null : Arrays.copyOfRange(weights, from, to));
  }

  /** Their values in turn. If any has weights, the others' are 1. */
  @API(status = INTERNAL)
  public static Sample joined(List<Sample> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : new Sample(
            parts.stream().flatMapToDouble(part -> Arrays.stream(part.values)).toArray(),
            parts.stream().allMatch(part -> part.weights == null)
                ? null
                : parts.stream()
                    .flatMapToDouble(
                        part -> IntStream.range(0, part.values.length).mapToDouble(part::weight))
                    .toArray());
  }

  public double weight(int index) {
    return weights == null ? 1 : weights[index];
  }
}
