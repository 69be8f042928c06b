package io.rfprint.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RateChange} in loops that the JIT vectorises, where the rate rises in a small ratio such
 * as 20 to 25, or falls in a moderate one such as 30.72 to 20. It reuses its workspace, and is not
 * for sharing between threads.
 */
public final class Polyphase {
  private static final int MOST_PHASES = 8;

  private final RateChange change;

  /** Row t holds every {@code down}-th input sample from the t-th on: all I, then all Q. */
  private float[][] rows = new float[0][];

  private float[] gathered = new float[0];
  private float[] sums = new float[0];
  private @Nullable VaryingFilter varying;

  public Polyphase(RateChange change) {
    this.change = change;
  }

  RateChange change() {
    return change;
  }

  /** As {@link RateChange#convert}, into the start of {@code into}. */
  public void convert(Samples input, long inputTime, long first, Samples into, int count) {
    convert(input, inputTime, first, into, 0, count);
  }

  void convert(Samples input, long inputTime, long first, Samples into, int at, int count) {
    if (VaryingFilter.suits(change)) {
      varying = varying == null ? new VaryingFilter(change, Kernel.BUILT) : varying;
      varying.convert(input, inputTime, first, into, at, count);
    } else if (change.down() < change.up() && change.up() <= MOST_PHASES) {
      convertByPhase(input, inputTime, first, into, at, count);
    } else {
      change.convert(input, inputTime, first, into, at, count);
    }
  }

  private void convertByPhase(
      Samples input, long inputTime, long first, Samples into, int at, int count) {
    int up = (int) change.up();
    int groups = Math.ceilDiv(count, up);
    if (sums.length < 2 * groups) {
      rows = new float[2 * change.reach() + (int) change.down()][4 * groups];
      gathered = new float[2 * groups + rows.length];
      sums = new float[4 * groups];
    }
    int from = (int) (change.inputAt(first) - inputTime) - change.reach() + 1;
    gather(input.i(), from, groups, 0);
    gather(input.q(), from, groups, groups);
    for (int phase = 0; phase < Math.min(up, count); phase++) {
      filter(
          change.taps(first + phase),
          (int) (change.inputAt(first + phase) - change.inputAt(first)),
          2 * groups);
      for (int n = phase, group = 0; n < count; n += up, group++) {
        into.set(at + n, sums[group], sums[groups + group]);
      }
    }
  }

  /** What lies past the input's end is left as it was: only unwanted outputs read it. */
  private void gather(float[] values, int from, int groups, int at) {
    int down = (int) change.down();
    for (int offset = 0; offset < down; offset++) {
      int length =
          Math.min(groups + rows.length / down, (values.length - from - offset + down - 1) / down);
      for (int n = 0; n < length; n++) {
        gathered[n] = values[from + offset + n * down];
      }
      for (int row = offset; row < rows.length; row += down) {
        System.arraycopy(gathered, row / down, rows[row], at, groups);
      }
    }
  }

  private void filter(float[] taps, int firstRow, int length) {
    Arrays.fill(sums, 0, length, 0);
    int tap = 0;
    for (; tap + 4 <= taps.length; tap += 4) {
      addFour(taps, tap, firstRow + tap, length);
    }
    for (; tap < taps.length; tap++) {
      float[] row = rows[firstRow + tap];
      float weight = taps[tap];
      for (int n = 0; n < length; n++) {
        sums[n] += weight * row[n];
      }
    }
  }

  private void addFour(float[] taps, int tap, int row, int length) {
    float[] out = sums;
    float[] a = rows[row];
    float[] b = rows[row + 1];
    float[] c = rows[row + 2];
    float[] d = rows[row + 3];
    float wa = taps[tap];
    float wb = taps[tap + 1];
    float wc = taps[tap + 2];
    float wd = taps[tap + 3];
    for (int n = 0; n < length; n++) {
      out[n] += wa * a[n] + wb * b[n] + wc * c[n] + wd * d[n];
    }
  }
}
