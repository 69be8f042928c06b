package io.rfprint.wifi;

import io.rfprint.dsp.Kernel;
import io.rfprint.dsp.Samples;
import org.jspecify.annotations.Nullable;

/**
 * How much a stretch of samples repeats with the period of L-STF, for many stretches at once.
 *
 * <p>It works on whole blocks of one period. Each block's mean is taken out, so DC does not count
 * as repetition. A value depends only on its own blocks: a NaN spoils nothing else, and the scale
 * does not matter.
 */
final class Repetition {
  /** A stretch has one block more than this. */
  static final int PAIRS = 6;

  /** Few enough for the processor's nearest cache. */
  static final int MOST_BLOCKS = 192;

  /** Below this share of a block's energy, what is left after its mean is rounding error. */
  private static final float ROUNDING = 1e-5f;

  private static final int PERIOD = Ofdm.SHORT_PERIOD;

  private final float[] terms = new float[MOST_BLOCKS * PERIOD];
  private final float[] sumI = new float[MOST_BLOCKS];
  private final float[] sumQ = new float[MOST_BLOCKS];
  private final float[] energy = new float[MOST_BLOCKS];
  private final float[] productRe = new float[MOST_BLOCKS];
  private final float[] productIm = new float[MOST_BLOCKS];
  private final Samples products = new Samples(productRe, productIm);
  private final @Nullable Kernel kernel;

  Repetition(@Nullable Kernel kernel) {
    this.kernel = kernel;
  }

  /**
   * For each stretch within the blocks, the squared correlation coefficient between its samples and
   * those one period earlier. The blocks begin at index 0, because the JIT vectorises a loop only
   * if its arrays' indices differ by whole vectors.
   */
  void measure(Samples samples, int blocks, double[] into) {
    if (kernel != null) {
      kernel.repetition(samples, blocks, ROUNDING, energy, products, into);
    } else {
      sum(samples, blocks);
      removeMeans(blocks);
      correlate(blocks, into);
    }
  }

  /** The carrier offset, in radians per period, if six periods of L-STF begin at that block. */
  double turn(int block) {
    int first = block + 1;
    return Math.atan2(
        sumOfFour(productIm, first) + productIm[first + 4],
        sumOfFour(productRe, first) + productRe[first + 4]);
  }

  /** The highest squared correlation coefficient of any three pairs in that block's stretch. */
  double bestHalf(int block) {
    double best = 0;
    for (int b = block + 1; b + 2 <= block + PAIRS; b++) {
      double re = sumOfThree(productRe, b);
      double im = sumOfThree(productIm, b);
      best =
          Math.max(best, (re * re + im * im) / (sumOfThree(energy, b) * sumOfThree(energy, b - 1)));
    }
    return best;
  }

  private void sum(Samples samples, int blocks) {
    int length = blocks * PERIOD;
    float[] i = samples.i();
    float[] q = samples.q();
    sumBlocks(i, blocks, sumI);
    sumBlocks(q, blocks, sumQ);
    squares(i, q, length, terms);
    sumBlocks(terms, blocks, energy);
    delayedProducts(i, i, q, q, 1, length, terms);
    sumBlocks(terms, blocks, productRe);
    delayedProducts(q, i, i, q, -1, length, terms);
    sumBlocks(terms, blocks, productIm);
  }

  private void removeMeans(int blocks) {
    float share = 1f / PERIOD;
    float beforeI = 0;
    float beforeQ = 0;
    for (int b = 0; b < blocks; b++) {
      float meanI = sumI[b] * share;
      float meanQ = sumQ[b] * share;
      float left = energy[b] - (meanI * sumI[b] + meanQ * sumQ[b]);
      energy[b] = left < ROUNDING * energy[b] ? ROUNDING * energy[b] : left;
      productRe[b] -= meanI * beforeI + meanQ * beforeQ;
      productIm[b] -= meanQ * beforeI - meanI * beforeQ;
      beforeI = sumI[b];
      beforeQ = sumQ[b];
    }
  }

  private void correlate(int blocks, double[] into) {
    double before = sumOfPairs(energy, 0);
    for (int b = 1; b + PAIRS <= blocks; b++) {
      double re = sumOfPairs(productRe, b);
      double im = sumOfPairs(productIm, b);
      double later = sumOfPairs(energy, b);
      into[b - 1] = later * before > 0 ? (re * re + im * im) / (later * before) : 0;
      before = later;
    }
  }

  private static double sumOfThree(float[] values, int n) {
    return values[n] + values[n + 1] + values[n + 2];
  }

  private static float sumOfPairs(float[] values, int first) {
    return sumOfFour(values, first) + (values[first + 4] + values[first + 5]);
  }

  private static void squares(float[] i, float[] q, int length, float[] into) {
    for (int n = 0; n < length; n++) {
      into[n] = i[n] * i[n] + q[n] * q[n];
    }
  }

  private static void delayedProducts(
      float[] a, float[] b, float[] c, float[] d, float sign, int length, float[] into) {
    for (int n = PERIOD; n < length; n++) {
      into[n] = a[n] * b[n - PERIOD] + sign * c[n] * d[n - PERIOD];
    }
  }

  /** As a tree, so that no addition waits long for another. */
  private static void sumBlocks(float[] values, int blocks, float[] into) {
    for (int b = 0; b < blocks; b++) {
      into[b] = sumOfSixteen(values, PERIOD * b);
    }
  }

  private static float sumOfSixteen(float[] values, int n) {
    return (sumOfFour(values, n) + sumOfFour(values, n + 4))
        + (sumOfFour(values, n + 8) + sumOfFour(values, n + 12));
  }

  private static float sumOfFour(float[] values, int n) {
    return (values[n] + values[n + 1]) + (values[n + 2] + values[n + 3]);
  }
}
