package io.rfprint.radio.emulated;

/**
 * A Gaussian value that moves smoothly with the lab's time. Its values a day or more apart are
 * independent, and differ by 1 rms.
 */
record Wander(Seed seed) {
  private static final double KNOT_SECONDS = 43_200;

  double at(double labSeconds) {
    long knot = (long) Math.floor(labSeconds / KNOT_SECONDS);
    // Sine and cosine keep the variance the same between two knots.
    double angle = Math.PI / 2 * (labSeconds / KNOT_SECONDS - knot);
    return (Math.cos(angle) * draw(knot) + Math.sin(angle) * draw(knot + 1)) / Math.sqrt(2);
  }

  private double draw(long knot) {
    return seed.with(knot).random().nextGaussian();
  }
}
