package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;

/** Turns tones into samples. Tones of unit mean power give samples of unit mean power. */
public final class Modulator {
  private static final double SCALE = 1 / Math.sqrt(Tones.COUNT);

  private final Fft fft = new Fft(Ofdm.FFT_SIZE);

  /** The symbol continued periodically to {@code length} samples, after a cyclic prefix. */
  public Samples modulate(Tones tones, int prefix, int length) {
    for (int k : Tones.SUBCARRIERS) {
      set(k, tones.re(k), tones.im(k));
    }
    Samples samples = new Samples(length);
    write(prefix, length, samples, 0);
    return samples;
  }

  /** Sets one tone of the next symbol. */
  void set(int subcarrier, double re, double im) {
    fft.set(subcarrier, SCALE * re, SCALE * im);
  }

  /** Writes that symbol, and begins an empty one. */
  void write(int prefix, int length, Samples into, int at) {
    fft.inverse();
    for (int n = 0; n < length; n++) {
      into.i()[at + n] = (float) fft.re(n - prefix);
      into.q()[at + n] = (float) fft.im(n - prefix);
    }
    fft.clear();
  }
}
