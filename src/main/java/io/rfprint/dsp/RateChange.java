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
    return Math.floorDiv(input, down) * up + Math.ceilDiv(Math.floorMod(input, down) * up, down);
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
    convert(input, from, first, output, 0, count);
    return output;
  }

  /**
   * Writes the output from {@code first} on.
   *
   * @param input begins at {@code inputTime}, and must hold all that is within reach
   */
  public void convert(Samples input, long inputTime, long first, Samples into, int at, int count) {
    if (up == down) {
      input.copyTo((int) (first - inputTime), into, at, count);
      return;
    }
    long whole = down / up;
    long part = down % up;
    long from = inputAt(first) - inputTime - reach + 1;
    long late = late(first);
    for (int n = 0; n < count; n += 2) {
      // An odd count's last output is made twice.
      int onward = n + 1 < count ? 1 : 0;
      long nextFrom = from + onward * whole;
      long nextLate = late + onward * part;
      long carry = nextLate >= up ? 1 : 0;
      nextFrom += carry;
      nextLate -= carry * up;
      two(
          input,
          (int) from,
          tapsAt(late),
          (int) nextFrom,
          tapsAt(nextLate),
          into,
          at + n,
          at + n + onward);
      carry = nextLate + part >= up ? 1 : 0;
      from = nextFrom + whole + carry;
      late = nextLate + part - carry * up;
    }
  }

  /** So many output samples come of {@link #down} input samples. */
  long up() {
    return up;
  }

  long down() {
    return down;
  }

  /** How far an output sample lies after {@link #inputAt}, in input samples. */
  double fractionAt(long output) {
    return (double) late(output) / up;
  }

  /** An output sample's weights, for the input from {@code inputAt − reach + 1} on. */
  float[] taps(long output) {
    return tapsAt(late(output));
  }

  /** An output sample lies {@code late / up} of a sample after {@link #inputAt}. */
  long late(long output) {
    return Math.floorMod(output, up) * down % up;
  }

  private float[] tapsAt(long late) {
    return phases[(int) (phases.length == up ? late : late * phases.length / up)];
  }

  /** Four sums side by side, so that no addition waits for the one before. */
  private static void two(
      Samples input,
      int from,
      float[] taps,
      int nextFrom,
      float[] nextTaps,
      Samples into,
      int to,
      int nextTo) {
    float[] i = input.i();
    float[] q = input.q();
    float re = 0;
    float im = 0;
    float nextRe = 0;
    float nextIm = 0;
    for (int n = 0; n < taps.length; n++) {
      re += taps[n] * i[from + n];
      im += taps[n] * q[from + n];
      nextRe += nextTaps[n] * i[nextFrom + n];
      nextIm += nextTaps[n] * q[nextFrom + n];
    }
    into.set(to, re, im);
    into.set(nextTo, nextRe, nextIm);
  }
}
