package io.rfprint.feature.method;

import io.rfprint.dsp.Decibels;
import io.rfprint.wifi.Ofdm;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The least-squares fit of Y(k) = H(k)·(X(k) + a·conj X(−k) + c·C(k)) + b·I(k) + d·D(k) to a frame,
 * with a phase and a delay for each symbol. C is the amplifier's cubic term, and I and D are the
 * receiver's own image and DC, which turn with the carrier offset where the sender's do not. H(0)
 * is the sender's leakage.
 */
final class ModulationFit {
  private static final int TONES = FrameTones.TONES;
  private static final int TERMS = 4;
  private static final int PASSES = 3;

  /**
   * With no carrier offset, the receiver's image and DC can look exactly like the sender's. This
   * share of their energy then draws them towards zero.
   */
  private static final double RIDGE = 1e-4;

  private final FrameTones frame;
  private final int count;

  /** a, c, b and d, as real and imaginary parts in turn. */
  private final double[] terms = new double[2 * TERMS];

  private final double[] channel = new double[2 * TONES];

  /** Each symbol's X + a·conj X(−k) + c·C, and its Y − b·I − d·D. */
  private final double[][] shaped;

  private final double[][] cleaned;

  /** What the clocks' difference has turned each further subcarrier by, so far. */
  private double delay;

  ModulationFit(FrameTones frame) {
    this.frame = frame;
    count = frame.sent.length;
    shaped = new double[count][];
    cleaned = new double[count][];
    apply();
    fitChannel(2);
    for (int pass = 0; pass < PASSES; pass++) {
      for (int m = 0; m < count; m++) {
        align(m, pass == 0);
      }
      fitChannel(count);
      refine();
      apply();
      fitChannel(count);
    }
  }

  Complex image() {
    return new Complex(terms[0], terms[1]);
  }

  /** The real part of c in x·(1 + c·|x|²), for x of unit power. Compression makes it negative. */
  double cubic() {
    return terms[2] / (1 - 2 * terms[2]);
  }

  Complex receiverImage() {
    return new Complex(terms[4], terms[5]);
  }

  Complex receiverDc() {
    return new Complex(terms[6], terms[7]);
  }

  /** Its power over the frame's. The channel at 0 comes from the four nearest subcarriers. */
  double leakageDb() {
    IntFunction<Complex> at =
        k -> new Complex(channel[2 * (k + Ofdm.EDGE)], channel[2 * (k + Ofdm.EDGE) + 1]);
    Complex delay =
        at.apply(2)
            .multiply(at.apply(1).conjugate())
            .add(at.apply(-1).multiply(at.apply(-2).conjugate()));
    Complex centre = Complex.ZERO;
    for (int k : List.of(-2, -1, 1, 2)) {
      centre =
          centre.add(
              at.apply(k)
                  .multiply(ComplexUtils.polar2Complex(1, -k * delay.getArgument()))
                  .multiply(Math.abs(k) == 1 ? 2.0 / 3 : -1.0 / 6));
    }
    return Decibels.ofPower(Math.pow(at.apply(0).abs() / centre.abs(), 2) / (TONES - 1));
  }

  /** What the fit leaves, over what it explains. */
  double evmDb() {
    double error = 0;
    double signal = 0;
    for (int m = 0; m < count; m++) {
      double[] expected = times(channel, shaped[m]);
      for (int n = 0; n < expected.length; n++) {
        error += Math.pow(cleaned[m][n] - expected[n], 2);
        signal += expected[n] * expected[n];
      }
    }
    return Decibels.ofPower(error / signal * count / (count - 1));
  }

  private void apply() {
    for (int m = 0; m < count; m++) {
      shaped[m] = frame.sent[m].clone();
      add(shaped[m], frame.mirrored[m], terms[0], terms[1]);
      add(shaped[m], frame.cubed[m], terms[2], terms[3]);
      cleaned[m] = frame.received[m].clone();
      add(cleaned[m], frame.conjugated[m], -terms[4], -terms[5]);
      add(cleaned[m], frame.constant[m], -terms[6], -terms[7]);
    }
  }

  private void fitChannel(int symbols) {
    for (int n = 0; n < channel.length; n += 2) {
      double re = 0;
      double im = 0;
      double energy = 0;
      for (int m = 0; m < symbols; m++) {
        re += cleaned[m][n] * shaped[m][n] + cleaned[m][n + 1] * shaped[m][n + 1];
        im += cleaned[m][n + 1] * shaped[m][n] - cleaned[m][n] * shaped[m][n + 1];
        energy += shaped[m][n] * shaped[m][n] + shaped[m][n + 1] * shaped[m][n + 1];
      }
      channel[n] = re / energy;
      channel[n + 1] = im / energy;
    }
  }

