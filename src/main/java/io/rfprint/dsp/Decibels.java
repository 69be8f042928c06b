package io.rfprint.dsp;

/** Conversions between decibels and linear ratios. */
public final class Decibels {
  private Decibels() {}

  public static double toPower(double db) {
    return Math.pow(10, db / 10);
  }

  public static double toAmplitude(double db) {
    return Math.pow(10, db / 20);
  }

  /** −∞ for zero, NaN for a negative ratio. */
  public static double ofPower(double ratio) {
    return 10 * Math.log10(ratio);
  }
}
