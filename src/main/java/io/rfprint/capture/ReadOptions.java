package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about recordings. A format or rate given here overrides a file's own.
 *
 * @param allowCut read what there is of a file that is cut short
 * @param ignoreChecksum do not compare SigMF data with its checksum
 */
public record ReadOptions(
    @Nullable SampleFormat format,
    @Nullable Double rateHz,
    boolean allowCut,
    boolean ignoreChecksum) {
  public static final ReadOptions DEFAULT = new ReadOptions(null, null, false, false);

  /** These options, with whichever of a manifest row's format and rate it gives. */
  ReadOptions overriddenBy(@Nullable SampleFormat rowFormat, @Nullable Double rowRateHz) {
    return new ReadOptions(
        rowFormat == null ? format : rowFormat,
        rowRateHz == null ? rateHz : rowRateHz,
        allowCut,
        ignoreChecksum);
  }

  /** Refuses a cut file, unless the user has allowed it. */
  void cut(Path file, String evidence, Progress progress) {
    if (!allowCut) {
      throw new BadInputException(
          file,
          "is cut short: "
              + evidence
              + ". Copy it again, or add --allow-cut to read what is there.");
    }
    progress.note(file + " is cut short (" + evidence + "); reading what is there.");
  }
}
