package io.rfprint.dsp;

import org.jspecify.annotations.Nullable;

/**
 * A {@link RateChange} to a lower rate with many phases, such as 30.72 to 20, in vectorised loops.
 * The input is cut into slots so short that none holds two outputs. Every slot is then filtered,
 * with weights that vary from one to the next, and those that hold an output are kept. Not for
 * sharing between threads.
 */
final class VaryingFilter {
  /** A longer pattern of weights would not stay in the processor's cache. */
  private static final int LONGEST_PERIOD = 1024;

  private static final int MOST_SLOTS = 768;

  /** The JIT would not vectorise a loop over more taps than this. */
  private static final int GROUP = 3;

  private final RateChange change;
  private final @Nullable Kernel kernel;

  /** The input samples in a slot. */
  private final int width;

  /** The slots after which the weights repeat. */
  private final int period;

  /** By a sample's place in its slot, then by how many slots on it lies, then by slot. */
  private final float[][][] weights;

  /** The same for the kernel: by place, a period of each tap's weights in turn. */
  private final float[][] packed;

  /** Each output's slot, from output 0 on. */
  private final int[] slotOf;

  private final Samples row;
  private final Samples shifted;
  private final Samples sums;

  // Each holds one array three times. The JIT does not vectorise if it knows them to be the same.
  private final float[][] shiftedI;
  private final float[][] shiftedQ;

  VaryingFilter(RateChange change, @Nullable Kernel kernel) {
    this.change = change;
    this.kernel = kernel;
    width = (int) (change.down() / change.up());
    period = (int) (change.down() % width == 0 ? change.down() / width : change.down());
    int slots = period + MOST_SLOTS;
    int taps = GROUP * Math.ceilDiv(2 * change.reach() + width - 1, GROUP * width);
    weights = new float[width][taps][slots];
    slotOf = new int[(int) change.outputFrom((long) slots * width)];
    for (int output = 0; output < slotOf.length; output++) {
      int input = (int) change.inputAt(output);
      slotOf[output] = input / width;
      float[] own = change.taps(output);
      for (int tap = 0, place = input % width; tap < own.length; tap++, place++) {
        weights[place % width][place / width][input / width] = own[tap];
      }
    }
    int stride = period + Kernel.LANES;
    packed = new float[width][taps * stride];
    for (int place = 0; place < width; place++) {
      for (int tap = 0; tap < taps; tap++) {
        System.arraycopy(weights[place][tap], 0, packed[place], tap * stride, stride);
      }
    }
    row = new Samples(MOST_SLOTS + taps);
    shifted = new Samples(slots + GROUP);
    shiftedI = new float[][] {shifted.i(), shifted.i(), shifted.i()};
    shiftedQ = new float[][] {shifted.q(), shifted.q(), shifted.q()};
    sums = new Samples(slots);
  }

  static boolean suits(RateChange change) {
    return change.down() > change.up() && change.down() <= LONGEST_PERIOD;
  }

  /** As {@link RateChange#convert}. */
  void convert(Samples input, long inputTime, long first, Samples into, int at, int count) {
    int most = (int) ((MOST_SLOTS - 2L) * width * change.up() / change.down());
    for (int done = 0; done < count; done += most) {
      convertSome(input, inputTime, first + done, into, at + done, Math.min(most, count - done));
    }
  }

  private void convertSome(
      Samples input, long inputTime, long first, Samples into, int at, int count) {
    long firstInput = change.inputAt(first);
    int early = Math.floorMod(firstInput, width);
    int span = (int) (change.inputAt(first + count - 1) - firstInput);
    int output = Math.floorMod(first, (int) change.outputFrom((long) period * width));
    int start = slotOf[output];
    int slots = (early + span) / width + 1;
    int from = (int) (firstInput - inputTime) - change.reach() + 1;
    sums.clear(start, start + slots);
    for (int place = 0; place < width; place++) {
      float[][] taps = weights[place];
      gather(input, from, place - early, span + 2 * change.reach(), slots + taps.length);
      if (kernel != null) {
        kernel.filterVarying(packed[place], period, row, sums, start, slots);
      } else {
        filter(taps, start, slots);
      }
    }
    for (int n = 0; n < count; n++) {
      int slot = slotOf[output + n];
      into.set(at + n, sums.i()[slot], sums.q()[slot]);
    }
  }

  /** One sample of each slot, from {@code offset} on. Those outside the stretch count as zero. */
  private void gather(Samples input, int from, int offset, int stretch, int length) {
    int first = offset < 0 ? 1 : 0;
    int end = Math.min(length, Math.ceilDiv(stretch - offset, width));
    row.clear(0, first);
    row.clear(end, length);
    if (width == 1) {
      input.copyTo(from, row, 0, end);
    } else {
      for (int n = first; n < end; n++) {
        int index = from + offset + n * width;
        row.set(n, input.i()[index], input.q()[index]);
      }
    }
  }

  private void filter(float[][] taps, int start, int slots) {
    for (int tap = 0; tap < taps.length; tap += GROUP) {
      row.copyTo(tap, shifted, start, slots + GROUP);
      addGroup(taps, tap, shiftedI, sums.i(), start, start + slots);
      addGroup(taps, tap, shiftedQ, sums.q(), start, start + slots);
    }
  }

  /** The JIT vectorises only arrays whose indices differ by a constant. */
  private static void addGroup(
      float[][] taps, int tap, float[][] in, float[] out, int from, int to) {
    float[] a = taps[tap];
    float[] b = taps[tap + 1];
    float[] c = taps[tap + 2];
    float[] x = in[0];
    float[] y = in[1];
    float[] z = in[2];
    for (int n = from; n < to; n++) {
      out[n] += a[n] * x[n] + b[n] * y[n + 1] + c[n] * z[n + 2];
    }
  }
}
