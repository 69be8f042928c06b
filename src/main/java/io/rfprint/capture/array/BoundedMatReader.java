package io.rfprint.capture.array;

import io.rfprint.capture.Limits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** MFL's reader, with values kept off the heap, and structs and cells counted before it fills. */
final class BoundedMatReader extends Mat5Reader {
  /** What one file has taken so far. Small arrays share a temporary file. */
  private static final class Store implements BufferAllocator {
    private static final int SHARED_BYTES = 4 << 20;

    private final Path file;
    private ByteBuffer rest = ByteBuffer.allocate(0);
    private double bytes;
    private double entries;

    Store(Path file) {
      this.file = file;
    }

    void count(EntryHeader header, int fields) {
      entries +=
          Arrays.stream(header.getDimensions())
              .asDoubleStream()
              .reduce(Math.max(1, fields), (a, b) -> a * Math.abs(b));
      Limits.require(file, "arrays in structs and cells", entries, Limits.ENTRIES);
    }

    @Override
    public ByteBuffer allocate(int wanted) {
      bytes += wanted;
      Limits.require(file, "bytes in packed arrays", bytes, Limits.UNPACKED_BYTES);
      if (wanted > rest.remaining()) {
        int size = Math.max(wanted, SHARED_BYTES);
        try (FileChannel spool = MappedBytes.spool(file, size)) {
          rest = spool.map(FileChannel.MapMode.READ_WRITE, 0, size);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      ByteBuffer part = rest.slice(rest.position(), wanted);
      rest.position(rest.position() + wanted);
      return part;
    }

    @Override
    public void release(ByteBuffer buffer) {
      // Java releases a mapping once nothing refers to it.
    }
  }

  private final Store store;

  BoundedMatReader(Path file, Source source) {
    this(source, new Store(file));
    disableSubsystemProcessing();
  }

  private BoundedMatReader(Source source, Store store) {
    super(source);
    this.store = store;
    bufferAllocator = store;
  }

  @Override
  protected Mat5Reader createChildReader(Source inflated) {
    BoundedMatReader child = new BoundedMatReader(inflated, store);
    child.filter = filter;
    child.mcos = mcos;
    return child;
  }

  @Override
  protected Array readCell(EntryHeader header) throws IOException {
    store.count(header, 1);
    return super.readCell(header);
  }

  @Override
  protected Array[][] readValues(EntryHeader header, int fields, String[] names)
      throws IOException {
    store.count(header, fields);
    return super.readValues(header, fields, names);
  }
}
