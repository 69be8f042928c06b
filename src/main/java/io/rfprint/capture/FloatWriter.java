package io.rfprint.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** Appends little-endian floats to a file. */
final class FloatWriter {
  private final WritableByteChannel out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(Scalar.FLOAT.order());

  FloatWriter(WritableByteChannel out) {
    this.out = out;
  }

  void add(float value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putFloat(value);
  }

  void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      out.write(buffer);
    }
    buffer.clear();
  }
}
