package io.rfprint.dsp;

import java.util.Arrays;

/** The Daubechies wavelet with six vanishing moments (db6), with symmetric edges. */
public final class Wavelet {
  /** The scaling filter. */
  private static final double[] LOW = {
    0.11154074335010947, 0.49462389039845306, 0.7511339080210954, 0.31525035170919763,
    -0.22626469396543983, -0.12976686756726194, 0.09750160558732304, 0.027522865530305727,
    -0.03158203931748603, 0.0005538422011614961, 0.004777257510945511, -0.0010773010853084796
  };

  /** The first coefficient's filter begins this far before the values do. */
  private static final int OVERHANG = LOW.length - 2;

  private Wavelet() {}

  /** The most levels at which some coefficient is still clear of both edges. */
  public static int mostLevels(int length) {
    return (int) (Math.log(length / (LOW.length - 1.0)) / Math.log(2));
  }

  /**
   * The values rebuilt from their detail coefficients alone. The transform rebuilds perfectly, so
   * that is the values less their approximation.
   */
  public static double[] details(double[] values, int levels) {
    double[] details = approximation(values, levels);
    Arrays.setAll(details, n -> values[n] - details[n]);
    return details;
  }

  private static double[] approximation(double[] values, int levels) {
    double[] coefficients = new double[(values.length + LOW.length - 1) / 2];
    for (int m = 0; m < coefficients.length; m++) {
      for (int tap = 0; tap < LOW.length; tap++) {
        coefficients[m] += LOW[tap] * values[mirrored(2 * m + tap - OVERHANG, values.length)];
      }
    }
    double[] kept = levels > 1 ? approximation(coefficients, levels - 1) : coefficients;
    double[] rebuilt = new double[values.length];
    for (int m = 0; m < kept.length; m++) {
      for (int tap = 0; tap < LOW.length; tap++) {
        int n = 2 * m + tap - OVERHANG;
        if (n >= 0 && n < rebuilt.length) {
          rebuilt[n] += LOW[tap] * kept[m];
        }
      }
    }
    return rebuilt;
  }

  private static int mirrored(int index, int length) {
    return index < 0 ? -1 - index : index < length ? index : 2 * length - 1 - index;
  }
}
