package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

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
import java.util.BitSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** A WAV or RF64 file whose channels are I and Q, of one antenna or of several. */
@API(status = INTERNAL)
public final class WavFile implements Format {
  private static final int FIRST_CHUNK = 12;
  private static final int CHUNK_HEADER = 8;
  private static final int FORMAT_BYTES = 26;
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;

  /** A writer that streams, or that passes 4 GB, cannot know or state the data's size. */
  private static final long UNKNOWN = 0xffffffffL;

  private static final Set<Long> UNKNOWN_SIZES = Set.of(0x7fffffffL, UNKNOWN);
  private static final Pattern CHUNK_NAME = Pattern.compile("\\w[\\w ]{3}");
  private static final Pattern USUAL_TRAILER =
      Pattern.compile("(?s)LIST|id3 |ID3.|JUNK|auxi|cue |bext");

  /** Chunks that follow samples of unknown length are looked for this far from the end. */
  private static final int TAIL_BYTES = 1 << 20;

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return head.text().matches("(?s)(RIFF|RF64)....WAVE.*");
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    try (FileChannel channel = FileChannel.open(file.file())) {
      ByteBuffer format = null;
      long longSize = 0;
      long at = FIRST_CHUNK;
      for (int chunks = 0; at + CHUNK_HEADER <= file.size() && chunks < Limits.ENTRIES; chunks++) {
        ByteBuffer header = read(channel, at, CHUNK_HEADER);
        String name = name(header, 0);
        long size = Integer.toUnsignedLong(header.getInt(Integer.BYTES));
        at += CHUNK_HEADER;
        if (name.equals("fmt ")) {
          format = read(channel, at, FORMAT_BYTES);
        } else if (name.equals("ds64")) {
          longSize = read(channel, at + Long.BYTES, Long.BYTES).getLong();
        } else if (name.equals("data") && format != null) {
          long stated = size == UNKNOWN && longSize > 0 ? longSize : size;
          return open(
              file,
              format,
              at,
              sampleBytes(file, channel, at, stated, options, progress),
              options,
              progress);
        }
        at += size + size % 2;
      }
    }
    throw new BadInputException(file.path(), "is a WAV file that ends before any samples begin.");
  }

  /** A recorder that is stopped abruptly leaves the size that it last wrote, which may be zero. */
  private static long sampleBytes(
      Member file,
      FileChannel channel,
      long at,
      long stated,
      ReadOptions options,
      Progress progress)
      throws IOException {
    long left = file.size() - at;
    if (UNKNOWN_SIZES.contains(stated)) {
      return trailerStart(channel, at, file.size()) - at;
    }
    if (stated > left) {
      options.cut(
          file.path(),
          "its header promises " + stated + " bytes of samples, and it has " + left,
          progress);
      return left;
    }
    long next = at + stated + stated % 2;
    if (left - stated < CHUNK_HEADER || chunksFollow(channel, next, file.size())) {
      return stated;
    }
    long found = trailerStart(channel, next, file.size()) - at;
    progress.note(
        file.path()
            + ": its header states "
            + stated
            + " bytes of samples, and "
            + found
            + " follow it. That size is stale, so all are read.");
    return found;
  }

  private static boolean chunksFollow(FileChannel channel, long from, long end) throws IOException {
    long at = from;
    for (int chunks = 0; at + CHUNK_HEADER <= end && chunks < Limits.ENTRIES; chunks++) {
      ByteBuffer header = read(channel, at, CHUNK_HEADER);
      if (USUAL_TRAILER.matcher(name(header, 0)).matches()) {
        return true;
      }
      if (!CHUNK_NAME.matcher(name(header, 0)).matches()) {
        return false;
      }
      at = after(at, header.getInt(Integer.BYTES));
    }
    return at == end || at == end + 1;
  }

  /** The first place from which chunks lead exactly to the file's end; or else that end. */
  private static long trailerStart(FileChannel channel, long from, long end) throws IOException {
    int length = (int) Math.min(TAIL_BYTES, end - from);
    ByteBuffer tail = read(channel, end - length, length);
    BitSet leads = new BitSet();
    // The last chunk may lack its byte of padding.
    leads.set(length, length + 2);
    for (int at = length - CHUNK_HEADER; at >= 0; at--) {
      long next = after(at, tail.getInt(at + Integer.BYTES));
      if (next <= length + 1
          && leads.get((int) next)
          && CHUNK_NAME.matcher(name(tail, at)).matches()) {
        leads.set(at);
      }
    }
    return end - length + leads.nextSetBit(0);
  }

  private static long after(long chunk, int size) {
    return chunk + CHUNK_HEADER + Integer.toUnsignedLong(size) + (size & 1);
  }

  private static String name(ByteBuffer bytes, int at) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, Integer.BYTES)).toString();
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
    if (channels < 2 || channels % 2 != 0 || part == null || (code != PCM && code != FLOAT)) {
      throw new BadInputException(
          file.path(),
          "is a WAV file with "
              + channels
              + " channels of "
              + bits
              + " bits in encoding "
              + code
              + ", at "
              + Integer.toUnsignedLong(header.getInt(4))
              + " samples a second"
              + ". WiFi needs two, I and Q, in PCM or floating point.");
    }
    return new StatedSamples(
            "a WAV file",
            new SampleFormat(part),
            channels / 2,
            new StatedTuning((double) Integer.toUnsignedLong(header.getInt(4)), null))
        .open(file, offset, bytes, options, progress);
  }

  /** Zeros past the file's end. */
  private static ByteBuffer read(FileChannel channel, long at, int bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    channel.read(buffer, at);
    return buffer.clear();
  }
}
