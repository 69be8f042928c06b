package io.rfprint.theory;

import io.rfprint.BadInputException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** A value for each {@link Parameter}. Those that are not given are the paper's. */
public record ModelParameters(Map<Parameter, Double> values) {
  public static final ModelParameters PAPER = new ModelParameters(Map.of());

  private static final double LEAST = 1e-6;
  private static final double MOST = 1e6;

  public ModelParameters {
    Map<Parameter, Double> all = new EnumMap<>(Parameter.class);
    for (Parameter parameter : Parameter.values()) {
      double value = values.getOrDefault(parameter, parameter.paper());
      boolean deviation = parameter.name().startsWith("SIGMA");
      if (!(value >= (deviation ? 0 : LEAST) && value <= MOST)) {
        throw new BadInputException(
            parameter
                + " must be from "
                + (deviation ? "0" : "1e-6")
                + " to 1e6, not "
                + value
                + ".");
      }
      all.put(parameter, value);
    }
    values = Collections.unmodifiableMap(all);
  }

  public ModelParameters with(Parameter parameter, double value) {
    Map<Parameter, Double> changed = new EnumMap<>(values);
    changed.put(parameter, value);
    return new ModelParameters(changed);
  }

  public double get(Parameter parameter) {
    return Objects.requireNonNull(values.get(parameter));
  }

  /** β: what the challenge meets besides the channel (eq. 13). */
  double beta() {
    return get(Parameter.F_RU) * get(Parameter.F_TA) * get(Parameter.X);
  }

  /** γ: what L-LTF meets besides the channel, in SL (eq. 11). */
  double gamma() {
    return get(Parameter.F_RA) * get(Parameter.F_TU_L) * get(Parameter.X);
  }

  Gaussian trainingChannel() {
    return new Gaussian(get(Parameter.MU_H), get(Parameter.SIGMA_H));
  }

  Gaussian testChannel(Scenario scenario) {
    return scenario == Scenario.NON
        ? new Gaussian(get(Parameter.MU_H_NON), get(Parameter.SIGMA_H_NON))
        : trainingChannel();
  }

  Gaussian fingerprint() {
    return new Gaussian(get(Parameter.MU_U), get(Parameter.SIGMA_U));
  }

  Gaussian shortFingerprint() {
    return new Gaussian(get(Parameter.MU_S), get(Parameter.SIGMA_S));
  }
}
