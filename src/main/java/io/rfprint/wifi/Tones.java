package io.rfprint.wifi;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** An immutable complex value on each of the 52 used subcarriers. */
public final class Tones {
  /** The used subcarriers, lowest first. */
  public static final List<Integer> SUBCARRIERS =
      IntStream.rangeClosed(-Ofdm.EDGE, Ofdm.EDGE).filter(k -> k != 0).boxed().toList();

  static final int COUNT = 2 * Ofdm.EDGE;

  private final double[] re;
  private final double[] im;

  /** Takes over two arrays of {@link #COUNT} values, lowest subcarrier first. */
  Tones(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** Tones from the real and imaginary part on each subcarrier. */
  public static Tones of(IntToDoubleFunction real, IntToDoubleFunction imaginary) {
    double[] re = new double[COUNT];
    double[] im = new double[COUNT];
    for (int index = 0; index < COUNT; index++) {
      re[index] = real.applyAsDouble(subcarrier(index));
      im[index] = imaginary.applyAsDouble(subcarrier(index));
    }
    return new Tones(re, im);
  }

  /** A copy, in the form that any set of subcarriers has. */
  public MeasuredTones measured() {
    return new MeasuredTones(ToneSet.LEGACY, re.clone(), im.clone());
  }

  public double re(int subcarrier) {
    return re[index(subcarrier)];
  }

  public double im(int subcarrier) {
    return im[index(subcarrier)];
  }

  /** The squared amplitude. */
  public double power(int subcarrier) {
    int index = index(subcarrier);
    return re[index] * re[index] + im[index] * im[index];
  }

  public double amplitude(int subcarrier) {
    return Math.sqrt(power(subcarrier));
  }

  /** The squared amplitude, averaged over the 52 subcarriers. */
  public double meanPower() {
    double sum = 0;
    for (int index = 0; index < COUNT; index++) {
      sum += re[index] * re[index] + im[index] * im[index];
    }
    return sum / COUNT;
  }

  /** The product on each subcarrier. */
  public Tones times(Tones factor) {
    double[] real = re.clone();
    double[] imaginary = im.clone();
    for (int n = 0; n < COUNT; n++) {
      multiply(real, imaginary, n, factor.re[n], factor.im[n]);
    }
    return new Tones(real, imaginary);
  }

  /**
   * Each tone to a power. The phase is unwrapped from the lowest subcarrier up, so that a
   * fractional power of a smooth response is smooth too. A tone of zero has no negative power: it
   * gives NaN or infinity.
   */
  public Tones pow(double exponent) {
    double[] real = new double[COUNT];
    double[] imaginary = new double[COUNT];
    double phase = 0;
    for (int n = 0; n < COUNT; n++) {
      phase += Math.IEEEremainder(Math.atan2(im[n], re[n]) - phase, 2 * Math.PI);
      double amplitude = Math.pow(re[n] * re[n] + im[n] * im[n], exponent / 2);
      real[n] = amplitude * Math.cos(exponent * phase);
      imaginary[n] = amplitude * Math.sin(exponent * phase);
    }
    return new Tones(real, imaginary);
  }

  /** Scaled to a mean power of 1. NaN if all are zero. */
  public Tones atUnitPower() {
    double scale = 1 / Math.sqrt(meanPower());
    return times(of(_ -> scale, _ -> 0));
  }

  /**
   * The quotient on each subcarrier; zero where the divisor is zero, as on L-STF's unused tones.
   */
  public Tones over(Tones divisor) {
    double[] real = new double[COUNT];
    double[] imaginary = new double[COUNT];
    for (int n = 0; n < COUNT; n++) {
      double power = divisor.re[n] * divisor.re[n] + divisor.im[n] * divisor.im[n];
      if (power != 0) {
        double inverse = 1 / power;
        real[n] = (re[n] * divisor.re[n] + im[n] * divisor.im[n]) * inverse;
        imaginary[n] = (im[n] * divisor.re[n] - re[n] * divisor.im[n]) * inverse;
      }
    }
    return new Tones(real, imaginary);
  }

  /** At unit mean power, and moved in time so that the mean delay of their paths is zero. */
  public Tones centred() {
    Tones copy = new Tones(re.clone(), im.clone());
    turn(copy.re, copy.im, 1 / Math.sqrt(meanPower()), 0, -neighbourProduct().getArgument());
    return copy;
  }

  /** Multiplies subcarrier k of the two arrays by (real + j·imaginary)·exp(j·slope·k). */
  static void turn(double[] re, double[] im, double real, double imaginary, double slope) {
    double stepRe = Math.cos(slope);
    double stepIm = Math.sin(slope);
    double cos = 1;
    double sin = 0;
    for (int k = 1; k <= Ofdm.EDGE; k++) {
      double next = cos * stepRe - sin * stepIm;
      sin = cos * stepIm + sin * stepRe;
      cos = next;
      multiply(re, im, index(k), real * cos - imaginary * sin, imaginary * cos + real * sin);
      multiply(re, im, index(-k), real * cos + imaginary * sin, imaginary * cos - real * sin);
    }
  }

  private static void multiply(double[] re, double[] im, int n, double real, double imaginary) {
    double product = re[n] * real - im[n] * imaginary;
    im[n] = re[n] * imaginary + im[n] * real;
    re[n] = product;
  }

  /**
   * How little each tone has in common with the next: near 0 for a channel's response, whatever its
   * delay, and near 1 for unrelated values. NaN if all are zero.
   */
  public double roughness() {
    double ends = power(-Ofdm.EDGE) + power(-1) + power(1) + power(Ofdm.EDGE);
    return Math.max(0, 1 - neighbourProduct().abs() / (COUNT * meanPower() - ends / 2));
  }

  /**
   * How alike two responses are on the subcarriers where this one is not zero, whatever their gain
   * and phase: their squared correlation, from 0 to 1. NaN if either has nothing there.
   */
  double likeness(Tones other) {
    double real = 0;
    double imaginary = 0;
    double otherPower = 0;
    for (int n = 0; n < COUNT; n++) {
      if (re[n] != 0 || im[n] != 0) {
        real += re[n] * other.re[n] + im[n] * other.im[n];
        imaginary += im[n] * other.re[n] - re[n] * other.im[n];
        otherPower += other.re[n] * other.re[n] + other.im[n] * other.im[n];
      }
    }
    return (real * real + imaginary * imaginary) / (COUNT * meanPower() * otherPower);
  }

  /** The sum of each tone times the conjugate of the one below, but not across DC. */
  private Complex neighbourProduct() {
    double real = 0;
    double imaginary = 0;
    for (int n = 1; n < COUNT; n++) {
      if (n != Ofdm.EDGE) {
        real += re[n] * re[n - 1] + im[n] * im[n - 1];
        imaginary += im[n] * re[n - 1] - re[n] * im[n - 1];
      }
    }
    return new Complex(real, imaginary);
  }

  static int subcarrier(int index) {
    return index < Ofdm.EDGE ? index - Ofdm.EDGE : index - Ofdm.EDGE + 1;
  }

  /** A subcarrier's place in {@link #SUBCARRIERS}. */
  public static int index(int subcarrier) {
    if (subcarrier == 0 || Math.abs(subcarrier) > Ofdm.EDGE) {
      throw new IllegalArgumentException("subcarrier " + subcarrier + " is not used");
    }
    return subcarrier < 0 ? subcarrier + Ofdm.EDGE : subcarrier + Ofdm.EDGE - 1;
  }
}
