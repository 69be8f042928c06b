package io.rfprint.wifi;

import io.rfprint.dsp.SampleWindow;
import java.util.Arrays;

/**
 * Screens a stream for the end of an L-STF, which repeats every 16 samples.
 *
 * <p>It works on whole blocks of one period. Each block's mean is taken out, so DC does not count
 * as repetition; and the repetition has to stop, so a steady tone does not either. A decision
 * depends only on the 12 blocks around it: a NaN spoils nothing else, and the scale does not
 * matter.
 */
final class Detector {
  static final long NONE = Long.MIN_VALUE;

  /** How far before a candidate its frame can start. */
  static final int EARLIEST = 112;

  /** How far after a candidate its frame can start. */
  static final int LATEST = 32;

  /** Samples kept before a candidate, for the search and for callers that copy a frame out. */
  static final int HISTORY = 256;

  private static final int BLOCK = Ofdm.SHORT_PERIOD;
  private static final int PAIRS = 6;
  private static final int FALL_BLOCKS = 5;
  private static final int RING = 16;

  /** A squared correlation of 0.16 is an SNR of −1.8 dB; noise passes it in 1 of 10⁶ blocks. */
  private static final double THRESHOLD = 0.16;

  private static final double FALL = 0.3;

  /** Below this share of a block's energy, what is left after its mean is rounding error. */
  private static final float ROUNDING = 1e-5f;

  private final SampleWindow window;
  private final double[] productRe = new double[RING];
  private final double[] productIm = new double[RING];
  private final double[] energy = new double[RING];
  private final double[] metric = new double[RING];
  private long block;
  private float previousI;
  private float previousQ;

  Detector(SampleWindow window) {
    this.window = window;
  }

  /** Forgets what it has seen, and goes on from the block that holds {@code position}. */
  void skipTo(long position) {
    block = Math.floorDiv(position, BLOCK);
    Arrays.fill(energy, Double.NaN);
    Arrays.fill(metric, 0);
  }

  /**
   * The next position that lies inside something like an L-STF, up to {@code last}; or {@link
   * #NONE}.
   */
  long next(long last) {
    while (true) {
      long candidate = block - PAIRS - FALL_BLOCKS;
      window.release(candidate * BLOCK - HISTORY);
      if (candidate * BLOCK > last || !window.fill((block + 1) * BLOCK)) {
        return NONE;
      }
      measureBlock();
      double latest = correlation();
      metric[slot(block - PAIRS)] = latest;
      block++;
      double earlier = metric[slot(candidate)];
      if (earlier > THRESHOLD && latest < FALL * earlier) {
        return candidate * BLOCK;
      }
    }
  }

  private void measureBlock() {
    float[] i = window.samples().i();
    float[] q = window.samples().q();
    int first = window.index(block * BLOCK);
    float sumI = 0;
    float sumQ = 0;
    float power = 0;
    float re = 0;
    float im = 0;
    for (int n = first; n < first + BLOCK; n++) {
      sumI += i[n];
      sumQ += q[n];
      power += i[n] * i[n] + q[n] * q[n];
      re += i[n] * i[n - BLOCK] + q[n] * q[n - BLOCK];
      im += q[n] * i[n - BLOCK] - i[n] * q[n - BLOCK];
    }
    int slot = slot(block);
    productRe[slot] = re - (sumI * previousI + sumQ * previousQ) / BLOCK;
    productIm[slot] = im - (sumQ * previousI - sumI * previousQ) / BLOCK;
    energy[slot] = Math.max(power - (sumI * sumI + sumQ * sumQ) / BLOCK, ROUNDING * power);
    previousI = sumI;
    previousQ = sumQ;
  }

  /** The squared correlation coefficient between the newest blocks and those one period earlier. */
  private double correlation() {
    double re = 0;
    double im = 0;
    double later = 0;
    double earlier = 0;
    for (int back = 0; back < PAIRS; back++) {
      re += productRe[slot(block - back)];
      im += productIm[slot(block - back)];
      later += energy[slot(block - back)];
      earlier += energy[slot(block - back - 1)];
    }
    double product = later * earlier;
    return product > 0 ? (re * re + im * im) / product : 0;
  }

  private static int slot(long block) {
    return (int) block & (RING - 1);
  }
}
