package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Format;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A WAV or RF64 file whose two channels are I and Q. */
public final class WavFile implements Format {
  private static final int FIRST_CHUNK = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int FORMAT_BYTES = 26;
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;

  /** A writer that streams, or that passes 4 GB, cannot know or state the data's size. */
  private static final Set<Long> UNKNOWN_SIZES = Set.of(0L, 0x7fffffffL, 0xffffffffL);

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return head.text().matches("(?s)(RIFF|RF64)....WAVE.*");
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    try (FileChannel channel = FileChannel.open(file.file())) {
      ByteBuffer format = null;
      long at = FIRST_CHUNK;
      for (int chunks = 0; at + CHUNK_HEADER <= file.size() && chunks < Limits.ENTRIES; chunks++) {
        ByteBuffer header = read(channel, at, CHUNK_HEADER);
        String name = StandardCharsets.ISO_8859_1.decode(header.slice(0, Integer.BYTES)).toString();
        long size = Integer.toUnsignedLong(header.getInt(Integer.BYTES));
        at += CHUNK_HEADER;
        if (name.equals("fmt ")) {
          format = read(channel, at, FORMAT_BYTES);
        } else if (name.equals("data") && format != null) {
          long left = file.size() - at;
          if (size > left && !UNKNOWN_SIZES.contains(size)) {
            options.cut(
                file.path(),
                "its header promises " + size + " bytes of samples, and it has " + left,
                progress);
          }
          // Some writers let the size wrap round.
          boolean open = UNKNOWN_SIZES.contains(size) || left > 0xffffffffL;
          return open(file, format, at, open ? left : Math.min(size, left), options, progress);
        }
        at += size + size % 2;
      }
    }
    throw new BadInputException(file.path(), "is a WAV file without samples. It may be cut short.");
  }

  private static IqRecording open(
      Member file,
      ByteBuffer header,
      long offset,
      long bytes,
      ReadOptions options,
      Progress progress) {
    int code = Short.toUnsignedInt(header.getShort(0));
    code = code == EXTENSIBLE ? header.getShort(24) : code;
    int channels = header.getShort(2);
    int bits = header.getShort(14);
    Scalar part =
        Scalar.of(
            code == FLOAT ? 'f' : bits == Byte.SIZE ? 'u' : 'i',
            bits / Byte.SIZE,
            ByteOrder.LITTLE_ENDIAN);
    if (channels != 2 || part == null || (code != PCM && code != FLOAT)) {
      throw new BadInputException(
          file.path(),
          "is a WAV file with "
              + channels
              + " channels of "
              + bits
              + " bits in encoding "
              + code
              + ". WiFi needs two, I and Q, in PCM or floating point.");
    }
    SampleFormat format = Objects.requireNonNullElse(options.format(), new SampleFormat(part));
    Survey survey =
        new Survey(
            file.path(),
            List.of(
                new Survey.Candidate(
                    "as " + format, new FileStore(file.file(), format, offset, bytes))),
            new Survey.Stated((double) Integer.toUnsignedLong(header.getInt(4)), null),
            options);
    Survey.Reading reading = survey.run();
    IqRecording.announce(file.path(), survey.departures(reading), progress);
    return new IqRecording(file.path(), List.of(file.file()), reading, null, options);
  }

  /** Zeros past the file's end. */
  private static ByteBuffer read(FileChannel channel, long at, int bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(buffer, at);
    return buffer.clear();
  }
}
