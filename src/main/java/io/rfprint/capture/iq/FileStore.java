package io.rfprint.capture.iq;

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

/** Interleaved samples in a file, of which one of several interleaved channels is read. */
public record FileStore(
    Path file, SampleFormat format, List<Segment> segments, int channels, int channel)
    implements SampleStore {
  private static final int READ_BYTES = 1 << 16;

  /** One channel, without a break, in {@code bytes} from {@code offset} on. */
  FileStore(Path file, SampleFormat format, long offset, long bytes) {
    this(file, format, List.of(new Segment(0, bytes / format.bytes(), offset)), 1, 0);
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
    return new SampleReader() {
      @Override
      public SampleStream stream(Segment segment, long from) {
        ByteBuffer buffer = buffers.get();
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
          format.decode(buffer, channel * format.bytes(), sampleBytes(), into, at, count);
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
      while (buffer.hasRemaining()) {
        if (open.read(buffer, position + buffer.position()) < 0) {
          throw new EOFException("it became shorter while it was being read");
        }
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
