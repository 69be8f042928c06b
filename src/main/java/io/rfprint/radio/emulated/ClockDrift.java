package io.rfprint.radio.emulated;

/** How an oscillator's error moves with time and temperature. */
final class ClockDrift {
  private final Wander wander;
  private final double perDay;
  private final double perDegree;

  ClockDrift(UnitDraw unit) {
    wander = new Wander(unit.seed().with("clock drift"));
    perDay = 1e-6 * unit.nominal(Impairment.CLOCK_DRIFT);
    perDegree = 1e-6 * unit.gaussian(Impairment.CLOCK_PER_DEGREE);
  }

  /** What is added to its relative error. */
  double error(double labSeconds, double excessC) {
    return perDay * wander.at(labSeconds) + perDegree * excessC;
  }
}
