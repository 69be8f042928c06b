package io.rfprint.dsp;

/** A stream at another sample rate, through a {@link RateChange}. */
public final class Resampler implements SampleStream {
  private static final int MOST_PER_READ = 512;

  private final RateChange change;
  private final SampleWindow input;
  private final long inputFirst;
  private long position;

  /** Rates are in samples per second, and are rounded to whole numbers. */
  public Resampler(SampleStream source, double inputRate, double outputRate) {
    this(source, new RateChange(inputRate, outputRate), 0, 0);
  }

  /**
   * From output sample {@code first} on. The source begins at input sample {@code inputFirst},
   * which must be no later than that one's time.
   */
  public Resampler(SampleStream source, RateChange change, long inputFirst, long first) {
    this.change = change;
    this.inputFirst = inputFirst;
    input = new SampleWindow(source, change.reach());
    position = first;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int count = Math.min(most, MOST_PER_READ);
    long first = inputAt(position);
    input.release(first - change.reach());
    if (!input.fill(inputAt(position + count - 1) + change.reach() + 1)) {
      while (count > 0 && !input.fill(inputAt(position + count - 1) + 1)) {
        count--;
      }
    }
    if (count == 0) {
      return END;
    }
    change.convert(
        input.samples(), inputFirst + first - input.index(first), position, into, at, count);
    position += count;
    return count;
  }

  private long inputAt(long output) {
    return change.inputAt(output) - inputFirst;
  }
}
