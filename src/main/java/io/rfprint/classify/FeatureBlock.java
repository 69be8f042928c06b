package io.rfprint.classify;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Features side by side, with an array for each of their values. Loops then run along the frames,
 * which the JIT turns into vector instructions.
 *
 * @param columns by value, then by frame
 * @param devices each frame's; a device's frames lie together
 */
public record FeatureBlock(double[][] columns, int[] devices) {
  /** So many sums of so many frames, with four columns, fit the processor's nearest cache. */
  private static final int SUMS = 10;

  private static final int STRIP = 256;

  public int frames() {
    return devices.length;
  }

  /**
   * For each row of {@code weights} in turn, gives {@code visitor} every frame's dot product with
   * it, plus its offset. The visitor may change that array, and must not keep it.
   */
  public void dots(double[][] weights, double[] offsets, ObjIntConsumer<double[]> visitor) {
    double[][] sums = new double[Math.min(SUMS, weights.length)][frames()];
    for (int first = 0; first < weights.length; first += SUMS) {
      double[][] group = Arrays.copyOfRange(weights, first, Math.min(first + SUMS, weights.length));
      for (int n = 0; n < group.length; n++) {
        Arrays.fill(sums[n], offsets[first + n]);
      }
      for (int from = 0; from < frames(); from += STRIP) {
        addStrip(group, from, Math.min(from + STRIP, frames()), sums);
      }
      for (int n = 0; n < group.length; n++) {
        visitor.accept(sums[n], first + n);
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

  /** The frame after each device's last one. */
  int[] ends() {
    int[] ends = new int[frames()];
    int count = 0;
    for (int n = 1; n <= frames(); n++) {
      if (n == frames() || devices[n] != devices[n - 1]) {
        ends[count++] = n;
      }
    }
    return Arrays.copyOf(ends, count);
  }

  /** The lower triangle of Σ r·rᵀ, where r is a feature less its device's mean. */
  double[][] scatter(double[][] means) {
    // The JIT vectorises no sum along an array, so each is cut in four, which are added across.
    int quarter = (frames() + 3) / 4;
    double[] residual = new double[4 * quarter];
    double[][][] quarters = new double[columns.length][4][];
    int[] ends = ends();
    for (int n = 0; n < columns.length; n++) {
      int from = 0;
      for (int to : ends) {
        subtract(columns[n], means[devices[from]][n], from, to, residual);
        from = to;
      }
      for (int part = 0; part < 4; part++) {
        quarters[n][part] = Arrays.copyOfRange(residual, part * quarter, (part + 1) * quarter);
      }
    }
    double[][] sums = new double[columns.length][columns.length];
    double[] products = new double[quarter];
    for (int row = 0; row < columns.length; row++) {
      for (int column = 0; column <= row; column++) {
        double[][] x = quarters[row];
        double[][] y = quarters[column];
        Arrays.fill(products, 0);
        addProducts(x[0], y[0], x[1], y[1], products);
        addProducts(x[2], y[2], x[3], y[3], products);
        sums[row][column] = sum(products, 0, quarter);
      }
    }
    return sums;
  }

  /** Eight at a time, so that few additions wait for the one before. */
  static double sum(double[] v, int from, int to) {
    double sum = 0;
    int n = from;
    for (; n + 8 <= to; n += 8) {
      sum +=
          ((v[n] + v[n + 1]) + (v[n + 2] + v[n + 3]))
              + ((v[n + 4] + v[n + 5]) + (v[n + 6] + v[n + 7]));
    }
    for (; n < to; n++) {
      sum += v[n];
    }
    return sum;
  }

  private void addStrip(double[][] weights, int from, int to, double[][] sums) {
    int value = 0;
    for (; value + 4 <= columns.length; value += 4) {
      for (int n = 0; n < weights.length; n++) {
        addFour(weights[n], value, from, to, sums[n]);
      }
    }
    for (; value < columns.length; value++) {
      for (int n = 0; n < weights.length; n++) {
        for (int frame = from; frame < to; frame++) {
          sums[n][frame] += weights[n][value] * columns[value][frame];
        }
      }
    }
  }

  private void addFour(double[] weights, int first, int from, int to, double[] sums) {
    double[] a = columns[first];
    double[] b = columns[first + 1];
    double[] c = columns[first + 2];
    double[] d = columns[first + 3];
    double wa = weights[first];
    double wb = weights[first + 1];
    double wc = weights[first + 2];
    double wd = weights[first + 3];
    for (int n = from; n < to; n++) {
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

  private static void addProducts(double[] a, double[] b, double[] c, double[] d, double[] sums) {
    for (int n = 0; n < sums.length; n++) {
      sums[n] += a[n] * b[n] + c[n] * d[n];
    }
  }
}
