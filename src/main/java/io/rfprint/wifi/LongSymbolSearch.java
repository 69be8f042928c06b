package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;

/**
 * Finds a frame's timing by correlating with the two known L-LTF symbols. It first tries the few
 * starts that one symbol's worth of samples suggests, and all of them only if none is convincing.
 */
final class LongSymbolSearch {
  private static final int STARTS = Detector.EARLIEST + Detector.LATEST;
  private static final int N = Ofdm.FFT_SIZE;
  private static final int SPAN = STARTS + 2 * N;

  /** From here on, one symbol's worth lies inside L-LTF or its guard for all usual starts. */
  private static final int INSIDE = SPAN / 2 - N / 2;

  /** A start is tried if that symbol gives it this share of the best one's power. */
  private static final double RIVAL = 0.4;

  private static final double CONVINCING_SHARE = 0.35;

  private final Samples symbol = new Modulator().modulate(Preamble.LONG, 0, N);
  private final Fft whole = new Fft(SPAN);
  private final Fft wholeTemplate = template(SPAN);
  private final Fft part = new Fft(N);
  private final Fft partTemplate = template(N);
  private final Unwinding unwinding = new Unwinding();

  // The span without its mean and carrier offset.
  private final double[] re = new double[SPAN];
  private final double[] im = new double[SPAN];
  private final double[] energyBefore = new double[SPAN + 1];

  // The best lag so far, and the product of its two symbols' powers. Both must match, since one
  // alone also does 64 samples off.
  private int best;
  private double highest;

  /**
   * The best timing.
   *
   * @param start the frame's first sample, on its strongest path
   * @param share the part of L-LTF's energy that this path explains: 1 over a cable, about 0.03 in
   *     noise, NaN in silence
   */
  record Match(long start, double share) {}

  /** Tries each start from {@code earliest} on, for a carrier offset in radians per sample. */
  Match find(SampleWindow window, long earliest, double step) {
    window.fill(earliest + Ofdm.LONG_START + SPAN);
    load(window.samples(), window.index(earliest + Ofdm.LONG_START), step);
    trySuggested();
    if (!(share() > CONVINCING_SHARE)) {
      tryAll();
    }
    return new Match(earliest + best, share());
  }

  private Fft template(int size) {
    Fft template = new Fft(size);
    for (int n = 0; n < N; n++) {
      template.set(n, symbol.i()[n] / size, symbol.q()[n] / size);
    }
    template.forward();
    return template;
  }

  private void load(Samples samples, int first, double step) {
    float[] i = samples.i();
    float[] q = samples.q();
    double meanI = 0;
    double meanQ = 0;
    for (int n = first; n < first + SPAN; n += 2) {
      meanI += (double) i[n] + i[n + 1];
      meanQ += (double) q[n] + q[n + 1];
    }
    meanI /= SPAN;
    meanQ /= SPAN;
    unwinding.set(step);
    double turnRe = 1;
    double turnIm = 0;
    double energy = 0;
    for (int from = 0; from < SPAN; from += N) {
      for (int n = 0; n < N; n++) {
        double x = i[first + from + n] - meanI;
        double y = q[first + from + n] - meanQ;
        double cos = turnRe * unwinding.re[n] - turnIm * unwinding.im[n];
        double sin = turnRe * unwinding.im[n] + turnIm * unwinding.re[n];
        re[from + n] = x * cos - y * sin;
        im[from + n] = x * sin + y * cos;
        energy += x * x + y * y;
        energyBefore[from + n + 1] = energy;
      }
      double next = turnRe * unwinding.re[N] - turnIm * unwinding.im[N];
      turnIm = turnRe * unwinding.im[N] + turnIm * unwinding.re[N];
      turnRe = next;
    }
  }

  /** A circular correlation gives the start, to a whole number of symbols. */
  private void trySuggested() {
    correlate(part, partTemplate, INSIDE, N);
    double peak = 0;
    for (int lag = 0; lag < N; lag++) {
      peak = part.power(lag) > peak ? part.power(lag) : peak;
    }
    best = 0;
    highest = 0;
    // A path that falls far short in this one symbol will not convince, so it is not tried.
    double least = RIVAL * CONVINCING_SHARE * N * (energyBefore[INSIDE + N] - energyBefore[INSIDE]);
    for (int lag = 0; lag < N && peak > least; lag++) {
      if (part.power(lag - INSIDE) > RIVAL * peak) {
        double middle = power(lag + N);
        consider(lag, power(lag) * middle);
        consider(lag + N, middle * power(lag + 2 * N));
      }
    }
  }

  private void tryAll() {
    correlate(whole, wholeTemplate, 0, SPAN);
    highest = 0;
    for (int lag = 0; lag < STARTS; lag++) {
      consider(lag, whole.power(lag) * whole.power(lag + N));
    }
  }

  /** Leaves the conjugate of the correlation, which has the same power. */
  private void correlate(Fft fft, Fft template, int from, int size) {
    for (int n = 0; n < size; n++) {
      fft.set(n, re[from + n], im[from + n]);
    }
    fft.forward();
    fft.conjugateTimes(template);
    fft.forward();
  }

  private double power(int lag) {
    float[] i = symbol.i();
    float[] q = symbol.q();
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < N; n++) {
      sumRe += re[lag + n] * i[n] + im[lag + n] * q[n];
      sumIm += im[lag + n] * i[n] - re[lag + n] * q[n];
    }
    return sumRe * sumRe + sumIm * sumIm;
  }

  private void consider(int lag, double product) {
    if (product > highest) {
      best = lag;
      highest = product;
    }
  }

  private double share() {
    return 2 * Math.sqrt(highest) / (N * (energyBefore[best + 2 * N] - energyBefore[best]));
  }
}
