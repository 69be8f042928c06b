package io.rfprint.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RateChange} in a small ratio, such as 25 to 20, in vectorised loops. All the outputs
 * that share their weights are made together. Not for sharing between threads.
 */
final class PhaseFilter {
  private final RateChange change;
  private final @Nullable Kernel kernel;

  /** For the kernel: the weights for each {@link RateChange#late} in turn. */
  private final float[] packed;

  /** Row t holds every {@code down}-th input sample from the t-th on: all I, then all Q. */
  private float[][] rows = new float[0][];

  private float[] gathered = new float[0];
  private float[] sums = new float[0];

  PhaseFilter(RateChange change, @Nullable Kernel kernel) {
    this.change = change;
    this.kernel = kernel;
    int taps = 2 * change.reach();
    packed = new float[(int) change.up() * taps];
    for (int output = 0; output < change.up(); output++) {
      System.arraycopy(change.taps(output), 0, packed, (int) change.late(output) * taps, taps);
    }
  }

  static boolean suits(RateChange change) {
    return change.reach() > 0 && Math.max(change.up(), change.down()) <= Kernel.MOST_PHASES;
  }

  /** As {@link RateChange#convert}. */
  void convert(Samples input, long inputTime, long first, Samples into, int at, int count) {
    int up = (int) change.up();
    int from = (int) (change.inputAt(first) - inputTime) - change.reach() + 1;
    if (kernel != null) {
      kernel.filterByPhase(
          packed, up, (int) change.down(), (int) change.late(first), input, from, into, at, count);
      return;
    }
    int groups = Math.ceilDiv(count, up);
    if (sums.length < 2 * groups) {
      rows = new float[2 * change.reach() + (int) change.down()][4 * groups];
      gathered = new float[2 * groups + rows.length];
      sums = new float[4 * groups];
    }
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
