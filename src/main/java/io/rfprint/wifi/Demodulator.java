package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.SampleWindow;

/** Turns a synchronised frame's samples back into tones; the inverse of {@link Modulator}. */
final class Demodulator {
  private final Fft fft = new Fft(Ofdm.FFT_SIZE);
  private final SampleWindow window;

  Demodulator(SampleWindow window) {
    this.window = window;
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

  /** The same, in a workspace that the next call overwrites. */
  Fft transform(Lock lock, int offset, int early, int symbols) {
    int from = offset - early;
    window.fill(lock.start() + from + (long) symbols * Ofdm.FFT_SIZE);
    float[] i = window.samples().i();
    float[] q = window.samples().q();
    int first = window.index(lock.start() + from);
    double scale = Math.sqrt(Tones.COUNT) / (Ofdm.FFT_SIZE * symbols);
    double re = scale * Math.cos(lock.step() * from);
    double im = -scale * Math.sin(lock.step() * from);
    double stepRe = Math.cos(lock.step());
    double stepIm = -Math.sin(lock.step());
    fft.clear();
    for (int n = 0; n < symbols * Ofdm.FFT_SIZE; n++) {
      double x = i[first + n] - lock.dcI();
      double y = q[first + n] - lock.dcQ();
      int bin = n - early;
      fft.set(bin, fft.re(bin) + x * re - y * im, fft.im(bin) + x * im + y * re);
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
    fft.forward();
    return fft;
  }
}
