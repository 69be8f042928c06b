package io.rfprint.dsp;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A stream at another sample rate, through a {@link RateChange}. */
public final class Resampler implements SampleStream {
  private static final int MOST_PER_READ = 480;

  private final RateChange change;
  private final Polyphase filter;
  private final SampleWindow input;
  private final boolean releases;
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
    this(new SampleWindow(source, change.reach()), true, new Polyphase(change), inputFirst, first);
  }

  private Resampler(
      SampleWindow input, boolean releases, Polyphase filter, long inputFirst, long first) {
    this.input = input;
    this.releases = releases;
    this.filter = filter;
    this.inputFirst = inputFirst;
    change = filter.change();
    position = first;
  }

  /** The same on a window that others read too. They release it, and must keep what this needs. */
  public static Resampler sharing(
      SampleWindow input, RateChange change, long inputFirst, long first) {
    return sharing(input, new Polyphase(change), inputFirst, first);
  }

  /** The same, with a filter whose workspace is used again. */
  @API(status = INTERNAL)
  public static Resampler sharing(
      SampleWindow input, Polyphase filter, long inputFirst, long first) {
    return new Resampler(input, false, filter, inputFirst, first);
  }

  /** Passes over so many output samples without working them out; a sharing one can go back. */
  public void skip(long count) {
    position += count;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int count = Math.min(most, MOST_PER_READ);
    long first = inputAt(position);
    if (releases) {
      input.release(first - change.reach());
    }
    if (!input.fill(inputAt(position + count - 1) + change.reach() + 1)) {
      while (count > 0 && !input.fill(inputAt(position + count - 1) + 1)) {
        count--;
      }
    }
    if (count == 0) {
      return END;
    }
    filter.convert(
        input.samples(), inputFirst + first - input.index(first), position, into, at, count);
    position += count;
    return count;
  }

  private long inputAt(long output) {
    return change.inputAt(output) - inputFirst;
  }
}
