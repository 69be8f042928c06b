package io.rfprint.dsp;

import static java.util.Objects.checkFromIndexSize;
import static java.util.Objects.checkIndex;
import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.NativeFolder;
import java.nio.ByteBuffer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The loops of {@code native/kernel}. Each gives the same bits as the Java loop that its caller
 * falls back on. C checks no index, so these methods check them first.
 *
 * <p>They go through JNI: linking them through {@code java.lang.foreign} would add about 50 ms to
 * every command that receives, and its calls allocate until they are compiled.
 */
@API(status = INTERNAL)
public final class Kernel {
  /**
   * Null if it is not built or not allowed, the processor lacks AVX2, or {@code rfprint.kernel} is
   * off.
   */
  public static final @Nullable Kernel BUILT = load();

  /** The floats in a vector. Some loops go on to the end of one. */
  static final int LANES = 8;

  static final int MOST_PHASES = 8;

  private static final int MOST_TAPS = 256;
  private static final int REVISION = 1;
  private static final int PERIOD = 16;
  private static final int MOST_BLOCKS = 192;

  private Kernel() {}

  /** Reads {@code ci16_le} from the start of a direct buffer. */
  public void decode(ByteBuffer source, Samples into, int at, int count) {
    checkFromIndexSize(0, count, source.isDirect() ? source.limit() / Integer.BYTES : 0);
    checkFromIndexSize(at, count, into.length());
    decode0(source, into.i(), into.q(), at, count);
  }

  /** The receiver's measure of repetition, and each block's sums that it is made of. */
  public void repetition(
      Samples samples,
      int blocks,
      float rounding,
      float[] energy,
      Samples products,
      double[] into) {
    checkFromIndexSize(0, blocks, Math.min(MOST_BLOCKS, into.length));
    checkFromIndexSize(0, blocks, Math.min(energy.length, products.length()));
    checkFromIndexSize(0, PERIOD * wholeVectors(blocks), samples.length());
    repetition0(
        samples.i(), samples.q(), blocks, rounding, energy, products.i(), products.q(), into);
  }

  /** The room that {@link #sketch} needs for its sums of so many inputs. */
  static int sketchRoom(int length, long step) {
    return 2 * (length + LANES * ((int) (step >>> Integer.SIZE) + 2));
  }

  /** Times count in 2⁻³² of an input sample. It writes up to the end of a vector. */
  void sketch(
      Samples input,
      int from,
      int length,
      int[] shifts,
      float[] sums,
      long time,
      long step,
      boolean steady,
      Samples into,
      int count) {
    checkFromIndexSize(from, length, input.length());
    checkIndex(0, shifts.length);
    for (int shift : shifts) {
      checkIndex(shift, length);
    }
    checkFromIndexSize(0, sketchRoom(length, step), sums.length);
    checkFromIndexSize(0, wholeVectors(count), into.length());
    checkFromIndexSize((time + (count - 1) * step) >>> Integer.SIZE, 1, length);
    sketch0(
        input.i(), input.q(), from, length, shifts, sums, time, step, steady, into.i(), into.q(),
        count);
  }

  /**
   * Adds a filtered row to the sums from {@code start} on.
   *
   * @param weights for each tap, those of a period of slots and of {@link #LANES} more; the taps
   *     come in threes
   */
  void filterVarying(float[] weights, int period, Samples row, Samples sums, int start, int slots) {
    int taps = weights.length / (period + LANES);
    checkFromIndexSize(taps, wholeVectors(slots), row.length());
    checkFromIndexSize(start, wholeVectors(slots), sums.length());
    filterVarying0(weights, taps, period, row.i(), row.q(), sums.i(), sums.q(), start, slots);
  }

  /**
   * Resamples by {@code up / down}. What lies past the input's end counts as zero.
   *
   * @param weights all the taps of each phase in turn
   * @param phase the first output's, whose first tap reads the input at {@code from}
   */
  void filterByPhase(
      float[] weights,
      int up,
      int down,
      int phase,
      Samples input,
      int from,
      Samples into,
      int at,
      int count) {
    checkIndex(up - 1, MOST_PHASES);
    checkIndex(down - 1, MOST_PHASES);
    checkIndex(phase, up);
    int taps = checkIndex(weights.length / up, MOST_TAPS + 1);
    checkFromIndexSize(from, 0, input.length());
    checkFromIndexSize(at, count, into.length());
    filterByPhase0(
        weights,
        taps,
        up,
        down,
        phase,
        input.i(),
        input.q(),
        from,
        input.length() - from,
        into.i(),
        into.q(),
        at,
        count);
  }

  private static int wholeVectors(int count) {
    return LANES * Math.ceilDiv(count, LANES);
  }

  @SuppressWarnings("restricted")
  private static @Nullable Kernel load() {
    // Java would warn a program that has not allowed native code.
    if (!Kernel.class.getModule().isNativeAccessEnabled()
        || "off".equals(System.getProperty("rfprint.kernel"))) {
      return null;
    }
    try {
      System.load(NativeFolder.resolve("kernel.so").toString());
      return revision() == REVISION ? new Kernel() : null;
    } catch (UnsatisfiedLinkError | RuntimeException _) {
      // It is missing or for another kind of computer, or our jar is in no folder.
      return null;
    }
  }

  private static native int revision();

  private static native void decode0(ByteBuffer source, float[] i, float[] q, int at, int count);

  private static native void repetition0(
      float[] i,
      float[] q,
      int blocks,
      float rounding,
      float[] energy,
      float[] productRe,
      float[] productIm,
      double[] into);

  private static native void sketch0(
      float[] i,
      float[] q,
      int from,
      int length,
      int[] shifts,
      float[] sums,
      long time,
      long step,
      boolean steady,
      float[] outI,
      float[] outQ,
      int count);

  private static native void filterVarying0(
      float[] weights,
      int taps,
      int period,
      float[] i,
      float[] q,
      float[] sumI,
      float[] sumQ,
      int start,
      int slots);

  private static native void filterByPhase0(
      float[] weights,
      int taps,
      int up,
      int down,
      int phase,
      float[] i,
      float[] q,
      int from,
      int held,
      float[] outI,
      float[] outQ,
      int at,
      int count);
}
