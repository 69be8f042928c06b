package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.SampleStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raw samples on a stream that can be read only once, of which {@code head} is already taken.
 * Without a {@code rest}, it is that head alone, which can be read again.
 */
record PipeStore(
    Path name, SampleFormat format, byte[] head, @Nullable InputStream rest, Progress progress)
    implements SampleStore {
  private static final int READ_SAMPLES = 1 << 13;

  @Override
  public List<Segment> segments() {
    return List.of(
        new Segment(0, rest == null ? head.length / format.bytes() : Long.MAX_VALUE / 1024, 0));
  }

  @Override
  public int sampleBytes() {
    return format.bytes();
  }

  @Override
  public boolean seekable() {
    return rest == null;
  }

  @Override
  public SampleReader open() {
    return new SampleReader() {
      @Override
      public SampleStream stream(Segment segment, long from) {
        InputStream first =
            new ByteArrayInputStream(head, (int) (from * format.bytes()), head.length);
        InputStream in = rest == null ? first : new SequenceInputStream(first, rest);
        byte[] bytes = new byte[READ_SAMPLES * format.bytes()];
        return (into, at, most) -> {
          int count =
              read(in, bytes, Math.min(most, READ_SAMPLES) * format.bytes()) / format.bytes();
          format.decode(ByteBuffer.wrap(bytes), 0, format.bytes(), into, at, count);
          return count == 0 ? SampleStream.END : count;
        };
      }

      @Override
      public void close() {
        // The stream closes itself at its end.
      }
    };
  }

  private int read(InputStream in, byte[] bytes, int length) {
    try {
      int count = in.readNBytes(bytes, 0, length);
      if (count % format.bytes() != 0 && rest != null) {
        progress.note(name + ": it ended in the middle of a " + format + " sample.");
      }
      return count;
    } catch (IOException e) {
      throw BadInputException.unreadable(name, e);
    }
  }
}
