package io.rfprint.wifi;

import io.rfprint.dsp.SampleWindow;
import org.apache.commons.math3.complex.Complex;

/** Estimates carrier offset, DC offset and SNR from a preamble whose start is known. */
final class Synchroniser {
  /**
   * The preamble's FFT windows open this many samples before the strongest path's symbols do. That
   * leaves 20 of L-LTF's 32 guard samples to later paths, and 12 to earlier ones and to the cyclic
   * shifts of multi-antenna transmitters.
   */
  static final int EARLY = 12;

  /** The last eight periods of L-STF are used; the first two hold the transmitter's turn-on. */
  static final int SHORT_START = Ofdm.SHORT_FIELD - 2 * Ofdm.FFT_SIZE;

  private static final int SHORT_PERIODS = 8;
  private static final double HIGHEST_SNR = 1e10;

  /** Settles the split between the two DC terms when the carrier offset is too small to. */
  private static final double LEAKAGE_RIDGE = 0.01;

  private final SampleWindow window;
  private double productRe;
  private double productIm;
  private double energy;

  Synchroniser(SampleWindow window) {
    this.window = window;
  }

  /** The carrier offset within ±625 kHz, in radians per sample, from {@code periods} of L-STF. */
  double coarseStep(long position, int periods) {
    correlate(position, Ofdm.SHORT_PERIOD, periods - 1);
    return Math.atan2(productIm, productRe) / Ofdm.SHORT_PERIOD;
  }

  Lock lock(long start) {
    return lock(start, coarseStep(start + SHORT_START - EARLY, SHORT_PERIODS));
  }

  /** L-LTF gives the offset only to a whole number of subcarriers; {@code coarse} picks that. */
  Lock lock(long start, double coarse) {
    correlate(start + Ofdm.LONG_START - EARLY, Ofdm.FFT_SIZE, 1);
    double residual = Math.atan2(productIm, productRe) - coarse * Ofdm.FFT_SIZE;
    double step = coarse + Math.IEEEremainder(residual, 2 * Math.PI) / Ofdm.FFT_SIZE;
    double signal = Math.hypot(productRe, productIm);
    double snr = signal / Math.max(energy - signal, signal / HIGHEST_SNR);
    Complex dc = receiverDc(start, step);
    return new Lock(start, step, dc.getReal(), dc.getImaginary(), snr);
  }

  /** Sums each period times the conjugate of the one before, and their energy, without means. */
  private void correlate(long position, int period, int pairs) {
    window.fill(position + (long) period * (pairs + 1));
    float[] i = window.samples().i();
    float[] q = window.samples().q();
    productRe = 0;
    productIm = 0;
    energy = 0;
    for (int pair = 0; pair < pairs; pair++) {
      int first = window.index(position) + pair * period;
      double meanAi = mean(i, first, period);
      double meanAq = mean(q, first, period);
      double meanBi = mean(i, first + period, period);
      double meanBq = mean(q, first + period, period);
      for (int n = first; n < first + period; n++) {
        double ai = i[n] - meanAi;
        double aq = q[n] - meanAq;
        double bi = i[n + period] - meanBi;
        double bq = q[n + period] - meanBq;
        productRe += bi * ai + bq * aq;
        productIm += bq * ai - bi * aq;
        energy += (ai * ai + aq * aq + bi * bi + bq * bq) / 2;
      }
    }
  }

  /**
   * A plain mean would take some of the subcarriers next to DC with it, by an amount that depends
   * on the carrier offset, and so turn that offset into a fingerprint. Once the offset is undone,
   * though, each period of the preamble sums to zero. What remains in period p is d·g(p) + l: the
   * receiver's DC d, now rotating, and the transmitter's carrier leakage l, which sits on the
   * unused subcarrier and does no harm. This solves for d by least squares.
   */
  private Complex receiverDc(long start, double step) {
    Complex sumG = Complex.ZERO;
    Complex sumY = Complex.ZERO;
    Complex sumGy = Complex.ZERO;
    double sumGg = 0;
    for (int p = 0; p < SHORT_PERIODS + 2; p++) {
      int length = p < SHORT_PERIODS ? Ofdm.SHORT_PERIOD : Ofdm.FFT_SIZE;
      int offset =
          p < SHORT_PERIODS
              ? SHORT_START + p * length
              : Ofdm.LONG_START + (p - SHORT_PERIODS) * length;
      double re = Math.cos(step * (offset - EARLY));
      double im = -Math.sin(step * (offset - EARLY));
      Complex g = rotatedSum(-1, length, re, im, step);
      Complex y = rotatedSum(window.index(start + offset - EARLY), length, re, im, step);
      sumG = sumG.add(g);
      sumY = sumY.add(y);
      sumGy = sumGy.add(g.conjugate().multiply(y).divide(length));
      sumGg += g.conjugate().multiply(g).getReal() / length;
    }
    double weight = 4 * Ofdm.FFT_SIZE * (1 + LEAKAGE_RIDGE);
    return sumGy
        .subtract(sumG.conjugate().multiply(sumY).divide(weight))
        .divide(sumGg - sumG.conjugate().multiply(sumG).getReal() / weight);
  }

  /** Σ x(n)·(re + j·im)·exp(−j·step·n), where x is all ones if {@code first} is negative. */
  private Complex rotatedSum(int first, int length, double re, double im, double step) {
    double stepRe = Math.cos(step);
    double stepIm = -Math.sin(step);
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < length; n++) {
      double x = first < 0 ? 1 : window.samples().i()[first + n];
      double y = first < 0 ? 0 : window.samples().q()[first + n];
      sumRe += x * re - y * im;
      sumIm += x * im + y * re;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
    return new Complex(sumRe, sumIm);
  }

  private static double mean(float[] values, int first, int count) {
    double sum = 0;
    for (int n = first; n < first + count; n++) {
      sum += values[n];
    }
    return sum / count;
  }
}
