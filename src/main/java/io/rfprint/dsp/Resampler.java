package io.rfprint.dsp;

import java.math.BigInteger;

/**
 * A stream at another sample rate. It adds no delay: output sample n is the input's value at time
 * n·inputRate/outputRate.
 */
public final class Resampler implements SampleStream {
  /** Beyond this, sampling instants are rounded down to 1/4096 of a sample: an error of −65 dB. */
  private static final int MOST_PHASES = 4096;

  private static final int MOST_PER_READ = 512;

  private final SampleWindow input;
  private final long up;
  private final long down;
  private final int reach;
  private final float[][] phases;
  private long whole;
  private long fraction;

  /** Rates are in samples per second, and are rounded to whole numbers. */
  public Resampler(SampleStream source, double inputRate, double outputRate) {
    long from = Math.round(inputRate);
    long to = Math.round(outputRate);
    if (from <= 0 || to <= 0) {
      throw new IllegalArgumentException("cannot resample " + inputRate + " to " + outputRate);
    }
    long common = BigInteger.valueOf(from).gcd(BigInteger.valueOf(to)).longValue();
    up = to / common;
    down = from / common;
    double bandwidth = Math.min(1, (double) up / down);
    reach = (int) Math.ceil(Sinc.HALF_WIDTH / bandwidth);
    phases = new float[(int) Math.min(up, MOST_PHASES)][2 * reach];
    for (int phase = 0; phase < phases.length; phase++) {
      for (int tap = 0; tap < 2 * reach; tap++) {
        double offset = tap - reach + 1 - (double) phase / phases.length;
        phases[phase][tap] = (float) (bandwidth * Sinc.at(bandwidth * offset));
      }
    }
    input = new SampleWindow(source, reach);
  }

  /** Begins again on another stream at the same rates. */
  public void restart(SampleStream source) {
    input.restart(source);
    whole = 0;
    fraction = 0;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int wanted = Math.min(most, MOST_PER_READ);
    int count = 0;
    while (count < wanted) {
      input.release(whole - reach);
      if (!input.fill(whole + reach + 1) && !input.fill(whole + 1)) {
        break;
      }
      interpolate(into, at + count++);
      fraction += down;
      whole += fraction / up;
      fraction %= up;
    }
    return count == 0 ? END : count;
  }

  private void interpolate(Samples into, int at) {
    float[] taps = phases[(int) (fraction * phases.length / up)];
    float[] i = input.samples().i();
    float[] q = input.samples().q();
    int from = input.index(whole - reach + 1);
    float re = 0;
    float im = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      re += taps[tap] * i[from + tap];
      im += taps[tap] * q[from + tap];
    }
    into.i()[at] = re;
    into.q()[at] = im;
  }
}
