package io.rfprint.feature;

import io.rfprint.classify.Sample;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a {@link Feature}, in a file or for scoring. {@link Observation} and {@link
 * Feature} define the components.
 */
public record FeatureRow(
    String method,
    String file,
    long start,
    @Nullable String device,
    @Nullable String condition,
    boolean emulated,
    double snrDb,
    double power,
    boolean limited,
    Sample sample) {

  public static FeatureRow of(Feature feature, boolean emulated) {
    Observation observation = feature.observation();
    return new FeatureRow(
        feature.method().name(),
        observation.file().toString(),
        observation.start(),
        observation.device(),
        observation.condition(),
        emulated,
        observation.snrDb(),
        feature.power(),
        feature.limited(),
        feature.sample());
  }
}
