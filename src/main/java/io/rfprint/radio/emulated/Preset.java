package io.rfprint.radio.emulated;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.radio.Family;
import io.rfprint.radio.Model;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.apiguardian.api.API;

/** Sets of hardware settings. docs/emulated-lab.md gives the ground for each value. */
@API(status = INTERNAL)
public enum Preset {
  /** Each {@link Impairment}'s usual value. */
  PAPER,
  /** Radios of one batch, which drift. */
  LOOK_ALIKE;

  private static final Map<Impairment, Double> ONE_BATCH =
      Map.of(
          Impairment.RIPPLE, 0.007,
          Impairment.DC_OFFSET, -40.0,
          Impairment.CLOCK, 2.5,
          Impairment.CLOCK_JUMP, 0.0,
          Impairment.CLOCK_DRIFT, 0.05,
          Impairment.CLOCK_PER_DEGREE, 0.02,
          Impairment.RIPPLE_DRIFT, 0.2,
          Impairment.RIPPLE_HEAT, 0.2,
          Impairment.SELF_HEATING, 15.0,
          Impairment.CHANNEL_OFFSET, 1.0);

  /** Where a B2xx, which calibrates itself, differs from the others. */
  private static final Map<Impairment, Double> B2XX =
      Map.of(
          Impairment.CLOCK, 2.0,
          Impairment.IQ_GAIN, 0.0,
          Impairment.IQ_PHASE, 0.0,
          Impairment.CALIBRATION_IQ_GAIN, 0.02,
          Impairment.CALIBRATION_IQ_PHASE, 0.1,
          Impairment.CALIBRATION_DC_OFFSET, 3.0);

  /** A new map of those that differ from the model's usual ones. */
  public Map<Impairment, Double> settings(Model model) {
    Map<Impairment, Double> settings = new EnumMap<>(Impairment.class);
    if (this == LOOK_ALIKE) {
      settings.putAll(ONE_BATCH);
      settings.putAll(model.family() == Family.B2XX ? B2XX : Map.of());
    }
    return settings;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
