package io.rfprint.cli;

import io.rfprint.BadInputException;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.SampleFormat;
import io.rfprint.storage.Quantity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads recordings. */
final class ReadFlags {
  @Option(
      names = "--format",
      paramLabel = "TYPE",
      description =
          "The samples' SigMF datatype, such as ci16_le or cf32_le. Default: as the file says, or"
              + " guessed.")
  private @Nullable String format;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description = "The sample rate, such as 25e6. Default: as the file says, or 20e6.")
  private @Nullable String rate;

  @Option(names = "--allow-cut", description = "Read what there is of a file that is cut short.")
  private boolean allowCut;

  @Option(names = "--ignore-checksum", description = "Do not compare SigMF data with its checksum.")
  private boolean ignoreChecksum;

  ReadOptions options() {
    String typed = rate;
    return new ReadOptions(
        format == null ? null : SampleFormat.named(format),
        typed == null
            ? null
            : Quantity.SAMPLE_RATE
                .parse(typed)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "--rate: " + Quantity.SAMPLE_RATE.complaint(typed) + ".")),
        allowCut,
        ignoreChecksum);
  }
}
