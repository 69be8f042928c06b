package io.rfprint.theory;

import static io.rfprint.theory.Parameter.ETA;
import static io.rfprint.theory.Parameter.F_RA;
import static io.rfprint.theory.Parameter.X;

import io.rfprint.storage.Spelling;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Locale;

/** The five methods that the paper's model describes. */
enum PaperMethod {
  RAW,
  SL,
  CR,
  PC,
  RC;

  static PaperMethod named(String name) {
    return Spelling.choose("closed form for the method", name, List.of(values()));
  }

  int subcarriers() {
    return (this == SL ? Preamble.SHORT_SUBCARRIERS : Tones.SUBCARRIERS).size();
  }

  Gaussian fingerprint(ModelParameters parameters) {
    return this == SL ? parameters.shortFingerprint() : parameters.fingerprint();
  }

  /** Whether Alice's noise is divided too, as it is where she does the dividing. */
  boolean dividesAtAlice() {
    return this == SL || this == CR;
  }

  /** ρ of the paper's claims: the divisor is ρ·H plus noise. */
  double rho(ModelParameters parameters) {
    return this == SL ? parameters.gamma() : parameters.beta();
  }

  /** The constant factor of the dividend (eqs. 9, 12, 18, 21 and 34). */
  double gain(ModelParameters parameters, Gaussian channel, double noise) {
    return parameters.get(F_RA)
        * switch (this) {
          case RAW, SL, CR -> parameters.get(X);
          case PC -> Math.pow(parameters.get(X), 2);
          case RC -> alpha(parameters, channel, noise);
        };
  }

  /** Eq. 37. {@code noise} is σ_N², here and below. */
  static double alpha(ModelParameters parameters, Gaussian channel, double noise) {
    return Math.sqrt(parameters.get(ETA) / inversePower(parameters.beta(), channel, noise));
  }

  /** The mean square of 1/(ρH + N), to second order (eq. 35). */
  static double inversePower(double rho, Gaussian channel, double noise) {
    double level = Math.pow(rho * channel.mean(), 2);
    return (level + 3 * rho * rho * channel.variance() + 3 * noise) / (level * level);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
