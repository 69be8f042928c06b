package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;

/** Turns tones into samples. Tones of unit mean power give samples of unit mean power. */
public final class Modulator {
  private final Fft fft = new Fft(Ofdm.FFT_SIZE);

  /** The symbol continued periodically to {@code length} samples, after a cyclic prefix. */
  public Samples modulate(Tones tones, int prefix, int length) {
    double scale = 1 / Math.sqrt(Tones.COUNT);
    fft.clear();
    for (int k : Tones.SUBCARRIERS) {
      fft.set(k, scale * tones.re(k), scale * tones.im(k));
    }
    fft.inverse();
    Samples samples = new Samples(length);
    for (int n = 0; n < length; n++) {
      samples.i()[n] = (float) fft.re(n - prefix);
      samples.q()[n] = (float) fft.im(n - prefix);
    }
    return samples;
  }
}
