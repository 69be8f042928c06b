package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;
import org.apiguardian.api.API;

/** Measures clips that each hold the start of one frame. Not for sharing between threads. */
@API(status = INTERNAL)
public final class ClipReceiver {
  private final Receiver receiver = new Receiver();
  private final Fft fft = new Fft(Ofdm.FFT_SIZE);
  private long doubtful;

  /** It is on the clip that was measured last. */
  public Receiver receiver() {
    return receiver;
  }

  /** The clips in which no preamble showed, and that were taken to begin with one. */
  public long doubtful() {
    return doubtful;
  }

  /** Without {@code hasLongField}, only the frame's offset and its short tones have a meaning. */
  public Frame measure(Samples clip, boolean hasLongField) {
    if (!hasLongField) {
      Samples field = new Samples(2 * Ofdm.FFT_SIZE);
      field.add(clip, Synchroniser.EARLY - Synchroniser.SHORT_START);
      return shortField(field);
    }
    receiver.restart(clip.stream());
    Frame found = receiver.next();
    if (found != null) {
      return found;
    }
    doubtful++;
    receiver.restart(clip.stream());
    return receiver.at(0);
  }

  /** From eight periods of the L-STF. */
  private Frame shortField(Samples field) {
    float[] i = field.i();
    float[] q = field.q();
    double re = 0;
    double im = 0;
    // A clip that begins early or late fails to repeat at only one end, so each period must.
    boolean repeats = true;
    for (int from = Ofdm.SHORT_PERIOD; from < i.length; from += Ofdm.SHORT_PERIOD) {
      double real = 0;
      double imaginary = 0;
      for (int n = from; n < from + Ofdm.SHORT_PERIOD; n++) {
        int before = n - Ofdm.SHORT_PERIOD;
        real += i[n] * i[before] + q[n] * q[before];
        imaginary += q[n] * i[before] - i[n] * q[before];
      }
      repeats &= Math.hypot(real, imaginary) > field.power() * Ofdm.SHORT_PERIOD / 2;
      re += real;
      im += imaginary;
    }
    doubtful += repeats ? 0 : 1;
    double step = Math.atan2(im, re) / Ofdm.SHORT_PERIOD;
    field.rotate(0, -step);
    double scale = Math.sqrt(Tones.COUNT) / i.length;
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      fft.set(
          n - Synchroniser.EARLY,
          scale * (i[n] + i[n + Ofdm.FFT_SIZE]),
          scale * (q[n] + q[n + Ofdm.FFT_SIZE]));
    }
    fft.forward();
    Tones tones = Tones.of(fft::re, fft::im).over(Preamble.SHORT);
    return new Frame(0, step * Ofdm.SAMPLE_RATE / (2 * Math.PI), Double.NaN, tones, tones, null);
  }
}
