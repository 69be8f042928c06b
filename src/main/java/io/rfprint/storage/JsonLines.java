package io.rfprint.storage;

import io.rfprint.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Predicate;

/** A file that only grows, a line of JSON at a time. A line counts once its newline is written. */
public final class JsonLines implements Closeable {
  private final FileChannel channel;

  /** Opens or creates the file, and cuts it to the {@code length} that {@link #read} gave. */
  public JsonLines(Path file, long length) throws IOException {
    channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    channel.truncate(length).position(length);
  }

  /**
   * Offers each whole line to {@code accept}, until that says no. A missing file has no lines.
   *
   * @return the bytes in the lines that were accepted
   */
  public static <T> long read(Path file, Class<T> type, Predicate<T> accept) throws IOException {
    if (!Files.exists(file)) {
      return 0;
    }
    long length = 0;
    long number = 0;
    try (InputStream in = Files.newInputStream(file)) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        int from = 0;
        for (int at = 0; at < count; at++) {
          if (buffer[at] == 0) {
            // After a power cut, blocks that never reached the disk read as zeros.
            return length;
          }
          if (buffer[at] == '\n') {
            line.write(buffer, from, at - from);
            from = at + 1;
            if (!accept.test(parse(file, ++number, line.toByteArray(), type))) {
              return length;
            }
            length += line.size() + 1;
            line.reset();
          }
        }
        line.write(buffer, from, count - from);
      }
    }
    return length;
  }

  public void append(Object value) throws IOException {
    byte[] json = Json.MAPPER.writeValueAsBytes(value);
    ByteBuffer line = ByteBuffer.allocate(json.length + 1).put(json).put((byte) '\n').flip();
    while (line.hasRemaining()) {
      channel.write(line);
    }
  }

  /** Waits until the lines are on the disk itself. */
  public void force() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static <T> T parse(Path file, long number, byte[] line, Class<T> type) {
    try {
      T value = Json.MAPPER.readValue(line, type);
      if (value != null) {
        return value;
      }
    } catch (IOException _) {
      throw damaged(file, number);
    }
    throw damaged(file, number);
  }

  private static BadInputException damaged(Path file, long number) {
    return new BadInputException(
        file + ":" + number + ": this line is damaged. Restore the file from a copy.");
  }
}
