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

  private static final int BLOCK = Ofdm.SHORT_PERIOD;

  /** A resampler needs this much more before the history. */
  private static final int FILTER_REACH = 2 * BLOCK;

  private static final int FALL_BLOCKS = 5;

  /** The blocks after a candidate's own that decide on it. */
  private static final int AHEAD = Repetition.PAIRS + FALL_BLOCKS;

  /** A squared correlation of 0.16 is an SNR of −1.8 dB; noise passes it in 1 of 10⁶ blocks. */
  private static final double THRESHOLD = 0.16;

  private static final double FALL = 0.3;

  private final SampleWindow window;
  private final int period;
  private final Repetition repetition;
  private final double[] metric = new double[Repetition.MOST_BLOCKS];
  private int origin;
  private long firstMeasured;
  private int measured;
  private long block;

  /**
   * Positions count at 20 MS/s, whatever the window's rate.
   *
   * @param period of L-STF, in the window's samples
   */
  Detector(SampleWindow window, int period) {
    this.window = window;
    this.period = period;
    repetition = new Repetition(period);
  }

  /** Begins a stream, whose position 0 is the window's sample {@code zero}. */
  void restart(int zero) {
    origin = zero;
    measured = 0;
    skipTo(-Ofdm.FFT_SIZE);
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
      window.release(sample(block - (HISTORY + FILTER_REACH) / BLOCK));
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
    return repetition.turn((int) (block - 1 - firstMeasured)) / BLOCK;
  }

  private long sample(long ofBlock) {
    return origin + ofBlock * period;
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
    if (!window.fill(sample(block + AHEAD + 1))) {
      return false;
    }
    int blocks =
        (int) Math.min(Repetition.MOST_BLOCKS, (window.received() - sample(block)) / period);
    repetition.measure(window.samples(), window.index(sample(block)), blocks, metric);
    firstMeasured = block;
    measured = blocks - AHEAD;
    return true;
  }
}
