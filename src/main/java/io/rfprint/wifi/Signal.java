package io.rfprint.wifi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The SIGNAL field (IEEE 802.11-2020, 17.3.4). In 802.11n and later frames it always says 6 Mb/s,
 * with a length that stands for the frame's duration.
 *
 * @param length the payload in bytes, with its FCS
 */
public record Signal(Rate rate, int length) {
  static final int BITS = 24;
  static final int SERVICE_BITS = 16;
  static final int TAIL_BITS = 6;

  private static final int RATE_BITS = 4;
  private static final int LENGTH_AT = 5;
  private static final int LENGTH_BITS = 12;
  private static final int PARITY_AT = 17;

  public Signal {
    if (length < 1 || length >= 1 << LENGTH_BITS) {
      throw new IllegalArgumentException("a payload has 1 to 4095 bytes, not " + length);
    }
  }

  /** The shortest 6 Mb/s field that makes neighbours defer for a frame of so many samples. */
  public static Signal covering(int samples) {
    int symbols = (samples - Ofdm.DATA_START + Ofdm.SYMBOL - 1) / Ofdm.SYMBOL;
    int bits = symbols * Rate.MBPS_6.dataBitsPerSymbol() - SERVICE_BITS - TAIL_BITS;
    return new Signal(Rate.MBPS_6, bits / Byte.SIZE);
  }

  /** The whole frame's length in samples. */
  public int samples() {
    return Ofdm.DATA_START + symbols() * Ofdm.SYMBOL;
  }

  int symbols() {
    return Math.ceilDiv(bitsToTailEnd(), rate.dataBitsPerSymbol());
  }

  int bitsToTailEnd() {
    return SERVICE_BITS + Byte.SIZE * length + TAIL_BITS;
  }

  /** Writes over the first {@link #BITS} of {@code bits}. */
  void toBits(byte[] bits) {
    Arrays.fill(bits, 0, BITS, (byte) 0);
    for (int n = 0; n < RATE_BITS; n++) {
      bits[n] = (byte) ((rate.code() >> (RATE_BITS - 1 - n)) & 1);
    }
    for (int n = 0; n < LENGTH_BITS; n++) {
      bits[LENGTH_AT + n] = (byte) ((length >> n) & 1);
    }
    bits[PARITY_AT] = (byte) ((Integer.bitCount(rate.code()) + Integer.bitCount(length)) & 1);
  }

  /** The field that these bits encode, or null if rate, length, parity or a zero bit is wrong. */
  static @Nullable Signal fromBits(byte[] bits) {
    int length = 0;
    for (int n = 0; n < LENGTH_BITS; n++) {
      length |= bits[LENGTH_AT + n] << n;
    }
    int code = bits[0] << 3 | bits[1] << 2 | bits[2] << 1 | bits[3];
    for (Rate rate : Rate.values()) {
      if (rate.code() == code && length > 0) {
        Signal signal = new Signal(rate, length);
        byte[] expected = new byte[BITS];
        signal.toBits(expected);
        return Arrays.equals(expected, 0, BITS, bits, 0, BITS) ? signal : null;
      }
    }
    return null;
  }
}
