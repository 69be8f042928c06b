package io.rfprint.dsp;

/** A stream at another sample rate, through a {@link RateChange}. */
public final class Resampler implements SampleStream {
  private static final int MOST_PER_READ = 512;

  private final RateChange change;
  private final SampleWindow input;
  private long position;

  /** Rates are in samples per second, and are rounded to whole numbers. */
  public Resampler(SampleStream source, double inputRate, double outputRate) {
    change = new RateChange(inputRate, outputRate);
    input = new SampleWindow(source, change.reach());
  }

  /** Begins again on another stream at the same rates. */
  public void restart(SampleStream source) {
    input.restart(source);
    position = 0;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int count = Math.min(most, MOST_PER_READ);
    input.release(change.inputAt(position) - change.reach());
    if (!input.fill(change.inputAt(position + count - 1) + change.reach() + 1)) {
      while (count > 0 && !input.fill(change.inputAt(position + count - 1) + 1)) {
        count--;
      }
    }
    if (count == 0) {
      return END;
    }
    long first = change.inputAt(position);
    change.convert(
        new Burst(first - input.index(first), input.samples()), position, into, at, count);
    position += count;
    return count;
  }
}
