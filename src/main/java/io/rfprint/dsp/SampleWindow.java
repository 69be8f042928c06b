package io.rfprint.dsp;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The recent part of a stream, addressed by the stream's own sample numbers. Samples before the
 * stream's start and after its end read as zeros. Memory depends on the longest stretch held at
 * once, never on the stream's length.
 */
public final class SampleWindow {
  private static final int INITIAL_CAPACITY = 1 << 13;

  private final int history;
  private Samples buffer;
  private SampleStream stream;
  private long first;
  private long filled;
  private long keepFrom;
  private long end;
  private boolean sparing;

  /** A window that can also address {@code history} samples before the stream's start. */
  public SampleWindow(SampleStream stream, int history) {
    this.history = history;
    this.buffer = new Samples(INITIAL_CAPACITY + history);
    this.stream = stream;
    restart(stream);
  }

  /** Begins again at sample 0 of another stream, reusing the memory. */
  public void restart(SampleStream next) {
    restart(next, false);
  }

  /** If it is {@code sparing}, it reads no sample before that is asked for. */
  @API(status = INTERNAL)
  public void restart(SampleStream next, boolean sparing) {
    this.sparing = sparing;
    stream = next;
    first = -history;
    keepFrom = first;
    filled = 0;
    end = Long.MAX_VALUE;
    buffer.clear(0, history);
  }

  /**
   * Reads on until every sample before {@code until} is held. It may move the samples, so fetch
   * {@link #samples} and {@link #index} afterwards.
   *
   * @return whether the stream really has that many
   */
  public boolean fill(long until) {
    if (until > filled) {
      makeRoom(until);
      while (filled < until && end == Long.MAX_VALUE) {
        int count =
            stream.read(
                buffer, index(filled), (sparing ? index(until) : buffer.length()) - index(filled));
        if (count == SampleStream.END) {
          end = filled;
        } else {
          filled += count;
        }
      }
      if (filled < until) {
        buffer.clear(index(filled), index(until));
        filled = until;
      }
    }
    return until <= end;
  }

  /** The position after the last sample that the stream has given. */
  public long received() {
    return Math.min(filled, end);
  }

  /** Allows the samples before {@code position} to be dropped. */
  public void release(long position) {
    keepFrom = Math.max(keepFrom, position);
  }

  /** Drops all that it holds. The stream's next sample must be the one at {@code position}. */
  public void resumeAt(long position) {
    first = position;
    keepFrom = position;
    filled = position;
    end = Long.MAX_VALUE;
  }

  public Samples samples() {
    return buffer;
  }

  /** Where in {@link #samples} the stream's sample {@code position} lies. */
  public int index(long position) {
    return (int) (position - first);
  }

  private void makeRoom(long until) {
    while (until - first > buffer.length()) {
      long from = Math.min(keepFrom, filled);
      Samples target =
          until - keepFrom > buffer.length() / 2
              ? new Samples(2 * (int) (until - keepFrom))
              : buffer;
      buffer.copyTo(index(from), target, 0, (int) (filled - from));
      buffer = target;
      first = from;
      if (from < keepFrom) {
        // The caller skipped ahead: read through the gap without holding it.
        fill(Math.min(keepFrom, first + buffer.length()));
      }
    }
  }
}
