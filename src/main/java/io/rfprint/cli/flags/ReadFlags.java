package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Flag;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.Selection;
import io.rfprint.capture.Shard;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads recordings. docs/inputs.md describes them. */
@API(status = INTERNAL)
public final class ReadFlags {
  @Option(
      names = "--format",
      paramLabel = "TYPE",
      description =
          "The samples' SigMF datatype, such as ci16_le or cf32_le. Default: as the file says, or"
              + " found by trial.")
  private @Nullable String format;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      description = "The sample rate, such as 25e6. Default: as the file says, or found by trial.")
  private @Nullable String rate;

  @Option(
      names = "--bandwidth",
      paramLabel = "HZ",
      description = "The WiFi channel's width: 20e6, 10e6 or 5e6.")
  private @Nullable String bandwidth;

  @Option(
      names = "--offset",
      paramLabel = "HZ",
      description = "The WiFi channel's centre, less the recording's.")
  private @Nullable String offset;

  @Option(names = "--swap-iq", description = "Exchange I and Q.")
  private boolean swap;

  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Which of several channels or antennas, from 0.")
  private @Nullable Integer channel;

  @Option(
      names = "--kind",
      paramLabel = "K",
      description =
          "Which kind of frame in channel state information, such as legacy, ht20 or vht80.")
  private @Nullable String kind;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "Which array of a NumPy, MATLAB or HDF5 file.")
  private @Nullable String variable;

  @Option(
      names = "--layout",
      paramLabel = "L",
      description = "What a matrix holds: frames in rows or columns, csi or csi-centred.")
  private @Nullable String layout;

  @Option(
      names = "--label-by",
      paramLabel = "mac",
      description = "Take each frame's device from its sender's address.")
  private @Nullable String labelBy;

  @Option(
      names = "--mac",
      split = ",",
      paramLabel = "ADDRESS",
      description = "Keep only these senders' frames.")
  private List<String> macs = List.of();

  @Option(
      names = "--where",
      paramLabel = "FACTOR=V[,V]",
      description =
          "Read only these recordings, as in place=kitchen,hall or device=lamp; may be repeated.")
  private List<String> where = List.of();

  @Option(
      names = "--exclude",
      paramLabel = "FACTOR=V[,V]",
      description = "Leave out these recordings; may be repeated.")
  private List<String> exclude = List.of();

  @Option(names = "--skip-bad", description = "Leave out unreadable files, and count them.")
  private boolean skipBad;

  @Option(names = "--allow-cut", description = "Read what there is of a file that is cut short.")
  private boolean allowCut;

  @Option(names = "--ignore-checksum", description = "Do not compare SigMF data with its checksum.")
  private boolean ignoreChecksum;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Spec private CommandSpec own;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private ReadOptions base = ReadOptions.DEFAULT;

  public ReadFlags withSenders() {
    base = base.with(Flag.FIND_SENDERS);
    return this;
  }

  public ReadFlags deciding(ToneSet tones, boolean uncorrected) {
    base = (uncorrected ? base.withoutCorrections() : base).deciding(tones);
    return this;
  }

  public ReadFlags withShard(Shard shard) {
    base = base.withShard(shard);
    return this;
  }

  public boolean labelsByMac() {
    return labelBy != null && Spelling.choose("--label-by", labelBy, List.of("mac")).equals("mac");
  }

  public Selection selection() {
    Selection selection = Selection.ALL;
    for (String choice : where) {
      selection = selection.where(choice);
    }
    for (String choice : exclude) {
      selection = selection.exclude(choice);
    }
    return selection;
  }

  /** Refuses those that would have no effect on feature files. */
  public void requireNoneForRecordings() {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (own.findOption(name) != null
          && !Set.of("--label-by", "--threads", "--where", "--exclude").contains(name)) {
        throw new BadInputException(
            name + " applies to recordings, not to feature files. Give it to `rfprint extract`.");
      }
    }
  }

  public Dataset open(List<Path> inputs, Progress progress) {
    ReadOptions options = base.withMacs(macs).withThreads(threads).withSelection(selection());
    options = format == null ? options : options.withFormat(SampleFormat.named(format));
    options =
        rate == null ? options : options.withRateHz(Quantity.SAMPLE_RATE.require("--rate", rate));
    options =
        bandwidth == null
            ? options
            : options.withBandwidthHz(Quantity.HERTZ.require("--bandwidth", bandwidth));
    options =
        offset == null ? options : options.withOffsetHz(Quantity.HERTZ.require("--offset", offset));
    options = channel == null ? options : options.withChannel(channel);
    options = kind == null ? options : options.withKind(kind);
    options = variable == null ? options : options.withVariable(variable);
    options =
        layout == null
            ? options
            : options.withLayout(
                Spelling.choose("layout", layout, List.of(ReadOptions.Layout.values())));

    Map<Flag, Boolean> flags =
        Map.of(
            Flag.SWAP_IQ,
            swap,
            Flag.SKIP_BAD,
            skipBad,
            Flag.ALLOW_CUT,
            allowCut,
            Flag.IGNORE_CHECKSUM,
            ignoreChecksum,
            Flag.LABEL_BY_MAC,
            labelsByMac());
    for (Map.Entry<Flag, Boolean> flag : flags.entrySet()) {
      options = flag.getValue() ? options.with(flag.getKey()) : options;
    }
    return Dataset.open(inputs, options, progress);
  }
}
