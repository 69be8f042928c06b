package io.rfprint.radio.emulated;

import io.rfprint.radio.Model;
import java.util.Map;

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

  double get(Impairment impairment, Model model) {
    return settings.getOrDefault(impairment, ideal ? impairment.ideal() : impairment.usual(model));
  }
}
