package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import io.rfprint.wifi.Ofdm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens a SigMF pair, and checks its data against its metadata. */
public final class SigmfFile {
  public static final String META = "sigmf-meta";
  public static final String DATA = "sigmf-data";

  private SigmfFile() {}

  /** The metadata file that a path names by either file or by their stem; null if it names none. */
  static @Nullable Path metaFor(Path path) {
    String extension = FileNames.extension(path);
    if (extension.equals(META) || extension.equals(DATA)) {
      return extension.equals(META) ? path : FileNames.withExtension(path, META);
    }
    Path byStem = Path.of(path + "." + META);
    return !Files.exists(path) && Files.exists(byStem) ? byStem : null;
  }

  static IqRecording open(Path path, ReadOptions options, Progress progress) {
    SigmfMeta meta = Json.read(path, SigmfMeta.class, "SigMF metadata");
    SigmfMeta.Global global = meta.global();
    checkExtensions(path, global, progress);
    SampleFormat format = format(path, global, options, progress);
    if (global.channels() != null && global.channels() != 1) {
      throw new BadInputException(
          path,
          "interleaves " + global.channels() + " channels. Split it into one recording a channel.");
    }
    Path data =
        global.dataset() == null
            ? FileNames.withExtension(path, DATA)
            : beside(path, global.dataset());
    try {
      long size = Files.size(data);
      boolean unfinished = Files.exists(SigmfJournal.of(path));
      if (unfinished) {
        List<SigmfJournal.Line> lines = SigmfJournal.read(path, size / format.bytes());
        meta = SigmfJournal.meta(global, lines);
        size = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).end() * format.bytes();
      }
      if (size == 0) {
        throw new BadInputException(data, "is empty.");
      }
      SigmfLayout layout = new SigmfLayout(path, meta, format, size);
      String shortfall = layout.shortfall();
      if (shortfall != null) {
        options.cut(data, shortfall, progress);
      } else if (global.sha512() != null
          && !unfinished
          && !options.ignoreChecksum()
          && !global.sha512().equalsIgnoreCase(Checksum.sha512(data))) {
        throw new BadInputException(
            data,
            "does not match the checksum in its metadata, so it was cut or changed. Copy it again,"
                + " or add --ignore-checksum to read it as it is.");
      }
      return new IqRecording(
          path,
          data,
          format,
          rateHz(path, global, options, progress),
          layout.segments(),
          layout.fromZero());
    } catch (IOException e) {
      throw BadInputException.unreadable(data, e);
    }
  }

  /** A file that metadata names, which must lie in the same folder. */
  public static Path beside(Path meta, String name) {
    if (name.isEmpty()
        || name.equals("..")
        || name.chars().anyMatch(c -> c == '/' || c == '\\' || c == 0)) {
      throw new BadInputException(
          meta,
          "names the file \""
              + name
              + "\", where SigMF allows only a plain name in the same folder.");
    }
    return meta.resolveSibling(name);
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

  private static SampleFormat format(
      Path path, SigmfMeta.Global global, ReadOptions options, Progress progress) {
    SampleFormat given = options.format();
    if (given != null) {
      if (global.datatype() != null && !given.toString().equals(global.datatype())) {
        progress.note(
            path
                + ": read as "
                + given
                + ", although its metadata says "
                + global.datatype()
                + ".");
      }
      return given;
    }
    if (global.datatype() == null) {
      throw new BadInputException(path, "has no core:datatype. Name one with --format.");
    }
    try {
      return SampleFormat.named(global.datatype());
    } catch (BadInputException e) {
      throw new BadInputException(path, String.valueOf(e.getMessage()));
    }
  }

  private static double rateHz(
      Path path, SigmfMeta.Global global, ReadOptions options, Progress progress) {
    Double given = options.rateHz();
    Double stated = global.sampleRate();
    if (given == null && stated == null) {
      progress.note(path + ": it states no sample rate, so 20 MS/s is assumed; --rate sets one.");
    } else if (given != null && stated != null && !given.equals(stated)) {
      progress.note(
          path
              + ": read at "
              + Math.round(given)
              + " S/s, although its metadata says "
              + Math.round(stated)
              + ".");
    }
    return given != null ? given : Objects.requireNonNullElse(stated, Ofdm.SAMPLE_RATE);
  }
}
