package io.rfprint.wifi;

import io.rfprint.dsp.Kernel;
import io.rfprint.dsp.SampleWindow;
import io.rfprint.dsp.Samples;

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

  private static final int FALL_BLOCKS = 5;

  /** The blocks after a candidate's own that decide on it. */
  private static final int AHEAD = Repetition.PAIRS + FALL_BLOCKS;

  /** A squared correlation of 0.16 is an SNR of −1.8 dB; noise passes it in 1 of 10⁶ blocks. */
  private static final double THRESHOLD = 0.16;

  private static final double FALL = 0.3;

  /** A repetition of five periods fills four of a stretch's six pairs, which gives 0.44. */
  private static final double BRIEF_WHOLE = 0.6;

  /** An SNR of 9 dB, at which an L-STF would be far above that. */
  private static final double BRIEF_HALF = 0.8;

  /** What is screened, at 20 MS/s. */
  @FunctionalInterface
  interface Input {
    /**
     * Copies what has arrived from that position on, and waits for no more than the {@code least}.
     * What lies more than {@link #HISTORY} before it is not asked for again.
     *
     * @return the number of samples; 0 if the stream ends before the least
     */
    int read(long from, int least, Samples into);

    static Input of(SampleWindow window) {
      return (from, least, into) -> {
        window.release(from - HISTORY);
        if (!window.fill(from + least)) {
          return 0;
        }
        int count = (int) Math.min(into.length(), window.received() - from);
        window.samples().copyTo(window.index(from), into, 0, count);
        return count;
      };
    }
  }

  private final Input input;
  private final Samples screened = new Samples(Repetition.MOST_BLOCKS * BLOCK);
  private final Repetition repetition = new Repetition(Kernel.BUILT);
  private final double[] metric = new double[Repetition.MOST_BLOCKS];
  private long firstMeasured;
  private int measured;
  private long block;

  Detector(Input input) {
    this.input = input;
  }

  /** Begins a stream. */
  void restart() {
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

  /** Whether the last candidate repeats clearly, but for only half as long as an L-STF. */
  boolean isBrief() {
    int candidate = (int) (block - 1 - firstMeasured);
    return metric[candidate] < BRIEF_WHOLE && repetition.bestHalf(candidate) > BRIEF_HALF;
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
    int blocks = input.read(block * BLOCK, (AHEAD + 1) * BLOCK, screened) / BLOCK;
    if (blocks == 0) {
      return false;
    }
    repetition.measure(screened, blocks, metric);
    firstMeasured = block;
    measured = blocks - AHEAD;
    return true;
  }
}
