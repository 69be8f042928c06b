package io.rfprint.wifi;

import io.rfprint.dsp.SampleWindow;

/**
 * Screens a stream for the end of an L-STF: a {@link Repetition} that stops, as a steady tone's
 * does not.
 */
final class Detector {
  static final long NONE = Long.MIN_VALUE;

  /** How far before a candidate its frame can start. */
  static final int EARLIEST = 104;

  /** How far after a candidate its frame can start. */
  static final int LATEST = 24;

  /** Samples kept before a candidate, for the search and for callers that copy a frame out. */
  static final int HISTORY = 256;

  private static final int BLOCK = Repetition.BLOCK;
  private static final int FALL_BLOCKS = 5;

  /** The blocks after a candidate's own that decide on it. */
  private static final int AHEAD = Repetition.PAIRS + FALL_BLOCKS;

  /** A squared correlation of 0.16 is an SNR of −1.8 dB; noise passes it in 1 of 10⁶ blocks. */
  private static final double THRESHOLD = 0.16;

  private static final double FALL = 0.3;

  private final SampleWindow window;
  private final Repetition repetition = new Repetition();
  private final double[] metric = new double[Repetition.MOST_BLOCKS];
  private long firstMeasured;
  private int measured;
  private long block;

  Detector(SampleWindow window) {
    this.window = window;
  }

  /** Forgets what it has measured, and goes on from the block that holds {@code position}. */
  void restartAt(long position) {
    measured = 0;
    skipTo(position);
  }

  void skipTo(long position) {
    block = Math.floorDiv(position, BLOCK);
  }

  /**
   * The next position that lies inside something like an L-STF, up to {@code last}; or {@link
   * #NONE}.
   */
  long next(long last) {
    while (block * BLOCK <= last) {
      window.release(block * BLOCK - HISTORY);
      if ((block < firstMeasured || block >= firstMeasured + measured) && !measure()) {
        break;
      }
      int found = firstFall((int) (block - firstMeasured));
      block = firstMeasured + found;
      if (found < measured && block * BLOCK <= last) {
        return block++ * BLOCK;
      }
    }
    return NONE;
  }

  /** The last candidate's carrier offset within ±625 kHz, in radians per sample. */
  double step() {
    return repetition.step((int) (block - 1 - firstMeasured));
  }

  private int firstFall(int from) {
    for (int n = from; n < measured; n++) {
      if (metric[n] > THRESHOLD && metric[n + FALL_BLOCKS] < FALL * metric[n]) {
        return n;
      }
    }
    return measured;
  }

  /** Takes what has arrived, and waits for no more than one decision needs. */
  private boolean measure() {
    if (!window.fill((block + AHEAD + 1) * BLOCK)) {
      return false;
    }
    int blocks = (int) Math.min(Repetition.MOST_BLOCKS, window.received() / BLOCK - block);
    repetition.measure(window.samples(), window.index(block * BLOCK), blocks, metric);
    firstMeasured = block;
    measured = blocks - AHEAD;
    return true;
  }
}
