package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.SampleWindow;

/** Turns a synchronised frame's samples back into tones; the inverse of {@link Modulator}. */
final class Demodulator {
  private static final double SCALE = Math.sqrt(Tones.COUNT) / Ofdm.FFT_SIZE;

  private final Fft fft = new Fft(Ofdm.FFT_SIZE);
  private final SampleWindow window;
  private final Unwinding unwinding;

  Demodulator(SampleWindow window, Unwinding unwinding) {
    this.window = window;
    this.unwinding = unwinding;
  }

  /**
   * The mean of a repeated symbol, with DC and frequency offset removed.
   *
   * @param offset where the first symbol proper begins, counted from the frame's start
   * @param early how many samples before that, inside the cyclic prefix, the FFT window opens; it
   *     does not turn the tones' phase
   */
  Tones tones(Lock lock, int offset, int early, int symbols) {
    transform(lock, offset, early, symbols);
    double[] re = new double[Tones.COUNT];
    double[] im = new double[Tones.COUNT];
    for (int n = 0; n < Tones.COUNT; n++) {
      re[n] = fft.re(Tones.subcarrier(n));
      im[n] = fft.im(Tones.subcarrier(n));
    }
    return new Tones(re, im);
  }

  /**
   * One symbol, for a caller that finds the common phase itself, in a workspace that the next call
   * overwrites.
   */
  Fft transformAtAnyPhase(Lock lock, int offset, int early) {
    long from = lock.start() + offset - early;
    window.fill(from + Ofdm.FFT_SIZE);
    unwinding.set(lock.step());
    float[] i = window.samples().i();
    float[] q = window.samples().q();
    int first = window.index(from);
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      double x = (i[first + n] - lock.dcI()) * SCALE;
      double y = (q[first + n] - lock.dcQ()) * SCALE;
      double cos = unwinding.re[n];
      double sin = unwinding.im[n];
      fft.set(n - early, x * cos - y * sin, x * sin + y * cos);
    }
    fft.forward();
    return fft;
  }

  private void transform(Lock lock, int offset, int early, int symbols) {
    int from = offset - early;
    window.fill(lock.start() + from + (long) symbols * Ofdm.FFT_SIZE);
    unwinding.set(lock.step());
    double scale = SCALE / symbols;
    fft.clear();
    for (int at = from; at < from + symbols * Ofdm.FFT_SIZE; at += Ofdm.FFT_SIZE) {
      double phase = -lock.step() * at;
      addSymbol(
          lock,
          window.index(lock.start() + at),
          early,
          scale * Math.cos(phase),
          scale * Math.sin(phase));
    }
    fft.forward();
  }

  private void addSymbol(Lock lock, int first, int early, double re, double im) {
    float[] i = window.samples().i();
    float[] q = window.samples().q();
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      double x = i[first + n] - lock.dcI();
      double y = q[first + n] - lock.dcQ();
      double cos = re * unwinding.re[n] - im * unwinding.im[n];
      double sin = re * unwinding.im[n] + im * unwinding.re[n];
      int bin = n - early;
      fft.set(bin, fft.re(bin) + x * cos - y * sin, fft.im(bin) + x * sin + y * cos);
    }
  }
}
