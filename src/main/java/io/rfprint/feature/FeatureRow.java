package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.classify.Sample;
import org.apiguardian.api.API;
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
    Sample sample,
    Factors factors,
    @Nullable String transmitter,
    long[] signatures) {
  /** With the factors that its condition's name shows, and no sender or signatures. */
  public FeatureRow(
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
    this(
        method,
        file,
        start,
        device,
        condition,
        emulated,
        snrDb,
        power,
        limited,
        sample,
        Factors.ofCondition(condition),
        null,
        new long[0]);
  }

  /** As after {@code Selection.Pass.choose}. */
  @API(status = INTERNAL)
  public FeatureRow with(Factors other) {
    return with(other, sample);
  }

  /** The same, with other factors and values. */
  @API(status = INTERNAL)
  public FeatureRow with(Factors other, Sample values) {
    return new FeatureRow(
        method,
        file,
        start,
        device,
        condition,
        emulated,
        snrDb,
        power,
        limited,
        values,
        other,
        transmitter,
        signatures);
  }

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
        feature.sample(),
        observation.factors(),
        observation.transmitter(),
        feature.signatures());
  }
}
