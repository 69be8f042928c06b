package io.rfprint.wifi;

import io.rfprint.dsp.Samples;
import org.apache.commons.math3.complex.Complex;

/**
 * Estimates the receiver's DC offset under a preamble.
 *
 * <p>A plain mean would take some of the subcarriers next to DC with it, by an amount that depends
 * on the carrier offset, and so turn that offset into a fingerprint. Once the offset is undone,
 * though, each period of the preamble sums to zero. What remains in period p is d·g(p) + l: the
 * receiver's DC d, now rotating, and the transmitter's carrier leakage l, which sits on the unused
 * subcarrier and does no harm. This solves for d by least squares.
 */
final class ReceiverDc {
  /** Settles the split between the two DC terms when the carrier offset is too small to. */
  private static final double LEAKAGE_RIDGE = 0.01;

  /** Of each field, so many samples are used. */
  private static final int USED = 2 * Ofdm.FFT_SIZE;

  private final Unwinding unwinding;

  // Sums over the periods: of g, of the samples' sum y, and of g*·y and |g|² over the length.
  private double gRe;
  private double gIm;
  private double yRe;
  private double yIm;
  private double gyRe;
  private double gyIm;
  private double gg;

  ReceiverDc(Unwinding unwinding) {
    this.unwinding = unwinding;
  }

  /** From the last 128 samples of L-STF and of L-LTF, which begin at those indices. */
  Complex estimate(Samples samples, int shortFirst, int longFirst, double step) {
    unwinding.set(step);
    gRe = gIm = yRe = yIm = gyRe = gyIm = gg = 0;
    addField(samples, shortFirst, Ofdm.SHORT_PERIOD, 0);
    addField(samples, longFirst, Ofdm.FFT_SIZE, -step * (longFirst - shortFirst));
    double weight = 2 * USED * (1 + LEAKAGE_RIDGE);
    double divisor = gg - (gRe * gRe + gIm * gIm) / weight;
    return new Complex(
        (gyRe - (gRe * yRe + gIm * yIm) / weight) / divisor,
        (gyIm - (gRe * yIm - gIm * yRe) / weight) / divisor);
  }

  private void addField(Samples samples, int first, int period, double phase) {
    double[] cos = unwinding.re;
    double[] sin = unwinding.im;
    double onesRe = 0;
    double onesIm = 0;
    for (int n = 0; n < period; n++) {
      onesRe += cos[n];
      onesIm += sin[n];
    }
    double re = Math.cos(phase);
    double im = Math.sin(phase);
    for (int from = first; from < first + USED; from += period) {
      double sumRe = 0;
      double sumIm = 0;
      for (int n = 0; n < period; n++) {
        sumRe += samples.i()[from + n] * cos[n] - samples.q()[from + n] * sin[n];
        sumIm += samples.i()[from + n] * sin[n] + samples.q()[from + n] * cos[n];
      }
      gRe += onesRe * re - onesIm * im;
      gIm += onesRe * im + onesIm * re;
      yRe += sumRe * re - sumIm * im;
      yIm += sumRe * im + sumIm * re;
      gyRe += (onesRe * sumRe + onesIm * sumIm) / period;
      gyIm += (onesRe * sumIm - onesIm * sumRe) / period;
      gg += (onesRe * onesRe + onesIm * onesIm) / period;
      double next = re * cos[period] - im * sin[period];
      im = re * sin[period] + im * cos[period];
      re = next;
    }
  }
}