  /** Takes a symbol's phase and delay out. At first, later symbols inherit the delay so far. */
  private void align(int m, boolean first) {
    if (first && delay != 0) {
      turn(m, 0, -delay);
    }
    double[] expected = times(channel, shaped[m]);
    double re = 0;
    double im = 0;
    double momentRe = 0;
    double momentIm = 0;
    double spread = 0;
    for (int n = 0; n < expected.length; n += 2) {
      int k = n / 2 - Ofdm.EDGE;
      double x = cleaned[m][n] * expected[n] + cleaned[m][n + 1] * expected[n + 1];
      double y = cleaned[m][n + 1] * expected[n] - cleaned[m][n] * expected[n + 1];
      re += x;
      im += y;
      momentRe += k * x;
      momentIm += k * y;
      spread += k * k * (expected[n] * expected[n] + expected[n + 1] * expected[n + 1]);
    }
    double phase = Math.atan2(im, re);
    double size = Math.sqrt(re * re + im * im);
    // A faded half of the band moves the centre about which a delay turns the tones.
    double centre = (momentRe * re + momentIm * im) / (size * size);
    double slope =
        (momentIm * re - momentRe * im)
            / size
            / Math.max(spread - centre * centre * size, spread / 100);
    turn(m, slope * centre - phase, -slope);
    delay += first ? slope : 0;
  }

  private void turn(int m, double phase, double slope) {
    for (double[][] rows : List.of(frame.received, frame.conjugated, frame.constant, cleaned)) {
      FrameTones.rotate(rows[m], phase, slope);
    }
  }

  /** One Gauss-Newton step for the terms, with whatever a change of H would explain taken out. */
  private void refine() {
    int columns = TERMS + 1;
    // The four terms' patterns and the residual: their products, and theirs with each tone's X.
    double[][] products = new double[columns][2 * columns];
    double[][] shared = new double[columns][2 * TONES];
    double[] energy = new double[TONES];
    for (int m = 0; m < count; m++) {
      double[] residual = cleaned[m].clone();
      add(residual, times(channel, shaped[m]), -1, 0);
      double[][] rows = {
        times(channel, frame.mirrored[m]),
        times(channel, frame.cubed[m]),
        frame.conjugated[m],
        frame.constant[m],
        residual
      };
      accumulate(products, rows, 1);
      double[] x = shaped[m];
      for (int n = 0; n < x.length; n += 2) {
        energy[n / 2] += x[n] * x[n] + x[n + 1] * x[n + 1];
        for (int i = 0; i < columns; i++) {
          shared[i][n] += rows[i][n] * x[n] + rows[i][n + 1] * x[n + 1];
          shared[i][n + 1] += rows[i][n + 1] * x[n] - rows[i][n] * x[n + 1];
        }
      }
    }
    double[] ridges =
        IntStream.range(0, TERMS)
            .mapToDouble(i -> products[i][2 * i] * (i < 2 ? RIDGE * RIDGE : RIDGE))
            .toArray();
    for (double[] row : shared) {
      Arrays.setAll(row, n -> row[n] / Math.sqrt(energy[n / 2]));
    }
    accumulate(products, shared, -1);
    solve(products, ridges);
  }

  /** Adds conj(row i)·row j, for j from i on. */
  private static void accumulate(double[][] products, double[][] rows, int sign) {
    for (int i = 0; i < TERMS; i++) {
      for (int j = i; j < rows.length; j++) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < 2 * TONES; n += 2) {
          re += rows[i][n] * rows[j][n] + rows[i][n + 1] * rows[j][n + 1];
          im += rows[i][n] * rows[j][n + 1] - rows[i][n + 1] * rows[j][n];
        }
        products[i][2 * j] += sign * re;
        products[i][2 * j + 1] += sign * im;
      }
    }
  }

  private void solve(double[][] products, double[] ridges) {
    double[][] normal = new double[2 * TERMS][2 * TERMS];
    double[] right = new double[2 * TERMS];
    for (int i = 0; i < TERMS; i++) {
      for (int j = 0; j < TERMS; j++) {
        double re = products[Math.min(i, j)][2 * Math.max(i, j)] + (i == j ? ridges[i] : 0);
        double im = Integer.signum(j - i) * products[Math.min(i, j)][2 * Math.max(i, j) + 1];
        normal[2 * i][2 * j] = re;
        normal[2 * i + 1][2 * j + 1] = re;
        normal[2 * i][2 * j + 1] = -im;
        normal[2 * i + 1][2 * j] = im;
      }
      right[2 * i] = products[i][2 * TERMS] - ridges[i] * terms[2 * i];
      right[2 * i + 1] = products[i][2 * TERMS + 1] - ridges[i] * terms[2 * i + 1];
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(normal, false), Double.MIN_NORMAL).getSolver();
    double[] change =
        solver.isNonSingular() ? solver.solve(new ArrayRealVector(right, false)).toArray() : null;
    Arrays.setAll(terms, n -> change == null ? Double.NaN : terms[n] + change[n]);
  }

  private static double[] times(double[] one, double[] other) {
    double[] product = new double[one.length];
    for (int n = 0; n < one.length; n += 2) {
      product[n] = one[n] * other[n] - one[n + 1] * other[n + 1];
      product[n + 1] = one[n] * other[n + 1] + one[n + 1] * other[n];
    }
    return product;
  }

  private static void add(double[] sum, double[] row, double re, double im) {
    for (int n = 0; n < sum.length; n += 2) {
      sum[n] += row[n] * re - row[n + 1] * im;
      sum[n + 1] += row[n] * im + row[n + 1] * re;
    }
  }
}
