package io.rfprint.radio.emulated;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.radio.Model;
import java.util.Map;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The imperfections of one emulated radio.
 *
 * @param unit names the random draw: radios of one model with one unit are identical
 * @param ideal whether whatever is not in {@code settings} is perfect, not usual for the model
 */
public record Hardware(String unit, boolean ideal, Map<Impairment, Double> settings) {
  public Hardware {
    settings = Map.copyOf(settings);
  }

  /** A unit with its model's usual imperfections. */
  public static Hardware usual(String unit) {
    return new Hardware(unit, false, Map.of());
  }

  /** Whether it changes with the lab's time or temperature. */
  @API(status = INTERNAL)
  public boolean drifts() {
    return Stream.of(
            Impairment.CLOCK_DRIFT,
            Impairment.CLOCK_PER_DEGREE,
            Impairment.RIPPLE_DRIFT,
            Impairment.RIPPLE_HEAT,
            Impairment.SELF_HEATING)
        .anyMatch(impairment -> settings.getOrDefault(impairment, 0.0) > 0);
  }

  double get(Impairment impairment, Model model) {
    return settings.getOrDefault(impairment, ideal ? impairment.ideal() : impairment.usual(model));
  }
}
