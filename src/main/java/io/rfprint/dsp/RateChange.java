package io.rfprint.dsp;

import java.math.BigInteger;

/**
 * Interpolation from one sample rate to another. It keeps no state and adds no delay: output sample
 * n is the input's value at time n·inputRate/outputRate, whichever block it is asked for in.
 */
public final class RateChange {
  /** Beyond this, sampling instants are rounded down to 1/4096 of a sample: an error of −65 dB. */
  private static final int MOST_PHASES = 4096;

  /** Gives any stretch of a signal. */
  @FunctionalInterface
  public interface Source {
    Samples at(long time, int length);
  }

  private final long up;
  private final long down;
  private final int reach;
  private final float[][] phases;

  /** Rates are in samples per second, and are rounded to whole numbers. */
  public RateChange(double inputRate, double outputRate) {
    long from = Math.round(inputRate);
    long to = Math.round(outputRate);
    if (from <= 0 || to <= 0) {
      throw new IllegalArgumentException("cannot resample " + inputRate + " to " + outputRate);
    }
    long common = BigInteger.valueOf(from).gcd(BigInteger.valueOf(to)).longValue();
    up = to / common;
    down = from / common;
    double bandwidth = Math.min(1, (double) up / down);
    reach = up == down ? 0 : (int) Math.ceil(Sinc.HALF_WIDTH / bandwidth);
    phases = new float[(int) Math.min((double) up, Math.ceil(MOST_PHASES * bandwidth))][2 * reach];
    for (int phase = 0; phase < phases.length; phase++) {
      for (int tap = 0; tap < 2 * reach; tap++) {
        double offset = tap - reach + 1 - (double) phase / phases.length;
        phases[phase][tap] = (float) (bandwidth * Sinc.at(bandwidth * offset));
      }
    }
  }

  /** An output sample depends on no input sample further than this from {@link #inputAt}. */
  public int reach() {
    return reach;
  }

  /** The last input sample at or before an output sample. */
  public long inputAt(long output) {
    return Math.floorDiv(output, up) * down + Math.floorMod(output, up) * down / up;
  }

  /** The first output sample at or after an input sample. */
  public long outputFrom(long input) {
    return Math.floorDiv(input, down) * up + (Math.floorMod(input, down) * up + down - 1) / down;
  }

  /** A whole burst, with the ringing before and after it. */
  public Burst apply(Burst burst) {
    long first = outputFrom(burst.time() - reach);
    return new Burst(
        first,
        window(
            first,
            (int) (outputFrom(burst.end() + reach) - first),
            (time, length) -> burst.samples().slice((int) (time - burst.time()), length)));
  }

  /** The output from {@code first} on. It asks the source once, for all that this needs. */
  public Samples window(long first, int count, Source source) {
    long from = inputAt(first) - reach;
    Samples input = source.at(from, (int) (inputAt(first + count - 1) + reach + 1 - from));
    Samples output = new Samples(count);
    convert(new Burst(from, input), first, output, 0, count);
    return output;
  }

  /** Writes the output from {@code first} on. The input must hold all that is within reach. */
  public void convert(Burst input, long first, Samples into, int at, int count) {
    int whole = (int) (inputAt(first) - input.time());
    if (up == down) {
      input.samples().copyTo(whole, into, at, count);
      return;
    }
    float[] i = input.samples().i();
    float[] q = input.samples().q();
    long fraction = Math.floorMod(first, up) * down % up;
    for (int n = at; n < at + count; n++) {
      float[] taps = phases[(int) (fraction * phases.length / up)];
      int from = whole - reach + 1;
      float re = 0;
      float im = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        re += taps[tap] * i[from + tap];
        im += taps[tap] * q[from + tap];
      }
      into.i()[n] = re;
      into.q()[n] = im;
      fraction += down;
      whole += (int) (fraction / up);
      fraction %= up;
    }
  }
}
