package io.rfprint.wifi;

import java.util.List;

/** Where pilots and coded bits lie in a symbol (IEEE 802.11-2020, 17.3.5.7 to 17.3.5.10). */
final class SymbolLayout {
  static final List<Integer> PILOTS = List.of(-21, -7, 7, 21);
  static final List<Integer> DATA =
      Tones.SUBCARRIERS.stream().filter(k -> !PILOTS.contains(k)).toList();

  private static final byte[] POLARITY = polarity();

  private SymbolLayout() {}

  /** A pilot's value, ±1. SIGNAL is symbol 0. */
  static int pilot(int symbol, int subcarrier) {
    return POLARITY[symbol % Scrambler.PERIOD] * (subcarrier == 21 ? -1 : 1);
  }

  /** The place in the symbol to which the interleaver moves coded bit {@code k}. */
  static int interleave(int k, Rate rate) {
    int coded = DATA.size() * rate.bitsPerTone();
    int group = bitsPerAxis(rate);
    int i = coded / 16 * (k % 16) + k / 16;
    return group * (i / group) + (i + coded - 16 * i / coded) % group;
  }

  /** BPSK uses the real axis alone; the others put half their bits on each. */
  static int bitsPerAxis(Rate rate) {
    return Math.max(1, rate.bitsPerTone() / 2);
  }

  /** What the constellation's levels ±1, ±3, … are multiplied by for unit mean power. */
  static double scale(Rate rate) {
    return rate.bitsPerTone() == 1 ? 1 : Math.sqrt(1.5 / ((1 << rate.bitsPerTone()) - 1));
  }

  private static byte[] polarity() {
    Scrambler sequence = new Scrambler(Scrambler.PERIOD);
    byte[] polarity = new byte[Scrambler.PERIOD];
    for (int n = 0; n < polarity.length; n++) {
      polarity[n] = (byte) (1 - 2 * sequence.next());
    }
    return polarity;
  }
}
