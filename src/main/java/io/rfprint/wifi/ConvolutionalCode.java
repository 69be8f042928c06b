package io.rfprint.wifi;

import java.util.Arrays;

/** The rate-1/2 code of constraint length 7 (IEEE 802.11-2020, 17.3.5.6). One bit a byte. */
final class ConvolutionalCode {
  private static final int STATES = 64;
  private static final int GENERATOR_A = 0b1011011;
  private static final int GENERATOR_B = 0b1111001;

  /** The sign of each output for the step from state 2n with input 0; the other three mirror it. */
  private static final float[] SIGN_A = signs(GENERATOR_A);

  private static final float[] SIGN_B = signs(GENERATOR_B);

  private ConvolutionalCode() {}

  static byte[] encode(byte[] bits) {
    byte[] coded = new byte[2 * bits.length];
    int register = 0;
    for (int n = 0; n < bits.length; n++) {
      register = register >> 1 | bits[n] << 6;
      coded[2 * n] = (byte) (Integer.bitCount(register & GENERATOR_A) & 1);
      coded[2 * n + 1] = (byte) (Integer.bitCount(register & GENERATOR_B) & 1);
    }
    return coded;
  }

  /**
   * Viterbi decoding of {@code count} bits that end in a tail of zeros.
   *
   * @param soft two values a bit: positive for 1, negative for 0, zero for unknown
   */
  static byte[] decode(float[] soft, int count) {
    float[] metric = new float[STATES];
    float[] next = new float[STATES];
    Arrays.fill(metric, 1, STATES, Float.NEGATIVE_INFINITY);
    long[] cameFromOdd = new long[count];
    for (int n = 0; n < count; n++) {
      long decisions = 0;
      for (int pair = 0; pair < STATES / 2; pair++) {
        float branch = SIGN_A[pair] * soft[2 * n] + SIGN_B[pair] * soft[2 * n + 1];
        float even = metric[2 * pair] - metric[0];
        float odd = metric[2 * pair + 1] - metric[0];
        long zero = odd - branch > even + branch ? 1 : 0;
        long one = odd + branch > even - branch ? 1 : 0;
        next[pair] = Math.max(even + branch, odd - branch);
        next[pair + STATES / 2] = Math.max(even - branch, odd + branch);
        decisions |= zero << pair | one << (pair + STATES / 2);
      }
      cameFromOdd[n] = decisions;
      float[] swap = metric;
      metric = next;
      next = swap;
    }
    byte[] bits = new byte[count];
    int state = 0;
    for (int n = count - 1; n >= 0; n--) {
      bits[n] = (byte) (state >> 5);
      state = (state << 1) % STATES | (int) (cameFromOdd[n] >>> state & 1);
    }
    return bits;
  }

  private static float[] signs(int generator) {
    float[] signs = new float[STATES / 2];
    for (int pair = 0; pair < signs.length; pair++) {
      signs[pair] = 2 * (Integer.bitCount(2 * pair & generator) & 1) - 1;
    }
    return signs;
  }
}
