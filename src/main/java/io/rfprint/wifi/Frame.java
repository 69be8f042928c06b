package io.rfprint.wifi;

import org.jspecify.annotations.Nullable;

/**
 * A received preamble. Both sets of tones are divided by the tones that the standard prescribes, so
 * each is the response of transmitter, channel and receiver together.
 *
 * @param start the first L-STF sample in the stream; slightly negative if the stream begins in it
 * @param cfoHz the transmitter's carrier less the receiver's
 * @param snrDb over the whole 20 MHz, from the difference of the two long symbols; at most 100
 * @param shortTones the mean over L-STF's last 128 samples; zero on the tones that it does not use
 * @param longTones the mean of the two L-LTF symbols
 * @param signal null if the SIGNAL field is missing or fails its checks
 */
public record Frame(
    long start,
    double cfoHz,
    double snrDb,
    Tones shortTones,
    Tones longTones,
    @Nullable Signal signal) {
  /** For a 5 or 10 MHz channel, whose offset the receiver overstates. */
  public Frame withCfoHz(double hz) {
    return new Frame(start, hz, snrDb, shortTones, longTones, signal);
  }
}
