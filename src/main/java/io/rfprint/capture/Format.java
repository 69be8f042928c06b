package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.apiguardian.api.API;

/** One kind of file. A new kind is one class, and one line in {@code AnyFile.FORMATS}. */
@API(status = INTERNAL)
public interface Format {
  /**
   * A file's first bytes.
   *
   * @param path what messages call the file
   * @param size of the whole file; -1 for a pipe
   */
  record Head(Path path, byte[] bytes, long size) {
    /** A character for each byte. */
    public String text() {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    public ByteBuffer buffer(ByteOrder order) {
      return ByteBuffer.wrap(bytes).asReadOnlyBuffer().order(order);
    }
  }

  /**
   * By its content. It may throw {@link BadInputException} for a file that it knows and cannot
   * read.
   */
  boolean recognises(Head head, ReadOptions options);

  Recording open(Member file, ReadOptions options, Progress progress) throws IOException;
}
