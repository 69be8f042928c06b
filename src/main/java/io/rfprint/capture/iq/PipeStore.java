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
    Path name,
    SampleFormat format,
    int channels,
    int channel,
    byte[] head,
    @Nullable InputStream rest,
    Progress progress)
    implements SampleStore {
  private static final int READ_SAMPLES = 1 << 13;

  @Override
  public List<Segment> segments() {
    return List.of(
        new Segment(0, rest == null ? head.length / sampleBytes() : Long.MAX_VALUE / 1024, 0));
  }

  @Override
  public int sampleBytes() {
    return channels * format.bytes();
  }

  @Override
  public @Nullable SampleStore halved() {
    SampleFormat half = Antennas.half(format);
    return half == null
        ? null
        : new PipeStore(name, half, 2 * channels, 2 * channel, head, rest, progress);
  }

  /** The same reading of the whole stream. */
  PipeStore followedBy(@Nullable InputStream more) {
    return new PipeStore(name, format, channels, channel, head, more, progress);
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
            new ByteArrayInputStream(head, (int) (from * sampleBytes()), head.length);
        InputStream in = rest == null ? first : new SequenceInputStream(first, rest);
        byte[] bytes = new byte[READ_SAMPLES * sampleBytes()];
        SampleDecoder decoder = new SampleDecoder(format, channels, channel);
        return (into, at, most) -> {
          int count = read(in, bytes, Math.min(most, READ_SAMPLES) * sampleBytes()) / sampleBytes();
          decoder.decode(ByteBuffer.wrap(bytes), into, at, count);
          return count == 0 ? SampleStream.END : count;
        };
      }

      @Override
      public void close() {
        // The stream closes itself at its end.
      }
    };
  }

  /** It waits for no more than to complete a sample. */
  private int read(InputStream in, byte[] bytes, int length) {
    try {
      int count = Math.max(0, in.read(bytes, 0, length));
      count += in.readNBytes(bytes, count, Math.floorMod(-count, sampleBytes()));
      if (count % sampleBytes() != 0 && rest != null) {
        progress.note(name + ": it ended in the middle of a " + format + " sample.");
      }
      return count;
    } catch (IOException e) {
      throw BadInputException.unreadable(name, e);
    }
  }
}
