package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;

/** Finds a frame's timing by correlating with the two known L-LTF symbols. */
final class LongSymbolSearch {
  /** The number of starts that are tried. */
  static final int STARTS = Detector.EARLIEST + Detector.LATEST;

  private static final int N = Ofdm.FFT_SIZE;
  private static final int SIZE = 512;
  private static final int SPAN = STARTS + 2 * N;

  private final Fft fft = new Fft(SIZE);
  private final Fft template = new Fft(SIZE);
  private final double[] energyBefore = new double[SPAN + 1];

  /**
   * The best timing.
   *
   * @param start the frame's first sample, on its strongest path
   * @param share the part of L-LTF's energy that this path explains: 1 over a cable, about 0.03 in
   *     noise, NaN in silence
   */
  record Match(long start, double share) {}

  LongSymbolSearch() {
    Samples symbol = new Modulator().modulate(Preamble.LONG, 0, N);
    for (int n = 0; n < N; n++) {
      template.set(n, symbol.i()[n], symbol.q()[n]);
    }
    template.forward();
  }

  /** Tries each start from {@code earliest} on, for a carrier offset in radians per sample. */
  Match find(SampleWindow window, long earliest, double step) {
    window.fill(earliest + Ofdm.LONG_START + SPAN);
    load(window.samples(), window.index(earliest + Ofdm.LONG_START), step);
    fft.forward();
    for (int k = 0; k < SIZE; k++) {
      fft.set(
          k,
          (fft.re(k) * template.re(k) + fft.im(k) * template.im(k)) / SIZE,
          (fft.im(k) * template.re(k) - fft.re(k) * template.im(k)) / SIZE);
    }
    fft.inverse();
    int best = 0;
    for (int n = 1; n < STARTS; n++) {
      // A product, because both symbols must match: one alone also does 64 samples off.
      if (power(n) * power(n + N) > power(best) * power(best + N)) {
        best = n;
      }
    }
    double energy = energyBefore[best + 2 * N] - energyBefore[best];
    return new Match(earliest + best, 2 * Math.sqrt(power(best) * power(best + N)) / (N * energy));
  }

  private void load(Samples samples, int first, double step) {
    double meanI = 0;
    double meanQ = 0;
    for (int n = first; n < first + SPAN; n++) {
      meanI += samples.i()[n] / SPAN;
      meanQ += samples.q()[n] / SPAN;
    }
    double re = 1;
    double im = 0;
    double stepRe = Math.cos(step);
    double stepIm = -Math.sin(step);
    fft.clear();
    for (int n = 0; n < SPAN; n++) {
      double x = samples.i()[first + n] - meanI;
      double y = samples.q()[first + n] - meanQ;
      fft.set(n, x * re - y * im, x * im + y * re);
      energyBefore[n + 1] = energyBefore[n] + x * x + y * y;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  private double power(int lag) {
    return fft.re(lag) * fft.re(lag) + fft.im(lag) * fft.im(lag);
  }
}
