package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import io.rfprint.dsp.Sinc;

/** The path between two antennas, the same in both directions, with a mean power gain of 1. */
@FunctionalInterface
public interface Channel {
  /** How many samples the result of {@link #carry} begins before the burst would without delay. */
  int LEAD = Sinc.HALF_WIDTH;

  /** It is at most this much longer than the burst. */
  int SPREAD = 2 * LEAD + 17;

  /**
   * A burst after the channel as it is at {@code seconds}.
   *
   * @param delay a further delay, from 0 to 1 sample
   */
  Samples carry(Samples burst, double seconds, double delay);

  /** A way to make the channel between each pair of radios. */
  @FunctionalInterface
  interface Family {
    Channel draw(Environment environment, double frequencyHz, long seed);
  }
}
