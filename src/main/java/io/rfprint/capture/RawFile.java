package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.Ofdm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Opens interleaved samples that come without metadata. */
final class RawFile {
  private static final Map<String, String> FORMAT_BY_EXTENSION =
      Map.of(
          "cfile", "cf32_le", "cf32", "cf32_le", "fc32", "cf32_le", "cs16", "ci16_le", "sc16",
          "ci16_le", "ci16", "ci16_le", "cs8", "ci8", "cu8", "cu8");

  /** Containers whose headers and layout would be misread as samples. */
  private static final Set<String> CONTAINERS =
      Set.of(
          "npy",
          "npz",
          "mat",
          "h5",
          "hdf5",
          "wav",
          "pkl",
          "sigmf",
          "sigmf-collection",
          "zip",
          "gz",
          "tar",
          "yaml",
          "yml",
          "csv",
          "txt");

  private static final long TRIAL_BYTES = 32 << 20;

  private RawFile() {}

  static IqRecording open(Path path, ReadOptions options, Progress progress) throws IOException {
    String extension = FileNames.extension(path);
    if (extension.equals("pcap")) {
      throw new BadInputException(path, "does not begin like a pcap file.");
    }
    if (CONTAINERS.contains(extension)) {
      throw new BadInputException(
          path,
          "a ."
              + extension
              + " file is not a recording that rfprint reads. Give it SigMF, raw I/Q samples or a"
              + " Nexmon pcap.");
    }
    long size = Files.size(path);
    double rateHz = Objects.requireNonNullElse(options.rateHz(), Ofdm.SAMPLE_RATE);
    SampleFormat format = options.format();
    if (format == null) {
      String named = FORMAT_BY_EXTENSION.get(extension);
      format = named != null ? SampleFormat.named(named) : guess(path, size, rateHz, progress);
    }
    if (size % format.bytes() != 0) {
      options.cut(
          path, "its " + size + " bytes end in the middle of a " + format + " sample", progress);
    }
    return recording(path, format, rateHz, size);
  }

  private static SampleFormat guess(Path path, long size, double rateHz, Progress progress) {
    SampleFormat best = null;
    long most = 0;
    for (SampleFormat format : List.of(SampleFormat.CI16_LE, SampleFormat.CF32_LE)) {
      long frames =
          recording(path, format, rateHz, Math.min(size, TRIAL_BYTES))
              .forEachFrame((start, frame, receiver) -> {}, Progress.SILENT);
      if (frames > most) {
        best = format;
        most = frames;
      }
    }
    if (best == null) {
      throw new BadInputException(
          path,
          "its sample format is unknown: no WiFi frame decodes in its first part as ci16_le or"
              + " cf32_le. Name the format with --format, and the rate with --rate if it is not"
              + " 20e6.");
    }
    progress.note(
        path + ": read as " + best + ", in which its frames decode; --format sets the format.");
    return best;
  }

  private static IqRecording recording(Path path, SampleFormat format, double rateHz, long bytes) {
    return new IqRecording(
        path,
        path,
        format,
        rateHz,
        List.of(new IqRecording.Segment(0, bytes / format.bytes(), 0)),
        null);
  }
}
