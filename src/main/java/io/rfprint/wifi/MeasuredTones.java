package io.rfprint.wifi;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A value on each subcarrier of a {@link ToneSet}, lowest first. Without phases, {@code re} holds
 * the amplitudes and {@code im} zeros. The arrays are shared, and must not be changed.
 */
public record MeasuredTones(ToneSet set, double[] re, double[] im) {
  public MeasuredTones {
    if (re.length != set.size() || im.length != set.size()) {
      throw new IllegalArgumentException(
          re.length + " and " + im.length + " values do not fit " + set);
    }
  }

  /** From the real and imaginary part on each subcarrier. */
  public static MeasuredTones of(
      ToneSet set, IntToDoubleFunction real, IntToDoubleFunction imaginary) {
    double[] re = new double[set.size()];
    double[] im = new double[re.length];
    for (int n = 0; n < re.length; n++) {
      re[n] = real.applyAsDouble(set.subcarriers().get(n));
      im[n] = imaginary.applyAsDouble(set.subcarriers().get(n));
    }
    return new MeasuredTones(set, re, im);
  }

  public double power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  public double meanPower() {
    double sum = 0;
    for (int n = 0; n < re.length; n++) {
      sum += power(n);
    }
    return sum / re.length;
  }

  /** In a fresh array. */
  public double[] amplitudes() {
    double[] amplitudes = new double[re.length];
    Arrays.setAll(amplitudes, n -> Math.sqrt(power(n)));
    return amplitudes;
  }

  /** The values on some of its subcarriers. */
  public MeasuredTones on(ToneSet part) {
    return part.subcarriers().equals(set.subcarriers())
        ? this
        : of(part, k -> re[index(k)], k -> im[index(k)]);
  }

  /** The 52 subcarriers of a legacy frame, which it must have. */
  public Tones legacy() {
    MeasuredTones part = on(ToneSet.LEGACY);
    return new Tones(part.re, part.im);
  }

  /** At unit mean power, and moved in time so that the mean delay of their paths is zero. */
  public MeasuredTones centred() {
    List<Integer> subcarriers = set.subcarriers();
    // The usual gap is 1, and 2 or 4 where a tool groups subcarriers.
    int gap =
        Math.max(
            1, (subcarriers.get(re.length - 1) - subcarriers.get(0) + re.length / 2) / re.length);
    double real = 0;
    double imaginary = 0;
    for (int n = 1; n < re.length; n++) {
      if (subcarriers.get(n) - subcarriers.get(n - 1) == gap) {
        real += re[n] * re[n - 1] + im[n] * im[n - 1];
        imaginary += im[n] * re[n - 1] - re[n] * im[n - 1];
      }
    }
    double slope = -Math.atan2(imaginary, real) / gap;
    double stepCos = Math.cos(slope);
    double stepSin = Math.sin(slope);
    int k = subcarriers.get(0);
    double cos = Math.cos(slope * k) / Math.sqrt(meanPower());
    double sin = Math.sin(slope * k) / Math.sqrt(meanPower());
    MeasuredTones turned = new MeasuredTones(set, new double[re.length], new double[re.length]);
    for (int n = 0; n < re.length; n++) {
      for (; k < subcarriers.get(n); k++) {
        double next = cos * stepCos - sin * stepSin;
        sin = cos * stepSin + sin * stepCos;
        cos = next;
      }
      turned.re[n] = re[n] * cos - im[n] * sin;
      turned.im[n] = im[n] * cos + re[n] * sin;
    }
    return turned;
  }

  private int index(int subcarrier) {
    int index = Collections.binarySearch(set.subcarriers(), subcarrier);
    if (index < 0) {
      throw new IllegalArgumentException("subcarrier " + subcarrier + " is not among " + set);
    }
    return index;
  }
}
