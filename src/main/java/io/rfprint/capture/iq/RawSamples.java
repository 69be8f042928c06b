package io.rfprint.capture.iq;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.storage.FileNames;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens interleaved samples that come without metadata. */
public final class RawSamples {
  private static final Map<String, String> FORMAT_BY_EXTENSION =
      Map.of(
          "cfile", "cf32_le", "cf32", "cf32_le", "fc32", "cf32_le", "cs16", "ci16_le", "sc16",
          "ci16_le", "ci16", "ci16_le", "cs8", "ci8", "cu8", "cu8");

  private RawSamples() {}

  public static IqRecording open(Member file, ReadOptions options, Progress progress) {
    Survey.Reading reading =
        survey(
            file.path(),
            format -> new FileStore(file.file(), format, 0, file.size()),
            options,
            progress);
    requireWhole(file.path(), file.size(), reading, options, progress);
    return new IqRecording(file.path(), List.of(file.file()), reading, null, options);
  }

  /** From a pipe; {@code rest} is null if {@code head} is all of it. */
  public static IqRecording open(
      Path name, byte[] head, @Nullable InputStream rest, ReadOptions options, Progress progress) {
    Survey.Reading reading =
        survey(
            name, format -> new PipeStore(name, format, head, null, progress), options, progress);
    if (rest == null) {
      requireWhole(name, head.length, reading, options, progress);
    }
    SampleStore whole =
        new PipeStore(
            name, ((PipeStore) reading.candidate().store()).format(), head, rest, progress);
    return new IqRecording(
        name,
        List.of(),
        new Survey.Reading(
            new Survey.Candidate(reading.candidate().name(), whole),
            reading.band(),
            reading.score()),
        null,
        options);
  }

  /** The user's format alone; or else the stated one, if there is one, and then the usual ones. */
  public static List<SampleFormat> formats(@Nullable SampleFormat stated, ReadOptions options) {
    return options.format() != null
        ? List.of(options.format())
        : Stream.concat(Stream.ofNullable(stated), SampleFormat.CANDIDATES.stream())
            .distinct()
            .toList();
  }

  private static Survey.Reading survey(
      Path path,
      Function<SampleFormat, SampleStore> store,
      ReadOptions options,
      Progress progress) {
    String named = FORMAT_BY_EXTENSION.get(FileNames.extension(path));
    List<Survey.Candidate> candidates =
        formats(named == null ? null : SampleFormat.named(named), options).stream()
            .map(format -> new Survey.Candidate("as " + format, store.apply(format)))
            .toList();
    Survey survey = new Survey(path, candidates, Survey.Stated.NOTHING, options);
    Survey.Reading reading = survey.run();
    boolean known = named != null || options.format() != null;
    if (reading.score() == 0 && !known) {
      throw new BadInputException(
          path,
          "its sample format is unknown: no WiFi frame decodes in its first part as ci16_le,"
              + " cf32_le, ci8, cu8 or their like, at any usual rate. Name the format with"
              + " --format, and the rate with --rate if it is not 20e6.");
    }
    List<String> ways = survey.departures(reading);
    if (!known || !reading.candidate().equals(candidates.get(0))) {
      ways.add(0, reading.candidate().name() + " (--format)");
    }
    IqRecording.announce(path, ways, progress);
    return reading;
  }

  private static void requireWhole(
      Path path, long bytes, Survey.Reading reading, ReadOptions options, Progress progress) {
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
