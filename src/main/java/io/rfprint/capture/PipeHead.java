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

  private static final long PATIENCE_NANOS = 1_000_000_000;
  private static final long POLL_NANOS = 10_000_000;

  private final byte[] bytes = new byte[MOST_BYTES];
  private int length;
  private boolean ended;

  /** Reads as much as it can hold. */
  PipeHead(InputStream in) throws IOException {
    length = in.readNBytes(bytes, 0, MOST_BYTES);
    ended = length < MOST_BYTES;
  }

  /**
   * Stops as soon as what has come is enough.
   *
   * @param known a quick test of up to {@code sniffed} bytes, which is made after every read
   * @param enough a slow one, which is made once a second while bytes come
   */
  PipeHead(InputStream in, int sniffed, Predicate<byte[]> known, Predicate<byte[]> enough)
      throws IOException {
    long askedAt = 0;
    while (length < MOST_BYTES) {
      int count = in.read(bytes, length, MOST_BYTES - length);
      askedAt = length == 0 ? System.nanoTime() : askedAt;
      ended = count < 0;
      boolean telling = length < sniffed;
      length += Math.max(0, count);
      if (ended || (telling && known.test(Arrays.copyOf(bytes, Math.min(length, sniffed))))) {
        return;
      }
      while (in.available() == 0 && System.nanoTime() - askedAt < PATIENCE_NANOS) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      if (System.nanoTime() - askedAt >= PATIENCE_NANOS) {
        if (enough.test(bytes())) {
          return;
        }
        askedAt = System.nanoTime();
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
}
