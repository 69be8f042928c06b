package io.rfprint.capture.csi;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A binary log without a signature: a chain of records, each of which begins with its length. It is
 * known by the agreement of those lengths with the numbers of tones, antennas and streams.
 */
abstract class RecordFormat extends CsiReportFormat {
  private static final int CONVINCING_RECORDS = 3;

  /** What a record's header shows it to be. */
  enum Content {
    /** Its fields contradict each other. */
    DAMAGED,
    /** Nothing in it can be checked, so any bytes could pass for it. */
    UNKNOWN,
    /** It is the tool's, and holds no channel state information. */
    EMPTY,
    REPORTS
  }

  /**
   * How a file's records lie.
   *
   * @param lead the bytes before the first record
   * @param prefix the bytes of a record that give its length
   */
  record Framing(int lead, int prefix, ByteOrder order) {}

  /** How many of a file's first bytes {@link #framing} needs. */
  int framingBytes() {
    return 0;
  }

  /** {@code start} may be shorter than was asked for. */
  abstract Framing framing(byte[] start);

  /** The whole record's bytes; -1 if no record begins so. */
  abstract int length(ByteBuffer prefix);

  /** Of a record with a possible length, which may be cut anywhere after its prefix. */
  abstract Content content(ByteBuffer record);

  /** The rest of a record, in its byte order. */
  static ByteBuffer from(ByteBuffer record, int at) {
    return record.slice(at, record.limit() - at).order(record.order());
  }

  /**
   * Of a whole record whose header is sound. Reading beyond its end counts as damage. A note is
   * shown once, however often it is given.
   */
  abstract List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes);

  @Override
  public final boolean recognises(Head head, ReadOptions options) {
    Framing framing = framing(head.bytes());
    ByteBuffer bytes = head.buffer(framing.order());
    int checked = 0;
    boolean anyReports = false;
    int at = framing.lead();
    while (at + framing.prefix() <= bytes.limit() && checked < CONVINCING_RECORDS) {
      ByteBuffer record = bytes.slice(at, bytes.limit() - at).order(framing.order());
      int length = length(record);
      Content content =
          length < 0 ? Content.DAMAGED : content(record.limit(Math.min(length, record.limit())));
      if (content == Content.DAMAGED) {
        // The reader will name the damage, unless the user says that these are samples.
        return anyReports && options.format() == null;
      }
      anyReports |= content == Content.REPORTS;
      checked += content == Content.UNKNOWN ? 0 : 1;
      at += length;
    }
    return anyReports || checked == CONVINCING_RECORDS;
  }

  @Override
  protected final Reader reader(Path path, InputStream in, ReadOptions options, Progress progress)
      throws IOException {
    byte[] start = in.readNBytes(framingBytes());
    Framing framing = framing(start);
    PushbackInputStream records = new PushbackInputStream(in, start.length + 1);
    records.unread(start, framing.lead(), start.length - framing.lead());
    return new Chain(path, records, framing, progress);
  }

  private final class Chain implements Reader {
    private final Path path;
    private final InputStream in;
    private final Framing framing;
    private final Progress progress;
    private final Set<String> noted = new HashSet<>();
    private long number;
    private long position;

    Chain(Path path, InputStream in, Framing framing, Progress progress) {
      this.path = path;
      this.in = in;
      this.framing = framing;
      this.progress = progress;
      position = framing.lead();
    }

    @Override
    public @Nullable List<CsiReport> next() throws IOException {
      byte[] prefix = in.readNBytes(framing.prefix());
      if (prefix.length == 0) {
        return null;
      }
      if (prefix.length < framing.prefix()) {
        throw cut();
      }
      int length = length(ByteBuffer.wrap(prefix).order(framing.order()));
      if (length < 0) {
        throw damaged();
      }
      // A damaged length must not claim more memory than the file has bytes.
      byte[] rest = in.readNBytes(length - prefix.length);
      int read = prefix.length + rest.length;
      ByteBuffer record =
          ByteBuffer.allocate(read).order(framing.order()).put(prefix).put(rest).flip();
      if (content(record) == Content.DAMAGED) {
        throw damaged();
      }
      if (read < length) {
        throw cut();
      }
      try {
        List<CsiReport> reports = reports(record, number, this::note);
        position += length;
        number++;
        return reports;
      } catch (IndexOutOfBoundsException | BufferUnderflowException _) {
        throw damaged();
      }
    }

    private void note(String message) {
      if (noted.add(message)) {
        progress.note(path + ": " + message);
      }
    }

    private EOFException cut() {
      return new EOFException("it ends inside record " + (number + 1));
    }

    private BadInputException damaged() {
      return new BadInputException(
          path,
          "is "
              + name()
              + " that is damaged in record "
              + (number + 1)
              + ", whose lengths do not agree. Copy it again, or keep the records before that one:"
              + " head -c "
              + position
              + " FILE");
    }
  }
}
