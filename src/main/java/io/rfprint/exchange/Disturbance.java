package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;
import java.util.stream.IntStream;

/**
 * How unlike each other the two copies of a repeated symbol arrived. Whatever differs between them,
 * beyond what the link's own radios explain, is noise or another sender. Both values are powers,
 * where full scale is 1.
 */
public record Disturbance(double signal, double noise) {
  /** Each estimate has 96 degrees of freedom, so noise alone never differs by this much: 7 dB. */
  private static final double ABOVE_FLOOR = 5;

  /**
   * What is left of phase noise grows with the signal, and stays under this share of it: −25 dB.
   */
  private static final double OF_SIGNAL = 0.003;

  // The last 128 samples of L-STF and of L-LTF, from 12 samples early, as the receiver takes them.
  private static final int SHORT_FIELD = 20;
  private static final int LONG_FIELD = 180;

  /** Whether it is too much for a receiver whose noise is usually {@code floor}. */
  boolean exceeds(double floor) {
    return noise > ABOVE_FLOOR * floor && noise > OF_SIGNAL * signal;
  }

  /** That of L-STF or L-LTF, whichever is worse, in the frame that begins at {@code start}. */
  static Disturbance ofPreamble(Samples samples, int start) {
    CopyFit fit = new CopyFit();
    Disturbance first = fit.compare(samples, start + SHORT_FIELD);
    Disturbance second = fit.compare(samples, start + LONG_FIELD);
    return first.noise > second.noise ? first : second;
  }

  /** That of the two symbols that begin at {@code start}. */
  static Disturbance at(Samples samples, int start) {
    return new CopyFit().compare(samples, start);
  }

  /** Whether another sender struck any two of the equal symbols that begin at {@code start}. */
  static boolean struck(Clip clip, int start, int symbols) {
    return IntStream.range(0, (symbols + 1) / 2)
        .mapToObj(pair ->
            at(clip.samples(), Clip.LEAD + start + Math.min(2 * pair, symbols - 2) * Ofdm.FFT_SIZE))
        .anyMatch(own -> own.exceeds(clip.disturbance().noise()));
  }
}
