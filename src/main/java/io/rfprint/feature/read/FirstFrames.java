package io.rfprint.feature.read;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.apiguardian.api.API;

/**
 * Picks a recording's first frames, whose senders are enough to check its label; decoding all would
 * take many times as long as reading it. Threads find frames out of order, so a few more are picked
 * than are used, and those that are used do not depend on the threads.
 */
@API(status = INTERNAL)
public final class FirstFrames {
  private static final int COUNT = 64;

  private final NavigableSet<Long> earliest = new TreeSet<>();
  private volatile long limit = Long.MAX_VALUE;
  private long visited;

  /** From any thread: whether the frame that starts there can be one of the first. */
  public boolean mayHold(long start) {
    if (start > limit) {
      return false;
    }
    synchronized (earliest) {
      earliest.add(start);
      if (earliest.size() > COUNT) {
        earliest.pollLast();
        limit = earliest.last();
      }
    }
    return true;
  }

  /** For each frame in order: whether it is one of the first. */
  public boolean holdsNext() {
    return visited++ < COUNT;
  }
}
