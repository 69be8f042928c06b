package io.rfprint.wifi;

import io.rfprint.dsp.SampleWindow;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathUtils;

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

  private final SampleWindow window;
  private final ReceiverDc receiverDc;
  private double productRe;
  private double productIm;
  private double energy;

  Synchroniser(SampleWindow window, Unwinding unwinding) {
    this.window = window;
    receiverDc = new ReceiverDc(unwinding);
  }

  Lock lock(long start) {
    correlate(start + SHORT_START - EARLY, Ofdm.SHORT_PERIOD, SHORT_PERIODS - 1);
    return lock(start, Math.atan2(productIm, productRe) / Ofdm.SHORT_PERIOD);
  }

  /** L-LTF gives the offset only to a whole number of subcarriers; {@code coarse} picks that. */
  Lock lock(long start, double coarse) {
    correlate(start + Ofdm.LONG_START - EARLY, Ofdm.FFT_SIZE, 1);
    double residual = Math.atan2(productIm, productRe) - coarse * Ofdm.FFT_SIZE;
    double step = coarse + MathUtils.normalizeAngle(residual, 0) / Ofdm.FFT_SIZE;
    double signal = Math.sqrt(productRe * productRe + productIm * productIm);
    double snr = signal / Math.max(energy - signal, signal / HIGHEST_SNR);
    int first = window.index(start - EARLY);
    Complex dc =
        receiverDc.estimate(window.samples(), first + SHORT_START, first + Ofdm.LONG_START, step);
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
      addPair(i, q, window.index(position) + pair * period, period);
    }
  }

  private void addPair(float[] i, float[] q, int first, int period) {
    double sumAi = 0;
    double sumAq = 0;
    double sumBi = 0;
    double sumBq = 0;
    double re = 0;
    double im = 0;
    double power = 0;
    for (int n = first; n < first + period; n++) {
      double ai = i[n];
      double aq = q[n];
      double bi = i[n + period];
      double bq = q[n + period];
      sumAi += ai;
      sumAq += aq;
      sumBi += bi;
      sumBq += bq;
      re += bi * ai + bq * aq;
      im += bq * ai - bi * aq;
      power += ai * ai + aq * aq + bi * bi + bq * bq;
    }
    productRe += re - (sumBi * sumAi + sumBq * sumAq) / period;
    productIm += im - (sumBq * sumAi - sumBi * sumAq) / period;
    energy +=
        (power - (sumAi * sumAi + sumAq * sumAq + sumBi * sumBi + sumBq * sumBq) / period) / 2;
  }
}
