package io.rfprint.radio;

import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The samples of a receive stream from one time up to its next gap. */
public final class Stretch implements SampleStream {
  private final Listening listening;
  private final BooleanSupplier stopped;
  private final long start;
  private long expected;

  private Stretch(Listening listening, BooleanSupplier stopped, long start) {
    this.listening = listening;
    this.stopped = stopped;
    this.start = start;
    this.expected = start;
  }

  /** Waits for the next stretch. Once {@code stopped} is true, it ends, and the next is null. */
  public static @Nullable Stretch next(Listening listening, BooleanSupplier stopped) {
    long start = await(listening, stopped);
    return start == Listening.NOTHING ? null : new Stretch(listening, stopped, start);
  }

  /** The radio's time at its first sample. */
  public long start() {
    return start;
  }

  @Override
  public int read(Samples into, int at, int most) {
    if (await(listening, stopped) != expected) {
      return END;
    }
    int count = listening.read(into, at, most);
    expected += count;
    return count;
  }

  private static long await(Listening listening, BooleanSupplier stopped) {
    long time = Listening.NOTHING;
    while (time == Listening.NOTHING && !stopped.getAsBoolean()) {
      time = listening.next();
    }
    return time;
  }
}
