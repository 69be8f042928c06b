package io.rfprint.classify;

import java.util.Arrays;

/**
 * Features side by side, with an array for each of their values. Loops then run along the frames,
 * which the JIT turns into vector instructions.
 *
 * @param columns by value, then by frame
 * @param devices each frame's; a device's frames lie together
 */
public record FeatureBlock(double[][] columns, int[] devices) {
  public int frames() {
    return devices.length;
  }

  /** Writes each frame's dot product with {@code weights}, plus {@code offset}. */
  public void dot(double[] weights, double offset, double[] into) {
    Arrays.fill(into, offset);
    int n = 0;
    for (; n + 4 <= weights.length; n += 4) {
      addFour(into, columns[n], columns[n + 1], columns[n + 2], columns[n + 3], weights, n);
    }
    for (; n < weights.length; n++) {
      for (int frame = 0; frame < into.length; frame++) {
        into[frame] += weights[n] * columns[n][frame];
      }
    }
  }

  /** Each frame's squared length. */
  public double[] squares() {
    double[] squares = new double[frames()];
    for (double[] column : columns) {
      addSquares(squares, column);
    }
    return squares;
  }

  /** The frame after the last one of {@code frame}'s device. */
  int endOfDevice(int frame) {
    int end = frame;
    while (end < devices.length && devices[end] == devices[frame]) {
      end++;
    }
    return end;
  }

  /** The lower triangle of Σ r·rᵀ, where r is a feature less its device's mean. */
  double[][] scatter(double[][] means) {
    // Rows of zeros fill the last group of four.
    double[][] residuals = new double[columns.length + 3][frames()];
    for (int from = 0; from < frames(); from = endOfDevice(from)) {
      int to = endOfDevice(from);
      for (int n = 0; n < columns.length; n++) {
        subtract(columns[n], means[devices[from]][n], from, to, residuals[n]);
      }
    }
    double[][] sums = new double[columns.length][residuals.length];
    for (int row = 0; row < columns.length; row++) {
      for (int column = 0; column <= row; column += 4) {
        fourDots(residuals[row], residuals, column, sums[row]);
      }
    }
    return sums;
  }

  private static void addFour(
      double[] sums, double[] a, double[] b, double[] c, double[] d, double[] weights, int first) {
    double wa = weights[first];
    double wb = weights[first + 1];
    double wc = weights[first + 2];
    double wd = weights[first + 3];
    for (int n = 0; n < sums.length; n++) {
      sums[n] += wa * a[n] + wb * b[n] + wc * c[n] + wd * d[n];
    }
  }

  private static void addSquares(double[] sums, double[] values) {
    for (int n = 0; n < sums.length; n++) {
      sums[n] += values[n] * values[n];
    }
  }

  private static void subtract(double[] values, double mean, int from, int to, double[] into) {
    for (int n = from; n < to; n++) {
      into[n] = values[n] - mean;
    }
  }

  /** Four at once, so that no addition waits for the one before. */
  private static void fourDots(double[] x, double[][] others, int first, double[] into) {
    double[] a = others[first];
    double[] b = others[first + 1];
    double[] c = others[first + 2];
    double[] d = others[first + 3];
    double xa = 0;
    double xb = 0;
    double xc = 0;
    double xd = 0;
    for (int n = 0; n < x.length; n++) {
      xa += x[n] * a[n];
      xb += x[n] * b[n];
      xc += x[n] * c[n];
      xd += x[n] * d[n];
    }
    into[first] = xa;
    into[first + 1] = xb;
    into[first + 2] = xc;
    into[first + 3] = xd;
  }
}
