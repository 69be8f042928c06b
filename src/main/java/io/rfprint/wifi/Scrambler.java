package io.rfprint.wifi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.IntStream;

/**
 * The sequence of x⁷ + x⁴ + 1 (IEEE 802.11-2020, 17.3.5.5). A state is the sequence's last seven
 * bits, the newest in the lowest place.
 */
final class Scrambler {
  static final int BITS = 7;
  static final int PERIOD = 127;

  /**
   * For each state, the next eight bits, the first in the lowest place; above them, the state then.
   */
  private static final int[] BYTES =
      IntStream.rangeClosed(0, PERIOD).map(Scrambler::afterByte).toArray();

  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Multiplying by this brings the lowest bit of each of eight bytes into the highest byte. */
  private static final long GATHER = 0x0102040810204080L;

  private Scrambler() {}

  /**
   * The first bytes of a payload, from the scrambled bits of SERVICE and the payload, one a byte.
   */
  static void descramble(byte[] bits, int bytes, byte[] into) {
    // SERVICE begins with seven zeros, so its first seven bits are the scrambler's own.
    int state = 0;
    for (int n = 0; n < Signal.SERVICE_BITS; n++) {
      state = n < BITS ? state << 1 | bits[n] : next(state);
    }
    for (int n = 0; n < bytes; n++) {
      long eight = (long) EIGHT.get(bits, Signal.SERVICE_BITS + Byte.SIZE * n);
      into[n] = (byte) (((eight * GATHER) >>> (Long.SIZE - Byte.SIZE)) ^ BYTES[state]);
      state = BYTES[state] >> Byte.SIZE;
    }
  }

  private static int afterByte(int first) {
    int state = first;
    int bits = 0;
    for (int n = 0; n < Byte.SIZE; n++) {
      state = next(state);
      bits |= (state & 1) << n;
    }
    return state << Byte.SIZE | bits;
  }

  static int next(int state) {
    return (state << 1 | (((state >> 6) ^ (state >> 3)) & 1)) & PERIOD;
  }
}
