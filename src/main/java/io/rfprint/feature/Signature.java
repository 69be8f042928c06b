package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * 64 bits that stand for a frame, so that a copy of it is known in any file and format. They come
 * from its amplitudes, which a change of scale, sample type or position leaves as they are, and in
 * which noise makes every other frame differ.
 */
@API(status = INTERNAL)
public final class Signature {
  /**
   * To the rms value. The steps are far finer than any receiver's noise, and far coarser than
   * rounding.
   */
  private static final double STEPS = 1 << 15;

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Signature() {}

  static long of(Observation observation) {
    return of(observation.measured().amplitudes());
  }

  /** Feature files store these, so the arithmetic must not change. */
  public static long of(double[] values) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    double scale = STEPS / Math.sqrt(squares / values.length);
    long hash = 0;
    for (double value : values) {
      hash = (hash ^ Math.round(value * scale)) * GOLDEN_RATIO;
      hash ^= hash >>> 32;
    }
    return hash;
  }
}
