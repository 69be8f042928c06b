package io.rfprint.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;

/** Appends little-endian floats to a file. */
public final class FloatWriter {
  private final WritableByteChannel out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(Scalar.FLOAT.order());

  public FloatWriter(WritableByteChannel out) {
    this.out = out;
  }

  public void add(float value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putFloat(value);
  }

  public void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      out.write(buffer);
    }
    buffer.clear();
  }
}
