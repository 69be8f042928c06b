package io.rfprint.capture.csi;

import io.rfprint.wifi.Ofdm;
import java.util.Arrays;

/**
 * 20 MHz of a report's bins. Every frame that covers it fills the 52 legacy tones, and from those
 * it judges whether a neighbouring bin holds a tone too. It works with medians, since single bins
 * can hold anything.
 */
final class Subchannel {
  static final int EDGE = 26;

  private static final int HALF = Ofdm.FFT_SIZE / 2;

  /** The farthest from the legacy tones that a bin is judged. */
  private static final int REACH = 4;

  /** How many tones a prediction averages. */
  private static final int SPAN = 3;

  /** Filters bend the band's edge, so a prediction is off by this share of its power. */
  private static final double ROLL_OFF = 0.15;

  /** An empty bin holds at least this share of the tones' power, from leakage and rounding. */
  private static final double LEAKAGE = 3e-4;

  /** The weight of a third explanation of a bin: a spur, or one of a Raspberry Pi's constants. */
  private static final double STRAY = 0.02;

  /** Noise alone reaches this agreement of 50 phase steps once in 3,000 times. */
  private static final double COHERENT = 0.4;

  /** The median of a squared normal variable, as a share of its mean. */
  private static final double REAL_MEDIAN = 0.455;

  /** The same for a complex one. */
  private static final double COMPLEX_MEDIAN = Math.log(2);

  private final double[] re;
  private final double[] im;
  private final double[] amplitudes = new double[Ofdm.FFT_SIZE];
  private final double[] scratch = new double[Ofdm.FFT_SIZE];
  private final double[] predictionErrors = new double[REACH + 1];
  private final double power;
  private final double noise;
  private final double coherence;

  /** From the bins of a whole report, lowest first. */
  Subchannel(double[] real, double[] imaginary, int index) {
    re = Arrays.copyOfRange(real, index * Ofdm.FFT_SIZE, (index + 1) * Ofdm.FFT_SIZE);
    im = Arrays.copyOfRange(imaginary, index * Ofdm.FFT_SIZE, (index + 1) * Ofdm.FFT_SIZE);
    Arrays.setAll(amplitudes, n -> Math.sqrt(square(re[n]) + square(im[n])));
    coherence = removeDelay();
    int count = 0;
    for (int k = -EDGE; k <= EDGE; k++) {
      if (k != 0) {
        scratch[count++] = square(amplitudes[HALF + k]);
      }
    }
    power = median(count);
    count = 0;
    for (int k = 1 - EDGE; k < EDGE; k++) {
      if (Math.abs(k) > 1) {
        int n = HALF + k;
        scratch[count++] = square(amplitudes[n - 1] - 2 * amplitudes[n] + amplitudes[n + 1]);
      }
    }
    // Half of the noise moves an amplitude, and a second difference has six times that variance.
    noise = median(count) / REAL_MEDIAN / 3 + LEAKAGE * power;
  }

  /** The median over its legacy tones. */
  double power() {
    return power;
  }

  /** Whether its phases run on from tone to tone, as a channel's do and those of noise do not. */
  boolean coherent() {
    return coherence > COHERENT;
  }

  /**
   * The log of the odds that bin {@code k}, which is the centre or lies just beyond the legacy
   * tones, continues the channel and is not empty. It is near 0 in a fade, and for a stray value.
   */
  double evidence(int k) {
    if (power == 0) {
      return 0;
    }
    int from = k == 0 ? -1 : Integer.signum(k) * EDGE;
    int away = Integer.signum(from - k);
    double expectedRe = mean(re, from, away);
    double expectedIm = mean(im, from, away);
    double spread =
        Math.max(noise, predictionError(Math.abs(k - from)))
            + ROLL_OFF * (square(expectedRe) + square(expectedIm));
    double found = square(amplitudes[HALF + k]);
    double miss = square(re[HALF + k] - expectedRe) + square(im[HALF + k] - expectedIm);
    double stray = STRAY / (power + found);
    return Math.log(
        (Math.exp(-miss / spread) / spread + stray) / (Math.exp(-found / noise) / noise + stray));
  }

  /** The variance of the same prediction among the legacy tones, where the answer is known. */
  private double predictionError(int distance) {
    if (predictionErrors[distance] == 0) {
      int count = 0;
      for (int side = -1; side <= 1; side += 2) {
        for (int k = SPAN + distance; k <= EDGE; k++) {
          int from = side * (k - distance);
          scratch[count++] =
              square(re[HALF + side * k] - mean(re, from, -side))
                  + square(im[HALF + side * k] - mean(im, from, -side));
        }
      }
      predictionErrors[distance] = median(count) / COMPLEX_MEDIAN;
    }
    return predictionErrors[distance];
  }

  /** Turns the bins back by their mean phase step, and gives the steps' agreement, from 0 to 1. */
  private double removeDelay() {
    double real = 0;
    double imaginary = 0;
    for (int n = HALF - EDGE + 1; n <= HALF + EDGE; n++) {
      double size = amplitudes[n] * amplitudes[n - 1];
      if (n != HALF && n != HALF + 1 && size > 0) {
        real += (re[n] * re[n - 1] + im[n] * im[n - 1]) / size;
        imaginary += (im[n] * re[n - 1] - re[n] * im[n - 1]) / size;
      }
    }
    double length = Math.sqrt(square(real) + square(imaginary));
    double cos = 1;
    double sin = 0;
    for (int n = 0; length > 0 && n < re.length; n++) {
      double turned = re[n] * cos + im[n] * sin;
      im[n] = im[n] * cos - re[n] * sin;
      re[n] = turned;
      double next = (cos * real - sin * imaginary) / length;
      sin = (cos * imaginary + sin * real) / length;
      cos = next;
    }
    return length / (2 * EDGE - 2);
  }

  private double median(int count) {
    Arrays.sort(scratch, 0, count);
    return scratch[count / 2];
  }

  private static double mean(double[] part, int from, int step) {
    double sum = 0;
    for (int n = 0; n < SPAN; n++) {
      sum += part[HALF + from + n * step];
    }
    return sum / SPAN;
  }

  private static double square(double value) {
    return value * value;
  }
}
