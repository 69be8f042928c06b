package io.rfprint.wifi;

/** The sequence of x⁷ + x⁴ + 1 (IEEE 802.11-2020, 17.3.5.5). */
final class Scrambler {
  static final int PERIOD = 127;

  private int state;

  /** The state is the last seven bits of the sequence, the newest in the lowest place. */
  Scrambler(int state) {
    this.state = state;
  }

  int next() {
    int bit = ((state >> 6) ^ (state >> 3)) & 1;
    state = (state << 1 | bit) & PERIOD;
    return bit;
  }
}
