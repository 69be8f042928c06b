package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.SampleStream;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** I and Q samples on disk, with their SigMF metadata if they have any. */
public final class IqRecording implements Recording {
  private static final double HIGHEST_RATE = 1e9;
  private static final int READ_SAMPLES = 1 << 13;

  /**
   * Samples that were received without a break.
   *
   * @param first the first one's number in the file
   * @param byteOffset where it lies in the file
   */
  public record Segment(long first, long count, long byteOffset) {}

  /** Told of each frame while the receiver can still look further into it. */
  @FunctionalInterface
  public interface FrameVisitor {
    /** {@code start} is the first L-STF sample, counted in the file's own samples. */
    void visit(long start, Frame frame, Receiver receiver);
  }

  private final Path path;
  private final Path data;
  private final SampleFormat format;
  private final double rateHz;
  private final List<Segment> segments;
  private final @Nullable SigmfMeta meta;

  IqRecording(
      Path path,
      Path data,
      SampleFormat format,
      double rateHz,
      List<Segment> segments,
      @Nullable SigmfMeta meta) {
    // A radio's true rate can fall short of the nominal one by a rounding error.
    if (!(rateHz > Ofdm.SAMPLE_RATE - 1 && rateHz <= HIGHEST_RATE)) {
      throw new BadInputException(
          path,
          String.format(
              Locale.ROOT,
              "has %.6g samples a second, and a 20 MHz WiFi channel needs 20e6 to 1e9. If the rate"
                  + " is wrong, or this is a 5 or 10 MHz channel sampled at its width, add --rate"
                  + " 20e6.",
              rateHz));
    }
    this.path = path;
    this.data = data;
    this.format = format;
    this.rateHz = rateHz;
    this.segments = List.copyOf(segments);
    this.meta = meta;
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public List<Path> files() {
    return List.of(path, data);
  }

  @Override
  public long bytes() {
    return samples() * format.bytes();
  }

  @Override
  public boolean emulated() {
    return meta != null && Boolean.TRUE.equals(meta.global().emulated());
  }

  public @Nullable SigmfMeta meta() {
    return meta;
  }

  public double rateHz() {
    return rateHz;
  }

  public long samples() {
    return segments.stream().mapToLong(Segment::count).sum();
  }

  /** What to say when it holds no frame: what was seen, and what to try. */
  public String whyNoFrames() {
    return String.format(
        Locale.ROOT,
        "no WiFi frame was found in %,d samples, read as %s at %s MS/s. Check --format and --rate,"
            + " and that an OFDM channel (802.11a/g/n/ac) lies at the centre of the band.",
        samples(),
        format,
        BigDecimal.valueOf(rateHz / 1e6).stripTrailingZeros().toPlainString());
  }

  /** Runs the receiver over every segment, advancing {@code progress} by the bytes read. */
  public long forEachFrame(FrameVisitor visitor, Progress progress) {
    long frames = 0;
    Receiver receiver = new Receiver();
    Resampler resampler =
        Math.round(rateHz) == Ofdm.SAMPLE_RATE
            ? null
            : new Resampler(new Samples(0).stream(), rateHz, Ofdm.SAMPLE_RATE);
    try (Reader reader = reader(progress)) {
      for (Segment segment : segments) {
        SampleStream stream = reader.stream(segment);
        if (resampler != null) {
          resampler.restart(stream);
          stream = resampler;
        }
        receiver.restart(stream);
        for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
          visitor.visit(
              segment.first + Math.round(frame.start() * rateHz / Ofdm.SAMPLE_RATE),
              frame,
              receiver);
          frames++;
        }
      }
    }
    return frames;
  }

  /** Opens the data file. */
  public Reader reader(Progress progress) {
    try {
      return new Reader(FileChannel.open(data), progress);
    } catch (IOException e) {
      throw BadInputException.unreadable(data, e);
    }
  }

  /** The segment that holds sample {@code position}, or null if the recording does not. */
  public @Nullable Segment segmentAt(long position) {
    int found =
        Collections.binarySearch(
            segments, new Segment(position, 0, 0), Comparator.comparingLong(Segment::first));
    int index = found >= 0 ? found : -found - 2;
    return index >= 0 && position < segments.get(index).first + segments.get(index).count
        ? segments.get(index)
        : null;
  }

  /** The open data file. */
  public final class Reader implements AutoCloseable {
    private final FileChannel channel;
    private final Progress progress;
    private final ByteBuffer buffer = ByteBuffer.allocate(READ_SAMPLES * format.bytes());

    private Reader(FileChannel channel, Progress progress) {
      this.channel = channel;
      this.progress = progress;
    }

    /** A segment's samples at the file's own rate. */
    public SampleStream stream(Segment segment) {
      return new SampleStream() {
        private long done;

        @Override
        public int read(Samples into, int at, int most) {
          int count = (int) Math.min(Math.min(most, READ_SAMPLES), segment.count - done);
          if (count == 0) {
            return END;
          }
          fill(segment.byteOffset + done * format.bytes(), count * format.bytes());
          format.decode(buffer, into, at, count);
          done += count;
          return count;
        }
      };
    }

    private void fill(long position, int bytes) {
      buffer.clear().limit(bytes);
      try {
        while (buffer.hasRemaining()) {
          if (channel.read(buffer, position + buffer.position()) < 0) {
            throw new EOFException("it became shorter while it was being read");
          }
        }
      } catch (IOException e) {
        throw BadInputException.unreadable(data, e);
      }
      progress.advance(bytes);
    }

    @Override
    public void close() {
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
