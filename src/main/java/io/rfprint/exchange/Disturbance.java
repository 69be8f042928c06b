package io.rfprint.exchange;

import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;

/**
 * How unlike each other the two copies of a repeated symbol arrived. Whatever differs between them
 * is noise or another sender. Both values are powers, where full scale is 1.
 */
public record Disturbance(double signal, double noise) {
  /** Each estimate has 102 degrees of freedom, so noise alone never differs by this much: 7 dB. */
  private static final double ABOVE_FLOOR = 5;

  /** Phase noise grows with the signal, and stays under this share of it: −25 dB. */
  private static final double OF_SIGNAL = 0.003;

  // The last 128 samples of L-STF and of L-LTF, from 12 samples early, as the receiver takes them.
  private static final int SHORT_FIELD = 20;
  private static final int LONG_FIELD = 180;

  /** Whether it is too much for a receiver whose noise is usually {@code floor}. */
  boolean exceeds(double floor) {
    return noise > ABOVE_FLOOR * floor && noise > OF_SIGNAL * signal;
  }

  /** That of L-STF or L-LTF, whichever is worse, in the frame that the receiver is on. */
  static Disturbance ofPreamble(Receiver receiver) {
    Disturbance first = at(receiver, SHORT_FIELD);
    Disturbance second = at(receiver, LONG_FIELD);
    return first.noise > second.noise ? first : second;
  }

  /** That of the two symbols at {@code offset}. A change of gain or phase between them is none. */
  static Disturbance at(Receiver receiver, int offset) {
    Tones first = receiver.tones(offset, 1);
    Tones second = receiver.tones(offset + Ofdm.FFT_SIZE, 1);
    double re = 0;
    double im = 0;
    for (int k : Tones.SUBCARRIERS) {
      re += first.re(k) * second.re(k) + first.im(k) * second.im(k);
      im += first.im(k) * second.re(k) - first.re(k) * second.im(k);
    }
    double signal = Math.hypot(re, im) / Tones.SUBCARRIERS.size();
    return new Disturbance(signal, Math.sqrt(first.meanPower() * second.meanPower()) - signal);
  }
}
