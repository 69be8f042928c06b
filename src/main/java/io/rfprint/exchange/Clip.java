package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;

/**
 * A received frame with some samples around it.
 *
 * @param samples the frame starts {@link #LEAD} samples in
 * @param disturbance of its preamble
 */
public record Clip(Samples samples, double snrDb, double cfoHz, Disturbance disturbance) {
  public static final int LEAD = 64;

  /** A clip of a frame's preamble and SIGNAL is this long. */
  public static final int PREAMBLE_CLIP = 512;

  /** Resampling and DC correction move a converter's limit a little from full scale. */
  private static final float CLIPPING = 0.98f;

  /** The first {@code length} samples of the frame that the receiver is on. */
  static Clip of(Frame frame, Receiver receiver, int length) {
    return of(frame, receiver.copy(LEAD, LEAD + length + LEAD));
  }

  /** Measures the disturbance, which takes long enough to delay a reply. */
  static Clip of(Frame frame, Samples samples) {
    return new Clip(samples, frame.snrDb(), frame.cfoHz(), Disturbance.ofPreamble(samples, LEAD));
  }

  /** The preamble and SIGNAL of the frame that the receiver is on. */
  public static Clip preamble(Frame frame, Receiver receiver) {
    return of(frame, preambleSamples(receiver));
  }

  static Samples preambleSamples(Receiver receiver) {
    return receiver.copy(LEAD, PREAMBLE_CLIP);
  }

  /** The largest I or Q value, where full scale is 1. */
  public double peak() {
    return peakOf(samples);
  }

  public boolean clipped() {
    return clips(samples);
  }

  static boolean clips(Samples samples) {
    return peakOf(samples) >= CLIPPING;
  }

  private static float peakOf(Samples samples) {
    float peak = 0;
    for (int n = 0; n < samples.length(); n++) {
      peak = Math.max(peak, Math.max(Math.abs(samples.i()[n]), Math.abs(samples.q()[n])));
    }
    return peak;
  }
}
