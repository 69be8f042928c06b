package io.rfprint.capture;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * Reads enough of a pipe to tell what it carries. A live source may never fill a buffer, or close.
 */
final class PipeHead {
  private static final int MOST_BYTES = 8 << 20;

  /** So many bytes of samples are enough to try readings on, once their source has paused. */
  private static final int ENOUGH_BYTES = 1 << 16;

  private static final long PAUSE_NANOS = 1_000_000_000;
  private static final long POLL_NANOS = 10_000_000;

  private final byte[] bytes = new byte[MOST_BYTES];
  private int length;
  private boolean ended;

  /**
   * If it is {@code live}, it reads only until {@code known} holds for what has come, or the source
   * pauses.
   */
  PipeHead(InputStream in, boolean live, Predicate<byte[]> known) throws IOException {
    while (length < MOST_BYTES && !ended) {
      int count = in.read(bytes, length, MOST_BYTES - length);
      ended = count < 0;
      boolean telling = length < ENOUGH_BYTES;
      length += Math.max(0, count);
      if (live
          && !ended
          && ((telling && known.test(Arrays.copyOf(bytes, Math.min(length, ENOUGH_BYTES))))
              || (length >= ENOUGH_BYTES && pauses(in)))) {
        return;
      }
    }
  }

  byte[] bytes() {
    return Arrays.copyOf(bytes, length);
  }

  /** Whether these are all its bytes. */
  boolean ended() {
    return ended;
  }

  private static boolean pauses(InputStream in) throws IOException {
    long began = System.nanoTime();
    while (in.available() == 0 && System.nanoTime() - began < PAUSE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return in.available() == 0;
  }
}
