package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Sample;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An observation as one method sees it. If the method averages frames, it is the first of them.
 *
 * @param signatures a value for each frame behind it, which a copy of that frame shares
 */
public record Feature(Method method, Observation observation, Sample sample, long[] signatures) {
  /** Without signatures. */
  public Feature(Method method, Observation observation, Sample sample) {
    this(method, observation, sample, new long[0]);
  }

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
    forEach(dataset, methods, noise, References.inEachCondition(List.of()), visitor, progress);
  }

  /** The same, where {@code references} learns of the methods' reference devices. */
  @API(status = INTERNAL)
  public static void forEach(
      Dataset dataset,
      List<Method> methods,
      @Nullable AddedNoise noise,
      References references,
      Consumer<Feature> visitor,
      Progress progress) {
    List<Method> fitted = Methods.fitted(methods, dataset);
    List<Extractor> extractors =
        fitted.stream().map(method -> new Extractor(method, references)).toList();
    references.read(dataset, fitted, noise, progress);
    Observations.forEach(
        dataset,
        methods.stream().flatMap(method -> method.inputs().stream()).collect(Collectors.toSet()),
        noise,
        observation -> {
          long signature = Signature.of(observation);
          for (Extractor extractor : extractors) {
            Feature feature = extractor.add(observation, signature, progress);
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
    if (observation.reported() != null) {
      return 1;
    }
    double power = 0;
    for (Part part : method.needs()) {
      power = Math.max(power, observation.measurement(part).power());
    }
    for (String block : method.blocks()) {
      power = Math.max(power, observation.block(block).power());
    }
    return method.needs().isEmpty() && method.blocks().isEmpty() ? 1 : power;
  }

  /** Whether the sender had to limit any part that the method used. */
  public boolean limited() {
    for (Part part : method.needs()) {
      if (observation.reported() == null && observation.measurement(part).limited()) {
        return true;
      }
    }
    for (String block : method.blocks()) {
      if (observation.block(block).limited()) {
        return true;
      }
    }
    return false;
  }
}
