package io.rfprint.exchange;

import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;

/**
 * The precoded symbols have no checksum. But each is sent twice, so whatever differs between the
 * two copies is noise or another sender, and L-LTF shows how much noise there is.
 */
final class Interference {
  /** Each estimate has 102 degrees of freedom, so noise alone never differs by this much: 7 dB. */
  private static final double ABOVE_NOISE = 5;

  /** Phase noise grows with the signal, and stays under this share of it: −25 dB. */
  private static final double OF_SIGNAL = 0.003;

  /** Both copies of L-LTF's symbol, from 12 samples inside their guard interval. */
  private static final int LONG_FIELD = 180;

  private record Copies(double signal, double difference) {}

  private Interference() {}

  /** Whether something overlapped the two symbols at {@code offset} in the receiver's frame. */
  static boolean strikes(Receiver receiver, int offset) {
    Copies block = compare(receiver, offset);
    return block.difference > ABOVE_NOISE * compare(receiver, LONG_FIELD).difference
        && block.difference > OF_SIGNAL * block.signal;
  }

  private static Copies compare(Receiver receiver, int offset) {
    Tones first = receiver.tones(offset, 1);
    Tones second = receiver.tones(offset + Ofdm.FFT_SIZE, 1);
    double re = 0;
    double im = 0;
    for (int k : Tones.SUBCARRIERS) {
      re += first.re(k) * second.re(k) + first.im(k) * second.im(k);
      im += first.im(k) * second.re(k) - first.re(k) * second.im(k);
    }
    double signal = Math.hypot(re, im) / Tones.SUBCARRIERS.size();
    return new Copies(signal, (first.meanPower() + second.meanPower()) / 2 - signal);
  }
}
