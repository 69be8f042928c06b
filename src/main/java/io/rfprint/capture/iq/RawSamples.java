package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Segment;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Opens interleaved samples that come without metadata. */
@API(status = INTERNAL)
public final class RawSamples {
  private static final Map<String, String> FORMAT_BY_EXTENSION =
      Map.of(
          "cfile", "cf32_le", "cf32", "cf32_le", "fc32", "cf32_le", "cs16", "ci16_le", "sc16",
          "ci16_le", "ci16", "ci16_le", "cs8", "ci8", "cu8", "cu8");

  private RawSamples() {}

  public static IqRecording open(Member file, ReadOptions options, Progress progress) {
    ReadingSearch.Reading reading =
        survey(
            file.path(),
            (format, channels, channel) ->
                new FileStore(
                    file.file(),
                    format,
                    List.of(new Segment(0, file.size() / channels / format.bytes(), 0)),
                    channels,
                    channel),
            () -> head(file),
            options,
            progress);
    requireWhole(file.path(), file.size(), reading, options, progress);
    return new IqRecording(file.path(), List.of(file.file()), reading, null, options);
  }

  /** From a pipe; {@code rest} is null if {@code head} is all of it. */
  public static IqRecording open(
      Path name, byte[] head, @Nullable InputStream rest, ReadOptions options, Progress progress) {
    ReadingSearch.Reading reading =
        survey(name, stores(name, head, progress), () -> head, options, progress);
    if (rest == null) {
      requireWhole(name, head.length, reading, options, progress);
    }
    SampleStore whole = ((PipeStore) reading.candidate().store()).followedBy(rest);
    return new IqRecording(name, List.of(), reading.of(whole), null, options);
  }

  /** Whether a pipe's first bytes hold frames, by which {@link #open} can tell how to read it. */
  public static boolean tell(Path name, byte[] head, ReadOptions options) {
    try {
      return new Antennas(
              name, formats(null, options), stores(name, head, Progress.SILENT), options)
          .choose()
          .survey()
          .proven();
    } catch (BadInputException refusal) {
      // More bytes would not mend it, and opening gives the same refusal.
      return true;
    }
  }

  private static Antennas.Stores stores(Path name, byte[] head, Progress progress) {
    return (format, channels, channel) ->
        new PipeStore(name, format, channels, channel, head, null, progress);
  }

  /** The user's format alone; or else the stated one, if there is one, and then the usual ones. */
  public static List<SampleFormat> formats(@Nullable SampleFormat stated, ReadOptions options) {
    return options.format() != null
        ? List.of(options.format())
        : Stream.concat(Stream.ofNullable(stated), SampleFormat.CANDIDATES.stream())
            .distinct()
            .toList();
  }

  private static ReadingSearch.Reading survey(
      Path path,
      Antennas.Stores stores,
      Supplier<byte[]> head,
      ReadOptions options,
      Progress progress) {
    StatedSamples.requireIqFlags(path, "a file of raw samples", options);
    String named = FORMAT_BY_EXTENSION.get(FileNames.extension(path));
    List<SampleFormat> formats = formats(named == null ? null : SampleFormat.named(named), options);
    Antennas.Choice choice = new Antennas(path, formats, stores, options).choose();
    ReadingSearch survey = choice.survey();
    boolean known = named != null || options.format() != null;
    if (!known && !survey.proven()) {
      throw survey.heardAnything()
          ? survey.doubt()
          : new BadInputException(
              path,
              "is of no kind that rfprint knows, and no WiFi frame decodes in "
                  + (choice.antennas() == 1 ? "its first part" : "the first part of that --channel")
                  + " as ci16_le, cf32_le, ci8, cu8 or their like, at "
                  + (options.rateHz() == null ? "any usual rate. " : "that --rate. ")
                  + OtherFiles.describe(head.get())
                  + " If it does hold samples, name their type with --format, and their rate with"
                  + " --rate if it is not 20e6. If it holds channel state information, give"
                  + " --format and --layout csi.");
    }
    ReadingSearch.Reading reading = survey.run();
    List<String> ways = survey.departures(reading);
    if (choice.antennas() > 1) {
      ways.add(0, "as one of " + choice.antennas() + " interleaved antennas (--channel)");
    }
    if (!known || !reading.candidate().name().equals("as " + formats.get(0))) {
      ways.add(0, reading.candidate().name() + " (--format)");
    }
    IqRecording.announce(path, ways, progress);
    return reading;
  }

  private static byte[] head(Member file) {
    try (InputStream in = file.open()) {
      return in.readNBytes(OtherFiles.DESCRIBED_BYTES);
    } catch (IOException e) {
      throw BadInputException.unreadable(file.path(), e);
    }
  }

  private static void requireWhole(
      Path path,
      long bytes,
      ReadingSearch.Reading reading,
      ReadOptions options,
      Progress progress) {
    if (bytes % reading.candidate().store().sampleBytes() != 0) {
      options.cut(
          path,
          "its "
              + bytes
              + " bytes, read "
              + reading.candidate().name()
              + ", end in the middle of a sample",
          progress);
    }
  }
}
