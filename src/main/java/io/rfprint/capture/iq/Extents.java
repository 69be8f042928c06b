package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apiguardian.api.API;

/**
 * Where a run of bytes lies in a file that interrupts it with headers. Like pieces at like
 * distances take one entry, however many they are.
 */
@API(status = INTERNAL)
public final class Extents {
  /** Bytes that lie together in the file. */
  record Span(long offset, long bytes) {}

  /** {@code count} pieces of {@code bytes} each, which begin {@code stride} apart. */
  private record Pieces(long first, long offset, long bytes, long stride, long count) {}

  private final List<Pieces> entries = new ArrayList<>();
  private long bytes;

  /** A file without interruptions. */
  static Extents whole() {
    Extents all = new Extents();
    all.add(0, Long.MAX_VALUE);
    return all;
  }

  /** Appends the {@code length} bytes at that place in the file; at least one. */
  void add(long offset, long length) {
    Pieces last = entries.isEmpty() ? null : entries.getLast();
    if (last != null
        && last.bytes == length
        && (last.count == 1 || offset == last.offset + last.count * last.stride)) {
      entries.set(
          entries.size() - 1,
          new Pieces(
              last.first,
              last.offset,
              length,
              (offset - last.offset) / last.count,
              last.count + 1));
    } else {
      entries.add(new Pieces(bytes, offset, length, length, 1));
    }
    bytes += length;
  }

  long bytes() {
    return bytes;
  }

  int entries() {
    return entries.size();
  }

  /** From byte {@code position} of the run to the next interruption. */
  Span from(long position) {
    int found =
        Collections.binarySearch(
            entries, new Pieces(position, 0, 0, 0, 0), Comparator.comparingLong(Pieces::first));
    Pieces pieces = entries.get(found >= 0 ? found : -found - 2);
    long within = (position - pieces.first) % pieces.bytes;
    return new Span(
        pieces.offset + (position - pieces.first) / pieces.bytes * pieces.stride + within,
        pieces.bytes - within);
  }
}
