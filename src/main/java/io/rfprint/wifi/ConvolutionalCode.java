package io.rfprint.wifi;

import java.util.Arrays;

/**
 * The rate-1/2 code of constraint length 7 (IEEE 802.11-2020, 17.3.5.6). One bit a byte. A decoder
 * owns its workspace, and is not for sharing between threads.
 */
final class ConvolutionalCode {
  private static final int STATES = 64;
  static final int GENERATOR_A = 0b1011011;
  static final int GENERATOR_B = 0b1111001;

  /** The sign of each output for the step from state 2n with input 0; the other three mirror it. */
  private static final float[] SIGN_A = signs(GENERATOR_A);

  private static final float[] SIGN_B = signs(GENERATOR_B);

  private final float[][] metrics = new float[2][STATES];
  private long[] cameFromOdd = new long[256];

  /** Writes two bits into {@code coded} for each of the first {@code count}. */
  static void encode(byte[] bits, int count, byte[] coded) {
    int register = 0;
    for (int n = 0; n < count; n++) {
      register = register >> 1 | bits[n] << 6;
      coded[2 * n] = (byte) parity(register & GENERATOR_A);
      coded[2 * n + 1] = (byte) parity(register & GENERATOR_B);
    }
  }

  /**
   * The likeliest {@code count} bits that end in a tail of zeros.
   *
   * @param soft two values a bit: positive for 1, negative for 0, zero for unknown
   */
  void decode(float[] soft, int count, byte[] bits) {
    if (!followSigns(soft, count, bits)) {
      search(soft, count);
      traceBack(0, count, bits);
    }
  }

  /** The likeliest first {@code count} bits of a longer word. The last of them are uncertain. */
  void decodeStart(float[] soft, int count, byte[] bits) {
    search(soft, count);
    float[] last = metrics[count & 1];
    int best = 0;
    for (int state = 1; state < STATES; state++) {
      best = last[state] > last[best] ? state : best;
    }
    traceBack(best, count, bits);
  }

  /** If the signs already form a code word, no other is likelier, and no search is needed. */
  private static boolean followSigns(float[] soft, int count, byte[] bits) {
    int register = 0;
    for (int n = 0; n < count; n++) {
      register >>= 1;
      float a = soft[2 * n] * (1 - 2 * parity(register & GENERATOR_A));
      float b = soft[2 * n + 1] * (1 - 2 * parity(register & GENERATOR_B));
      if (!(a * b >= 0) || a + b == 0) {
        return false;
      }
      bits[n] = (byte) (~Float.floatToRawIntBits(a + b) >>> (Integer.SIZE - 1));
      register |= bits[n] << 6;
    }
    return register >> 1 == 0;
  }

  /** Viterbi's search. */
  private void search(float[] soft, int count) {
    if (cameFromOdd.length < count) {
      cameFromOdd = new long[count];
    }
    Arrays.fill(metrics[0], Float.NEGATIVE_INFINITY);
    metrics[0][0] = 0;
    for (int n = 0; n < count; n++) {
      cameFromOdd[n] = step(soft[2 * n], soft[2 * n + 1], metrics[n & 1], metrics[~n & 1]);
    }
  }

  private void traceBack(int last, int count, byte[] bits) {
    int state = last;
    for (int n = count - 1; n >= 0; n--) {
      bits[n] = (byte) (state >> 5);
      state = (state << 1) % STATES | (int) (cameFromOdd[n] >>> state & 1);
    }
  }

  /** Returns, for each state, whether its best path came from an odd one. */
  private static long step(float a, float b, float[] metric, float[] next) {
    long decisions = 0;
    for (int pair = 0; pair < STATES / 2; pair++) {
      float branch = SIGN_A[pair] * a + SIGN_B[pair] * b;
      float even = metric[2 * pair] - metric[0];
      float odd = metric[2 * pair + 1] - metric[0];
      long zero = odd - branch > even + branch ? 1 : 0;
      long one = odd + branch > even - branch ? 1 : 0;
      next[pair] = Math.max(even + branch, odd - branch);
      next[pair + STATES / 2] = Math.max(even - branch, odd + branch);
      decisions |= zero << pair | one << (pair + STATES / 2);
    }
    return decisions;
  }

  private static int parity(int bits) {
    return Integer.bitCount(bits) & 1;
  }

  private static float[] signs(int generator) {
    float[] signs = new float[STATES / 2];
    for (int pair = 0; pair < signs.length; pair++) {
      signs[pair] = 2 * parity(2 * pair & generator) - 1;
    }
    return signs;
  }
}
