package io.rfprint.feature;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Sample;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An observation as one method sees it. If the method averages frames, it is the first of them. */
public record Feature(Method method, Observation observation, Sample sample) {
  /** Variation below this share of the mean is rounding error, which normalising would blow up. */
  private static final double FLAT = 1e-12;

  /** They have mean 0 and variance 1 (eq. 1), unless the method says otherwise. */
  public double[] values() {
    return sample.values();
  }

  /** Reads a dataset once, giving each method's feature of each observation in turn. */
  public static void forEach(
      Dataset dataset, List<Method> methods, Consumer<Feature> visitor, Progress progress) {
    forEach(dataset, methods, null, visitor, progress);
  }

  /** The same, with {@code noise} added to the samples if it is not null. */
  public static void forEach(
      Dataset dataset,
      List<Method> methods,
      @Nullable AddedNoise noise,
      Consumer<Feature> visitor,
      Progress progress) {
    methods.forEach(method -> Methods.require(method, dataset));
    List<Extractor> extractors = methods.stream().map(Extractor::new).toList();
    Observations.forEach(
        dataset,
        noise,
        observation -> {
          for (Extractor extractor : extractors) {
            Feature feature = extractor.add(observation);
            if (feature != null) {
              visitor.accept(feature);
            }
          }
        },
        progress);
    extractors.forEach(extractor -> extractor.report(progress));
  }

  /** The power of the strongest part that the method used, relative to an ordinary preamble's. */
  public double power() {
    return method.needs().stream()
        .mapToDouble(part -> observation.measurement(part).power())
        .max()
        .orElse(1);
  }

  /** Whether the sender had to limit any part that the method used. */
  public boolean limited() {
    return method.needs().stream().anyMatch(part -> observation.measurement(part).limited());
  }

  /** Gives the values mean 0 and variance 1, in place. Returns false if they have no such form. */
  public static boolean normalise(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value;
    }
    mean /= values.length;
    double variance = 0;
    for (double value : values) {
      variance += (value - mean) * (value - mean);
    }
    double deviation = Math.sqrt(variance / values.length);
    for (int n = 0; n < values.length; n++) {
      values[n] = (values[n] - mean) / deviation;
    }
    return Double.isFinite(deviation) && deviation > FLAT * Math.abs(mean);
  }
}
