package io.rfprint.storage;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import org.jspecify.annotations.Nullable;

/** Messages on a stream, each after its length as a little-endian int32. */
public final class Framing {
  private static final int MOST_BYTES = 32 << 20;

  private Framing() {}

  /** The next message, or null if the stream ends before it begins. */
  public static @Nullable ByteBuffer read(ReadableByteChannel in) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    if (in.read(header) < 0) {
      return null;
    }
    int length = fill(in, header).getInt();
    if (length < 0 || length > MOST_BYTES) {
      throw new IOException("the other end is not speaking rfprint's protocol");
    }
    return fill(in, ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN));
  }

  public static void write(WritableByteChannel out, ByteBuffer message) throws IOException {
    ByteBuffer framed =
        ByteBuffer.allocate(Integer.BYTES + message.remaining())
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(message.remaining())
            .put(message.duplicate())
            .flip();
    while (framed.hasRemaining()) {
      out.write(framed);
    }
  }

  private static ByteBuffer fill(ReadableByteChannel in, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (in.read(buffer) < 0) {
        throw new EOFException("the connection ended inside a message");
      }
    }
    return buffer.flip();
  }
}
