package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;

/** Finds a frame's timing by correlating with the two known L-LTF symbols. */
final class LongSymbolSearch {
  private static final int STARTS = Detector.EARLIEST + Detector.LATEST;
  private static final int N = Ofdm.FFT_SIZE;
  private static final int SPAN = STARTS + 2 * N;

  private final Fft fft = new Fft(SPAN);
  private final Fft template = new Fft(SPAN);
  private final Unwinding unwinding = new Unwinding();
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
      template.set(n, symbol.i()[n] / SPAN, symbol.q()[n] / SPAN);
    }
    template.forward();
  }

  /** Tries each start from {@code earliest} on, for a carrier offset in radians per sample. */
  Match find(SampleWindow window, long earliest, double step) {
    window.fill(earliest + Ofdm.LONG_START + SPAN);
    load(window.samples(), window.index(earliest + Ofdm.LONG_START), step);
    fft.forward();
    // The conjugate of the correlation, which has the same power.
    fft.conjugateTimes(template);
    fft.forward();
    int best = strongest();
    double energy = energyBefore[best + 2 * N] - energyBefore[best];
    return new Match(earliest + best, 2 * Math.sqrt(both(best)) / (N * energy));
  }

  private void load(Samples samples, int first, double step) {
    float[] i = samples.i();
    float[] q = samples.q();
    double meanI = 0;
    double meanQ = 0;
    for (int n = first; n < first + SPAN; n++) {
      meanI += i[n];
      meanQ += q[n];
    }
    meanI /= SPAN;
    meanQ /= SPAN;
    unwinding.set(step);
    double re = 1;
    double im = 0;
    double energy = 0;
    for (int symbol = 0; symbol < SPAN; symbol += N) {
      for (int n = 0; n < N; n++) {
        double x = i[first + symbol + n] - meanI;
        double y = q[first + symbol + n] - meanQ;
        double cos = re * unwinding.re[n] - im * unwinding.im[n];
        double sin = re * unwinding.im[n] + im * unwinding.re[n];
        fft.set(symbol + n, x * cos - y * sin, x * sin + y * cos);
        energy += x * x + y * y;
        energyBefore[symbol + n + 1] = energy;
      }
      double next = re * unwinding.re[N] - im * unwinding.im[N];
      im = re * unwinding.im[N] + im * unwinding.re[N];
      re = next;
    }
  }

  private int strongest() {
    int best = 0;
    double highest = 0;
    for (int lag = 0; lag < STARTS; lag++) {
      double product = both(lag);
      if (product > highest) {
        best = lag;
        highest = product;
      }
    }
    return best;
  }

  /** A product, because both symbols must match: one alone also does 64 samples off. */
  private double both(int lag) {
    return fft.power(lag) * fft.power(lag + N);
  }
}
