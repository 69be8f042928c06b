package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SampleReader;
import io.rfprint.capture.Segment;
import io.rfprint.dsp.SampleStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Interleaved samples in a file, of which one of several interleaved channels is read.
 *
 * @param extents where the bytes that the segments count lie in the file
 */
@API(status = INTERNAL)
public record FileStore(
    Path file,
    SampleFormat format,
    List<Segment> segments,
    int channels,
    int channel,
    Extents extents)
    implements SampleStore {
  private static final int READ_BYTES = 1 << 16;

  /** For segments that count the file's own bytes. */
  public FileStore(
      Path file, SampleFormat format, List<Segment> segments, int channels, int channel) {
    this(file, format, segments, channels, channel, Extents.whole());
  }

  @Override
  public @Nullable SampleStore halved() {
    SampleFormat half = Antennas.half(format);
    return half == null
        ? null
        : new FileStore(file, half, segments, 2 * channels, 2 * channel, extents);
  }

  @Override
  public int sampleBytes() {
    return channels * format.bytes();
  }

  @Override
  public SampleReader open() {
    FileChannel open;
    try {
      open = FileChannel.open(file);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    ThreadLocal<ByteBuffer> buffers =
        ThreadLocal.withInitial(
            () -> ByteBuffer.allocateDirect(Math.max(READ_BYTES, sampleBytes())));
    ThreadLocal<SampleDecoder> decoders =
        ThreadLocal.withInitial(() -> new SampleDecoder(format, channels, channel));
    return new SampleReader() {
      @Override
      public SampleStream stream(Segment segment, long from) {
        ByteBuffer buffer = buffers.get();
        SampleDecoder decoder = decoders.get();
        long[] done = {from};
        return (into, at, most) -> {
          int count =
              (int)
                  Math.min(
                      Math.min(most, buffer.capacity() / sampleBytes()), segment.count() - done[0]);
          if (count <= 0) {
            return SampleStream.END;
          }
          fill(
              open,
              buffer.clear().limit(count * sampleBytes()),
              segment.byteOffset() + done[0] * sampleBytes());
          decoder.decode(buffer, into, at, count);
          done[0] += count;
          return count;
        };
      }

      @Override
      public void close() {
        try {
          open.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  private void fill(FileChannel open, ByteBuffer buffer, long position) {
    try {
      int end = buffer.limit();
      while (buffer.position() < end) {
        Extents.Span span = extents.from(position + buffer.position());
        buffer.limit(buffer.position() + (int) Math.min(end - buffer.position(), span.bytes()));
        if (open.read(buffer, span.offset()) < 0) {
          throw new EOFException("it became shorter while it was being read");
        }
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
