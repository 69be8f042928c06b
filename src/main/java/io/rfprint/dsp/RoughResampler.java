package io.rfprint.dsp;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A quick sketch of a {@link RateChange} to a lower rate, which is good enough to look for frames
 * in and not to measure them. It adds shifted copies of the input at the input's own rate, in loops
 * that the JIT vectorises, and interpolates linearly. The band's edges droop, the gain is not 1,
 * and other channels are only 10 to 25 dB down. Not for sharing between threads.
 */
@API(status = INTERNAL)
public final class RoughResampler {
  /** The next channel begins this far from the centre, in cycles per output sample. */
  private static final double NEXT_CHANNEL = 0.6;

  /** A sum whose null lies this far out spares the band enough to be made twice. */
  private static final double FAR_NULL = 0.75;

  /** Powers are compared on so many outputs, which lie a stride apart. */
  private static final int GLANCES = 32;

  private static final int STRIDE = 7;

  /** If less than this of white noise's share passes, most of the input is outside the band. */
  private static final double LEAST_PASSED = 0.3;

  /** Times count in 2⁻³² of an input sample. */
  private static final int FRACTION_BITS = 32;

  /** The fraction that a time's first bits stand for. Converting it would take longer. */
  private static final int LATE_BITS = 6;

  private static final float[] LATE = new float[1 << LATE_BITS];

  static {
    for (int n = 0; n < LATE.length; n++) {
      LATE[n] = (float) n / LATE.length;
    }
  }

  private final RateChange change;
  private final @Nullable Kernel kernel;
  private final long step;
  private final boolean steady;
  private final int[] shifts;
  private final int span;
  private final double noiseGain;
  private Samples sums = new Samples(0);
  private float[] shifted = new float[0];

  /**
   * What repeats every {@code period} outputs still does so in the sketch. If that is a whole
   * number of inputs, it needs no interpolation for this.
   */
  public RoughResampler(RateChange change, int period, @Nullable Kernel kernel) {
    this.kernel = kernel;
    steady = period % change.up() == 0;
    this.change = change;
    double ratio = (double) change.down() / change.up();
    step = Math.round(Math.scalb(ratio, FRACTION_BITS));
    // Adding a copy that is shifted by d puts a null at ratio / 2d.
    shifts =
        IntStream.iterate(1, d -> d == 1 || ratio / (2 * d) >= NEXT_CHANNEL, d -> 2 * d)
            .flatMap(d -> ratio / (2 * d) >= FAR_NULL ? IntStream.of(d, d) : IntStream.of(d))
            .toArray();
    span = IntStream.of(shifts).sum();
    Samples pulse = new Samples(2 * span + 1);
    pulse.set(span, 1, 0);
    filter(pulse, 0, span + 1);
    noiseGain = sums.slice(0, span + 1).power() * (span + 1);
  }

  /**
   * As {@link RateChange#convert}, into the start of {@code into}, which must have room for a
   * multiple of eight samples.
   *
   * @return false if another channel is so strong somewhere that it may hide this one
   */
  public boolean convert(Samples input, long inputTime, long first, Samples into, int count) {
    int from = (int) (change.inputAt(first) - inputTime);
    long time = (long) Math.scalb(change.fractionAt(first), FRACTION_BITS);
    sketch(input, from - span / 2, time, into, count);
    for (int n = 0; n < count; n += GLANCES * STRIDE) {
      int at = Math.max(0, Math.min(n, count - GLANCES * STRIDE));
      int glances = Math.min(GLANCES, count / STRIDE);
      if (variance(into, 0, (long) at << FRACTION_BITS, (long) STRIDE << FRACTION_BITS, glances)
          < LEAST_PASSED
              * noiseGain
              * variance(input, from, time + at * step, STRIDE * step, glances)) {
        return false;
      }
    }
    return true;
  }

  private void sketch(Samples input, int from, long time, Samples into, int count) {
    int length = (int) ((time + (count - 1) * step) >>> FRACTION_BITS) + 2;
    if (kernel != null) {
      int room = Kernel.sketchRoom(length + span, step);
      shifted = shifted.length < room ? new float[room] : shifted;
      kernel.sketch(input, from, length + span, shifts, shifted, time, step, steady, into, count);
      return;
    }
    filter(input, from, length);
    if (steady) {
      pick(time, into, count);
    } else {
      interpolate(time, into, count);
    }
  }

  private void filter(Samples input, int from, int length) {
    if (sums.length() < length + span) {
      sums = new Samples(length + span);
      shifted = new float[length + span];
    }
    filter(input.i(), from, length + span, sums.i());
    filter(input.q(), from, length + span, sums.q());
  }

  /** The JIT vectorises a sum only of arrays at the same index, hence the copies. */
  private void filter(float[] values, int from, int length, float[] into) {
    System.arraycopy(values, from, into, 0, length);
    int left = length;
    for (int shift : shifts) {
      left -= shift;
      System.arraycopy(into, shift, shifted, 0, left);
      add(shifted, left, into);
    }
  }

  private static void add(float[] values, int length, float[] into) {
    for (int n = 0; n < length; n++) {
      into[n] += values[n];
    }
  }

  private void pick(long firstTime, Samples into, int count) {
    long time = firstTime;
    for (int n = 0; n < count; n++, time += step) {
      int at = (int) (time >>> FRACTION_BITS);
      into.set(n, sums.i()[at], sums.q()[at]);
    }
  }

  private void interpolate(long firstTime, Samples into, int count) {
    float[] i = sums.i();
    float[] q = sums.q();
    float[] outI = into.i();
    float[] outQ = into.q();
    long time = firstTime;
    for (int n = 0; n < count; n++, time += step) {
      int at = (int) (time >>> FRACTION_BITS);
      float late = LATE[(int) time >>> (FRACTION_BITS - LATE_BITS)];
      float earlyI = i[at];
      float earlyQ = q[at];
      float riseI = i[at + 1] - earlyI;
      float riseQ = q[at + 1] - earlyQ;
      outI[n] = earlyI + late * riseI;
      outQ[n] = earlyQ + late * riseQ;
    }
  }

  /** Times the number of samples. A receiver's DC does not count. */
  private static float variance(Samples samples, int from, long firstTime, long stride, int count) {
    float sumI = 0;
    float sumQ = 0;
    float squares = 0;
    long time = firstTime;
    for (int n = 0; n < count; n++, time += stride) {
      float i = samples.i()[from + (int) (time >>> FRACTION_BITS)];
      float q = samples.q()[from + (int) (time >>> FRACTION_BITS)];
      sumI += i;
      sumQ += q;
      squares += i * i + q * q;
    }
    return squares - (sumI * sumI + sumQ * sumQ) / count;
  }
}
