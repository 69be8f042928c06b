package io.rfprint.capture.sigmf;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Segment;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.capture.iq.FileStore;
import io.rfprint.capture.iq.RawSamples;
import io.rfprint.capture.iq.ReadingSearch;
import io.rfprint.capture.iq.StatedSamples;
import io.rfprint.capture.iq.StatedTuning;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Opens a SigMF pair, and checks its data against its metadata. */
@API(status = INTERNAL)
public final class SigmfPair {
  private static final int MOST_CHANNELS = 1024;

  private SigmfPair() {}

  public static IqRecording open(Member file, ReadOptions options, Progress progress) {
    Path path = file.path();
    StatedSamples.requireIqFlags(path, "a SigMF recording", options);
    SigmfMeta meta = file.json(SigmfMeta.class, "SigMF metadata");
    SigmfMeta.Global global = meta.global();
    checkExtensions(path, global, progress);
    Member data =
        file.other(
            global.dataset() == null
                ? FileNames.withExtension(path, SigmfFile.DATA)
                : SigmfFile.beside(path, global.dataset()));
    long size = data.size();
    boolean unfinished = file.archive() == null && Files.exists(SigmfJournal.of(path));
    if (unfinished) {
      List<SigmfJournal.Line> lines = journal(path, size);
      meta = SigmfJournal.meta(global, lines);
      size = lines.isEmpty() ? 0 : lines.getLast().end() * SampleFormat.CI16_LE.bytes();
    }
    if (size == 0) {
      throw new BadInputException(data.path(), "is empty.");
    }
    ReadingSearch.Reading reading =
        survey(
            path,
            meta,
            new Member(data.path(), data.file(), data.offset(), size, null),
            options,
            progress);
    SigmfLayout layout =
        new SigmfLayout(path, meta, reading.candidate().store().sampleBytes(), 0, size);
    String shortfall = layout.shortfall();
    if (shortfall != null) {
      options.cut(data.path(), shortfall, progress);
    } else if (global.sha512() != null
        && !unfinished
        && !options.has(ReadOptions.Flag.IGNORE_CHECKSUM)
        && !global.sha512().equalsIgnoreCase(data.sha512())) {
      throw new BadInputException(
          data.path(),
          "does not match the checksum in its metadata, so it was cut or changed. Copy it again, or"
              + " add --ignore-checksum to read it as it is.");
    }
    return new IqRecording(
        path, List.of(file.file(), data.file()), reading, layout.fromZero(), options);
  }

  private static List<SigmfJournal.Line> journal(Path path, long bytes) {
    try {
      return SigmfJournal.read(path, bytes / SampleFormat.CI16_LE.bytes());
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  private static ReadingSearch.Reading survey(
      Path path, SigmfMeta meta, Member data, ReadOptions options, Progress progress) {
    SigmfMeta.Global global = meta.global();
    long channels = Objects.requireNonNullElse(global.channels(), 1L);
    Limits.require(path, "channels", channels < 1 ? Double.NaN : (double) channels, MOST_CHANNELS);
    SampleFormat stated = statedFormat(path, global, options);
    int channel = options.channelOf(path, channels);
    boolean ours = global.role() != null;
    List<ReadingSearch.Candidate> candidates = new ArrayList<>();
    for (SampleFormat format :
        RawSamples.formats(stated, options).stream().limit(ours ? 1 : Long.MAX_VALUE).toList()) {
      List<Segment> segments =
          new SigmfLayout(path, meta, (int) channels * format.bytes(), data.offset(), data.size())
              .segments();
      candidates.add(
          ReadingSearch.Candidate.of(
              format, new FileStore(data.file(), format, segments, (int) channels, channel)));
    }
    ReadingSearch survey =
        new ReadingSearch(
            path,
            candidates,
            new StatedTuning(
                global.sampleRate(),
                meta.captures().isEmpty() ? null : meta.captures().get(0).frequencyHz()),
            options);
    ReadingSearch.Reading reading = ours ? survey.asStated() : survey.run();
    List<String> ways = survey.departures(reading);
    if (options.format() == null
        && (stated == null || !reading.candidate().equals(candidates.get(0)))) {
      if (!survey.proven()) {
        throw new BadInputException(path, "has no core:datatype. Name one with --format.");
      }
      ways.add(
          0,
          reading.candidate().name()
              + (stated == null ? "" : ", not the stated " + stated)
              + " (--format)");
    }
    IqRecording.announce(path, ways, progress);
    if (options.format() != null
        && global.datatype() != null
        && !options.format().toString().equals(global.datatype())) {
      progress.note(
          path
              + ": read as "
              + options.format()
              + ", although its metadata says "
              + global.datatype()
              + ".");
    }
    if (options.rateHz() != null
        && global.sampleRate() != null
        && !options.rateHz().equals(global.sampleRate())) {
      progress.note(
          path
              + ": read at "
              + Quantity.SAMPLE_RATE.format(options.rateHz())
              + ", although its metadata says "
              + Math.round(global.sampleRate())
              + ".");
    }
    return reading;
  }

  private static @Nullable SampleFormat statedFormat(
      Path path, SigmfMeta.Global global, ReadOptions options) {
    if (options.format() == null
        && String.valueOf(global.datatype()).matches("r[fiu]\\d+(_[lb]e)?")) {
      throw new BadInputException(
          path,
          "holds real samples ("
              + global.datatype()
              + ")"
              + (global.sampleRate() == null
                  ? ""
                  : ", " + Quantity.NUMBER.format(global.sampleRate()) + " a second")
              + ", and WiFi needs complex ones, I and Q. If the metadata is wrong, add --format.");
    }
    try {
      return global.datatype() == null || options.format() != null
          ? null
          : SampleFormat.named(global.datatype());
    } catch (BadInputException e) {
      throw new BadInputException(
          path, e.getMessage() + " If the metadata is wrong, add --format.");
    }
  }

  private static void checkExtensions(Path path, SigmfMeta.Global global, Progress progress) {
    for (SigmfMeta.Extension extension :
        Objects.requireNonNullElse(global.extensions(), List.<SigmfMeta.Extension>of())) {
      if (extension == null) {
        continue;
      }
      if (!SigmfMeta.EXTENSION.name().equals(extension.name())) {
        if (!extension.optional()) {
          progress.note(
              path + ": its extension \"" + extension.name() + "\" is unknown, and is ignored.");
        }
      } else if (!String.valueOf(extension.version()).startsWith("1.")) {
        throw new BadInputException(
            path,
            "uses version "
                + extension.version()
                + " of the rfprint extension. Upgrade rfprint to read it.");
      }
    }
  }
}
