package io.rfprint.wifi;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** Where pilots and coded bits lie in a symbol (IEEE 802.11-2020, 17.3.5.7 to 17.3.5.10). */
final class SymbolLayout {
  static final int[] PILOTS = {-21, -7, 7, 21};
  static final int[] DATA =
      Tones.SUBCARRIERS.stream()
          .mapToInt(k -> k)
          .filter(k -> Arrays.binarySearch(PILOTS, k) < 0)
          .toArray();
  static final int MOST_CODED_BITS = DATA.length * Rate.MBPS_54.bitsPerTone();
  static final int PUNCTURED = -1;

  private static final Map<Rate, int[]> PLACES = new EnumMap<>(Rate.class);
  private static final Map<Rate, int[]> ORIGINS = new EnumMap<>(Rate.class);

  static {
    for (Rate rate : Rate.values()) {
      int[] places = new int[2 * rate.dataBitsPerSymbol()];
      int[] origins = new int[DATA.length * rate.bitsPerTone()];
      int sent = 0;
      for (int n = 0; n < places.length; n++) {
        places[n] = rate.sends(n) ? interleave(sent++, rate) : PUNCTURED;
        if (places[n] != PUNCTURED) {
          origins[places[n]] = n;
        }
      }
      PLACES.put(rate, places);
      ORIGINS.put(rate, origins);
    }
  }

  private static final byte[] POLARITY = polarity();

  private SymbolLayout() {}

  /** A pilot's value, ±1. SIGNAL is symbol 0. */
  static int pilot(int symbol, int subcarrier) {
    return POLARITY[symbol % Scrambler.PERIOD] * (subcarrier == 21 ? -1 : 1);
  }

  /** For each of a symbol's bits of the rate-1/2 code, its place in the symbol, or PUNCTURED. */
  static int[] places(Rate rate) {
    return Objects.requireNonNull(PLACES.get(rate));
  }

  /** The inverse: for each place in a symbol, the bit of the rate-1/2 code that it holds. */
  static int[] origins(Rate rate) {
    return Objects.requireNonNull(ORIGINS.get(rate));
  }

  /** The place to which the interleaver moves sent bit {@code k}. */
  private static int interleave(int k, Rate rate) {
    int coded = DATA.length * rate.bitsPerTone();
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
    int state = Scrambler.PERIOD;
    byte[] polarity = new byte[Scrambler.PERIOD];
    for (int n = 0; n < polarity.length; n++) {
      state = Scrambler.next(state);
      polarity[n] = (byte) (1 - 2 * (state & 1));
    }
    return polarity;
  }
}
