package io.rfprint.dsp;

/**
 * The interpolation kernel behind resampling and fractional delays: a sinc under a Kaiser window.
 * It is flat to 0.01 dB up to 0.42 cycles per sample, just past WiFi's outermost subcarrier at 20
 * MS/s, and at least 70 dB down from 0.58.
 */
public final class Sinc {
  /** The kernel is zero this many samples from its centre, and beyond. */
  public static final int HALF_WIDTH = 16;

  private static final double KAISER_BETA = 7.5;
  private static final int STEPS_PER_SAMPLE = 512;
  private static final double[] TABLE = tabulate();

  private Sinc() {}

  /** The kernel's value {@code offset} samples from its centre. */
  public static double at(double offset) {
    double position = Math.abs(offset) * STEPS_PER_SAMPLE;
    if (position >= TABLE.length - 1) {
      return 0;
    }
    int below = (int) position;
    return TABLE[below] + (position - below) * (TABLE[below + 1] - TABLE[below]);
  }

  private static double[] tabulate() {
    double[] table = new double[HALF_WIDTH * STEPS_PER_SAMPLE + 1];
    double centre = besselI0(KAISER_BETA);
    table[0] = 1;
    for (int step = 1; step < table.length; step++) {
      double x = (double) step / STEPS_PER_SAMPLE;
      double window = besselI0(KAISER_BETA * Math.sqrt(1 - x * x / (HALF_WIDTH * HALF_WIDTH)));
      table[step] = Math.sin(Math.PI * x) / (Math.PI * x) * window / centre;
    }
    return table;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
