package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Setting;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Segment;
import io.rfprint.storage.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;

/**
 * Samples as a header or a file's name describes them.
 *
 * @param what the file is, as in "a WAV file"
 */
@API(status = INTERNAL)
public record StatedSamples(String what, SampleFormat format, int channels, StatedTuning stated) {
  /** Refuses the flags that only arrays and channel state information obey. */
  public static void requireIqFlags(Path path, String what, ReadOptions options) {
    options.requireOnly(
        path,
        what,
        Setting.FORMAT,
        Setting.RATE,
        Setting.BANDWIDTH,
        Setting.OFFSET,
        Setting.SWAP_IQ,
        Setting.CHANNEL);
  }

  /** Without a break, in {@code bytes} from {@code offset} on. */
  IqRecording open(Member file, long offset, long bytes, ReadOptions options, Progress progress) {
    Extents extents = new Extents();
    if (bytes > 0) {
      extents.add(offset, bytes);
    }
    return open(file.path(), List.of(file.file()), extents, List.of(), options, progress);
  }

  /**
   * Opens the samples in the first of {@code files}.
   *
   * @param breaks the bytes of {@code extents} before which samples were lost, in order
   */
  IqRecording open(
      Path path,
      List<Path> files,
      Extents extents,
      List<Long> breaks,
      ReadOptions options,
      Progress progress) {
    requireIqFlags(path, what, options);
    SampleFormat used = Objects.requireNonNullElse(options.format(), format);
    int channel = options.channelOf(path, channels);
    int size = channels * used.bytes();
    List<Segment> segments = new ArrayList<>();
    long first = 0;
    for (int n = 0; n <= breaks.size(); n++) {
      long end = (n < breaks.size() ? breaks.get(n) : extents.bytes()) / size;
      if (end > first) {
        segments.add(new Segment(first, end - first, first * size));
      }
      first = end;
    }
    ReadingSearch survey =
        new ReadingSearch(
            path,
            List.of(
                ReadingSearch.Candidate.of(
                    used, new FileStore(files.get(0), used, segments, channels, channel, extents))),
            stated,
            options);
    ReadingSearch.Reading reading = survey.run();
    IqRecording.announce(path, survey.departures(reading), progress);
    if (options.rateHz() != null
        && stated.rateHz() != null
        && !options.rateHz().equals(stated.rateHz())) {
      progress.note(
          path
              + ": read at "
              + Quantity.SAMPLE_RATE.format(options.rateHz())
              + ", although it states "
              + Math.round(stated.rateHz())
              + ".");
    }
    return new IqRecording(path, files, reading, null, options);
  }

  /** The same for a header that says where the samples are, which a cut file does not bear out. */
  IqRecording openStated(
      Member file, long offset, long bytes, ReadOptions options, Progress progress) {
    if (offset < 0 || bytes <= 0) {
      throw new BadInputException(file.path(), "is " + what + " whose header states no samples.");
    }
    long held = Math.max(0, file.size() - offset);
    if (held < bytes) {
      options.cut(
          file.path(),
          "it has " + held + " of the " + bytes + " bytes of samples that its header states",
          progress);
    }
    return open(file, offset, Math.min(held, bytes), options, progress);
  }

  /** A number in a header's text. */
  static double number(Path path, String name, String text) {
    try {
      double number = Double.parseDouble(text);
      if (Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException _) {
      // It is refused below, as an infinite one is.
    }
    throw new BadInputException(
        path, "its header's " + name + " is missing or not a number. Copy it again.");
  }

  /** The same for a file whose samples run to its end, which must not come inside one. */
  IqRecording openToEnd(Member file, long offset, ReadOptions options, Progress progress) {
    SampleFormat used = Objects.requireNonNullElse(options.format(), format);
    if ((file.size() - offset) % used.bytes() != 0) {
      options.cut(file.path(), "it ends in the middle of a " + used + " sample", progress);
    }
    return open(file, offset, file.size() - offset, options, progress);
  }
}
