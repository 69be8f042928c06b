package io.rfprint.wifi;

/**
 * The sequence of x⁷ + x⁴ + 1 (IEEE 802.11-2020, 17.3.5.5). A state is the sequence's last seven
 * bits, the newest in the lowest place.
 */
final class Scrambler {
  static final int BITS = 7;
  static final int PERIOD = 127;

  private Scrambler() {}

  static int next(int state) {
    return (state << 1 | (((state >> 6) ^ (state >> 3)) & 1)) & PERIOD;
  }
}
