package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.FloatWriter;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.function.IOConsumer;
import org.apiguardian.api.API;

/** Bytes that can be read anywhere, without being on the heap. */
@API(status = INTERNAL)
public final class MappedBytes {
  private static final int WINDOW_BITS = 30;

  private final ByteBuffer[] windows;

  /** Writes bytes into an empty temporary file. */
  @FunctionalInterface
  interface Unpacking {
    void into(FileChannel file) throws IOException;
  }

  private MappedBytes(FileChannel channel, long offset, long size, ByteOrder order)
      throws IOException {
    windows = new ByteBuffer[(int) (size >> WINDOW_BITS) + 1];
    for (int n = 0; n < windows.length; n++) {
      long from = (long) n << WINDOW_BITS;
      // They overlap, so that no number lies across two.
      windows[n] =
          channel
              .map(
                  FileChannel.MapMode.READ_ONLY,
                  offset + from,
                  Math.min(size - from, (1L << WINDOW_BITS) + Long.BYTES))
              .order(order);
    }
  }

  /** A part of a file, which must lie within it. */
  public static MappedBytes of(Member file, long offset, long size, ByteOrder order)
      throws IOException {
    if (offset < 0 || size < 0 || size > file.size() - offset) {
      throw new BadInputException(
          file.path(),
          "is cut short: its array needs "
              + size
              + " bytes from byte "
              + offset
              + " on, and the file has "
              + file.size()
              + ". Copy it again.");
    }
    try (FileChannel channel = FileChannel.open(file.file())) {
      return new MappedBytes(channel, file.offset() + offset, size, order);
    }
  }

  /**
   * What {@code content} writes, which must be {@code size} bytes. The file has no name, and goes
   * with this.
   */
  static MappedBytes unpacked(Path source, long size, ByteOrder order, Unpacking content)
      throws IOException {
    try (FileChannel spool = spool(source, size)) {
      content.into(spool);
      if (spool.size() != size) {
        throw new BadInputException(
            source,
            "is cut short or damaged: its array has "
                + spool.size()
                + " bytes, not "
                + size
                + ". Copy it again.");
      }
      return new MappedBytes(spool, 0, size, order);
    }
  }

  /** So many floats, as {@code content} adds them. */
  static MappedBytes floats(Path source, long count, IOConsumer<FloatWriter> content)
      throws IOException {
    return unpacked(
        source,
        count * Float.BYTES,
        Scalar.FLOAT.order(),
        spool -> {
          FloatWriter out = new FloatWriter(spool);
          content.accept(out);
          out.flush();
        });
  }

  /** A temporary file for so many bytes of {@code source}. */
  static FileChannel spool(Path source, long size) throws IOException {
    Limits.require(source, "bytes in one packed array", (double) size, Limits.UNPACKED_BYTES);
    Path file = Files.createTempFile("rfprint-", ".array");
    long free = Files.getFileStore(file).getUsableSpace();
    FileChannel spool =
        FileChannel.open(
            file,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    if (size > free) {
      spool.close();
      throw new BadInputException(
          source,
          "unpacks to "
              + size / 1_000_000
              + " MB, more than "
              + file.getParent()
              + " has free. Name another folder with RFPRINT_JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
    return spool;
  }

  public float read(Scalar type, long position) {
    return type.read(
        windows[(int) (position >> WINDOW_BITS)], (int) (position & ((1 << WINDOW_BITS) - 1)));
  }
}
