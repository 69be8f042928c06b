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
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What GNU Radio's file meta sink writes. Its headers lie among the samples, or together in {@code
 * NAME.hdr}. It writes one at every tag and every so many items, so a frame may span one.
 */
@API(status = INTERNAL)
public final class MetaSinkFile implements Format {
  private static final String DETACHED = "hdr";

  /** By {@code gr_file_types}. */
  private static final Map<Long, String> TYPES =
      Map.of(0L, "ci8", 1L, "ci16_le", 2L, "ci32_le", 5L, "cf32_le", 6L, "cf64_le");

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return MetaSinkHeader.begins(head.text())
        || (head.size() >= 0 && hasDetachedHeaders(head.path()));
  }

  @Override
  public IqRecording open(Member file, ReadOptions options, Progress progress) throws IOException {
    Member data = file;
    Member headers = file;
    if (FileNames.extension(file.path()).equals(DETACHED)) {
      String name = file.path().toString();
      data = Member.of(Path.of(name.substring(0, name.lastIndexOf('.'))));
    } else if (!beginsWithHeader(file.file())) {
      headers = Member.of(detached(file.path()));
    }
    Walk walk = new Walk(data, headers, options, progress);
    MetaSinkHeader first = walk.run();
    StatedTuning stated = new StatedTuning(first.rateHz(), first.frequencyHz());
    return new StatedSamples(
            "a recording of GNU Radio's file meta sink",
            format(file.path(), first, options),
            1,
            stated)
        .open(
            data.path(),
            walk.attached ? List.of(data.file()) : List.of(data.file(), headers.file()),
            walk.extents,
            walk.breaks,
            options,
            progress);
  }

  private static Path detached(Path data) {
    return Path.of(data + "." + DETACHED);
  }

  private static boolean hasDetachedHeaders(Path data) {
    return Files.isRegularFile(detached(data)) && beginsWithHeader(detached(data));
  }

  private static boolean beginsWithHeader(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return MetaSinkHeader.begins(MetaSinkHeader.peek(channel, 0));
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** Integers are often I and Q in turn without being marked as complex. */
  private static SampleFormat format(Path path, MetaSinkHeader header, ReadOptions options) {
    if (options.format() != null) {
      return options.format();
    }
    String type = TYPES.get(header.type());
    if (type == null
        || (type.startsWith("cf")
            && !header.complex()
            && header.itemBytes() < SampleFormat.named(type).bytes())) {
      throw new BadInputException(
          path,
          "its GNU Radio header states "
              + (type == null ? "items of type " + header.type() : "real numbers")
              + ", and WiFi needs I and Q samples. If it holds those, name their type with"
              + " --format.");
    }
    return SampleFormat.named(type);
  }

  /** Goes from header to header, and gathers where the samples lie. */
  private static final class Walk {
    /** The most by which a flowgraph is taken to have lowered the rate that its headers state. */
    private static final int MOST_DECIMATION = 64;

    private final Member data;
    private final Member headers;
    private final boolean attached;
    private final ReadOptions options;
    private final Progress progress;
    private final Extents extents = new Extents();
    private final List<Long> breaks = new ArrayList<>();
    private @Nullable MetaSinkHeader first;
    private @Nullable MetaSinkHeader last;
    private boolean retuned;

    Walk(Member data, Member headers, ReadOptions options, Progress progress) {
      this.data = data;
      this.headers = headers;
      this.options = options;
      this.progress = progress;
      attached = data.equals(headers);
    }

    /** Returns the first header that has samples. */
    MetaSinkHeader run() throws IOException {
      try (FileChannel channel = FileChannel.open(headers.file())) {
        long at = 0;
        while (at < headers.size()) {
          at = step(channel, at);
        }
      }
      if (first == null) {
        throw new BadInputException(data.path(), "has a GNU Radio header and no samples.");
      }
      return first;
    }

    /** Takes the header at that place with its samples, and returns the next one's place. */
    private long step(FileChannel channel, long at) throws IOException {
      MetaSinkHeader header = MetaSinkHeader.read(channel, at);
      if (header == null) {
        String evidence = "no whole GNU Radio header lies at byte " + at + ", where one is due";
        if (first == null) {
          throw new BadInputException(headers.path(), evidence + ". Copy it again.");
        }
        options.cut(headers.path(), evidence, progress);
        return headers.size();
      }
      long next = at + header.length();
      long offset = attached ? next : extents.bytes();
      long left = data.size() - offset;
      if (header.bytes() > left) {
        options.cut(
            data.path(),
            "a header promises " + header.bytes() + " bytes of samples, and " + left + " are left",
            progress);
        add(header, offset, left);
        return headers.size();
      }
      boolean open =
          attached
              ? header.bytes() == 0 && !MetaSinkHeader.begins(MetaSinkHeader.peek(channel, next))
              : next == headers.size();
      if (open && left > header.bytes()) {
        progress.note(
            data.path()
                + ": its headers do not count its last "
                + (left - header.bytes())
                + " bytes, as when a flowgraph is killed. They are read too.");
        add(header, offset, left);
        return headers.size();
      }
      add(header, offset, header.bytes());
      return attached ? next + header.bytes() : next;
    }

    private void add(MetaSinkHeader header, long offset, long bytes) {
      if (bytes == 0) {
        return;
      }
      if (last == null) {
        first = header;
      } else if (changes(last, header) || !continues(last, header)) {
        breaks.add(extents.bytes());
      }
      extents.add(offset, bytes);
      last = header;
      Limits.require(
          data.path(),
          "stretches of unlike length or more",
          Math.max(extents.entries(), breaks.size()),
          Limits.ENTRIES);
    }

    private boolean changes(MetaSinkHeader before, MetaSinkHeader after) {
      long item = extents.bytes() / before.itemBytes();
      if (options.rateHz() == null && Math.abs(after.rateHz() - before.rateHz()) > 1) {
        throw new BadInputException(
            data.path(),
            "its rate changes from "
                + Quantity.SAMPLE_RATE.format(before.rateHz())
                + " to "
                + Quantity.SAMPLE_RATE.format(after.rateHz())
                + " at sample "
                + item
                + ". Choose one with --rate; only its frames will be found.");
      }
      boolean tuned =
          before.frequencyHz() != null
              && !Objects.equals(before.frequencyHz(), after.frequencyHz());
      if (tuned && !retuned) {
        retuned = true;
        progress.note(
            data.path()
                + ": the radio was tuned to another frequency at sample "
                + item
                + ", and the frames from before and after are all used.");
      }
      return tuned;
    }

    /**
     * Whether no sample was lost between them. At a tag the sink leaves the time as it was, and
     * behind a decimator it advances the time by a multiple of what the stated rate would.
     */
    private static boolean continues(MetaSinkHeader before, MetaSinkHeader after) {
      double items = (double) before.bytes() / before.itemBytes();
      double passed =
          (after.seconds() - before.seconds() + (after.fraction() - before.fraction()))
              * before.rateHz();
      double times = Math.rint(passed / items);
      return times >= 0 && times <= MOST_DECIMATION && Math.abs(passed - times * items) < 1;
    }
  }
}
