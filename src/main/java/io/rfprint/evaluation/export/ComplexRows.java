package io.rfprint.evaluation.export;

import io.rfprint.storage.NpyHeader;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Streams a {@code .npy} file of complex64, whose header gets the number of rows at the end. */
final class ComplexRows implements Closeable {
  private final FileChannel file;
  private final OutputStream out;
  private final ByteBuffer row;
  private final int length;
  private long rows;

  ComplexRows(Path path, int length) throws IOException {
    this.length = length;
    row = ByteBuffer.allocate(2 * Float.BYTES * length).order(ByteOrder.LITTLE_ENDIAN);
    file = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 18);
    writeHeader();
  }

  /** Cut to the row's length, or filled with zeros. */
  void add(int count, IntToDoubleFunction re, IntToDoubleFunction im) throws IOException {
    row.clear();
    for (int n = 0; n < length; n++) {
      row.putFloat(n < count ? (float) re.applyAsDouble(n) : 0)
          .putFloat(n < count ? (float) im.applyAsDouble(n) : 0);
    }
    out.write(row.array());
    rows++;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      out.flush();
      file.position(0);
      writeHeader();
    }
  }

  /** Padding makes it 128 bytes long for any number of rows. */
  private void writeHeader() throws IOException {
    new NpyHeader("<c8", List.of(rows, (long) length), false).write(out);
    out.flush();
  }
}
