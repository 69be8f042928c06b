package io.rfprint.theory;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.storage.Spelling;
import java.util.List;
import java.util.Locale;

/** The model's parameters, with the values of the paper's table of simulation parameters. */
public enum Parameter {
  /** The preamble's amplitude on each subcarrier. */
  X(1),
  /** Alice's receive and transmit gain. */
  F_RA(1),
  F_TA(1),
  /** A device's receive gain, and its transmit gain in L-LTF as SL sees it. */
  F_RU(1),
  F_TU_L(1),
  /** RC's transmit power. */
  ETA(2),
  /** The channel's mean and standard deviation across subcarriers. */
  MU_H(1),
  SIGMA_H(0.15),
  /** Those of the test channel in the scenario {@code non}. */
  MU_H_NON(1),
  SIGMA_H_NON(0.2),
  /** Those of a device's fingerprint. */
  MU_U(1),
  SIGMA_U(0.1),
  /** Those of its fingerprint in L-STF, for SL. */
  MU_S(1),
  SIGMA_S(0.08);

  private final double paper;

  Parameter(double paper) {
    this.paper = paper;
  }

  /** The parameter of that name, in any letter case. */
  public static Parameter named(String name) {
    return Spelling.choose("parameter", name, List.of(values()));
  }

  double paper() {
    return paper;
  }

  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
