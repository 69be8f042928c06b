package io.rfprint.wifi;

/**
 * A quick guess at a long code word. It follows the signs of the soft bits, and searches only
 * around the places where they break the code, among the paths that stay near the best one. The
 * guess can miss the likeliest word, so a checksum must vouch for it. Not for sharing between
 * threads.
 *
 * <p>A path is its last 64 bits, the newest in the lowest place. Its cost is the sum of the soft
 * bits' sizes where it contradicts them.
 */
final class NarrowSearch {
  private static final int STATES = 64;
  private static final int TAPS_A = Integer.reverse(ConvolutionalCode.GENERATOR_A) >>> 25;
  private static final int TAPS_B = Integer.reverse(ConvolutionalCode.GENERATOR_B) >>> 25;

  /** A punctured code shows an error only some bits later, so a search begins this far back. */
  private static final int BEFORE = 24;

  private static final int AFTER = 4;

  /** With more paths than this for each bit, the full search is no slower. */
  private static final int MOST_PATHS_PER_BIT = 6;

  private final long[] paths = new long[STATES];
  private final float[] costs = new float[STATES];
  private final long[] nextPaths = new long[STATES];
  private final float[] nextCosts = new float[STATES];
  private final int[] placeOfState = new int[STATES];
  private int alive;
  private int best;
  private long path;
  private long work;

  /**
   * Returns false if it gave up.
   *
   * @param soft two values a bit: positive for 1, negative for 0, zero for unknown
   * @param width how much more than the best path another may cost
   */
  boolean decode(float[] soft, int count, float width, byte[] bits) {
    path = 0;
    work = (long) MOST_PATHS_PER_BIT * count;
    int broken = follow(soft, 0, count, bits);
    while (broken < count) {
      int from = Math.max(0, broken - BEFORE);
      path >>>= broken - from;
      int settled = search(soft, from, broken + AFTER, count, width, bits);
      if (work < 0) {
        return false;
      }
      broken = follow(soft, settled, count, bits);
    }
    return true;
  }

  /** Returns the first bit whose two soft bits disagree, or {@code count}. */
  private int follow(float[] soft, int from, int count, byte[] bits) {
    long now = path;
    int n = from;
    for (; n < count; n++) {
      int a = Float.floatToRawIntBits(soft[2 * n]);
      int b = Float.floatToRawIntBits(soft[2 * n + 1]);
      // Without branches, since which of the two is punctured changes from bit to bit.
      int hasA = -(a & Integer.MAX_VALUE) >>> 31;
      int hasB = -(b & Integer.MAX_VALUE) >>> 31;
      int byA = Long.bitCount(now & (TAPS_A >> 1)) ^ (~a >>> 31);
      int byB = Long.bitCount(now & (TAPS_B >> 1)) ^ (~b >>> 31);
      if (((byA ^ byB) & hasA & hasB) != 0) {
        break;
      }
      int bit = (byA & hasA) | (byB & hasB);
      bits[n] = (byte) bit;
      now = 2 * now + bit;
    }
    path = now;
    return n;
  }

  /** Goes on until one path is left, from bit {@code least} on. Returns the bit after its last. */
  private int search(float[] soft, int from, int least, int count, float width, byte[] bits) {
    paths[0] = path;
    costs[0] = 0;
    alive = 1;
    best = 0;
    int n = from;
    for (; n < count && (n < least || alive > 1) && work >= 0; n++) {
      if (n - from >= Long.SIZE) {
        bits[n - Long.SIZE] = (byte) (paths[best] >>> (Long.SIZE - 1));
      }
      work -= alive;
      step(soft[2 * n], soft[2 * n + 1], width);
    }
    path = paths[best];
    for (int back = 0; back < Math.min(Long.SIZE, n - from); back++) {
      bits[n - 1 - back] = (byte) ((path >>> back) & 1);
    }
    return n;
  }

  private void step(float a, float b, float width) {
    float both = Math.abs(a) + Math.abs(b);
    float least = Float.POSITIVE_INFINITY;
    int count = 0;
    long seen = 0;
    for (int p = 0; p < alive; p++) {
      long zero = paths[p] << 1;
      // How far the soft bits speak for a 1. Both outputs of the code change with the newest bit.
      float forOne = signed(a, zero & TAPS_A) + signed(b, zero & TAPS_B);
      long likelier = zero | (~Float.floatToRawIntBits(forOne) >>> 31);
      float cost = costs[p] + (both - Math.abs(forOne)) / 2;
      for (int other = 0; other < 2 && !(cost > least + width); other++) {
        long next = likelier ^ other;
        int state = (int) next & (STATES - 1);
        boolean merges = ((seen >>> state) & 1) != 0;
        int place = merges ? placeOfState[state] : count++;
        if (!merges || cost < nextCosts[place]) {
          seen |= 1L << state;
          placeOfState[state] = place;
          nextPaths[place] = next;
          nextCosts[place] = cost;
          least = cost < least ? cost : least;
        }
        cost += Math.abs(forOne);
      }
    }
    keep(count, least, width);
  }

  private void keep(int count, float least, float width) {
    alive = 0;
    for (int p = 0; p < count; p++) {
      float cost = nextCosts[p] - least;
      paths[alive] = nextPaths[p];
      costs[alive] = cost;
      best = cost == 0 ? alive : best;
      alive += cost > width ? 0 : 1;
    }
  }

  private static float signed(float value, long taps) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(value) ^ (Long.bitCount(taps) << 31));
  }
}
