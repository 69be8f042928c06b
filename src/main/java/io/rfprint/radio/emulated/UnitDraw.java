package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import io.rfprint.radio.Model;
import java.util.SplittableRandom;

/** The values of one part of one unit: its model's, varied by the manufacturing spread. */
record UnitDraw(Hardware hardware, Model model, Seed seed) {
  private static final double MOST_DEVIATIONS = 2.5;

  UnitDraw part(String name) {
    return new UnitDraw(hardware, model, seed.with(name));
  }

  double nominal(Impairment impairment) {
    return hardware.get(impairment, model);
  }

  double own(Impairment impairment) {
    return nominal(impairment) * spread(impairment);
  }

  /** For a level in decibels, where it is the amplitude that spreads. */
  double ownAmplitude(Impairment impairment) {
    return Decibels.toAmplitude(nominal(impairment)) * spread(impairment);
  }

  /** A draw whose rms is the setting. */
  double gaussian(Impairment impairment) {
    return nominal(impairment) * random(impairment.name()).nextGaussian();
  }

  SplittableRandom random(String purpose) {
    return seed.with(purpose).random();
  }

  private double spread(Impairment impairment) {
    double deviations = random(impairment.name()).nextGaussian();
    return 1
        + nominal(Impairment.SPREAD) * Math.clamp(deviations, -MOST_DEVIATIONS, MOST_DEVIATIONS);
  }
}
