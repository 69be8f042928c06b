package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.dataset.Manifest;
import io.rfprint.capture.iq.Band;
import io.rfprint.storage.Quantity;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about recordings. Whatever is given here overrides a file's own word, and is
 * never second-guessed. Begin with {@link #DEFAULT}: {@code DEFAULT.withRateHz(25e6)}.
 */
public final class ReadOptions {
  public static final ReadOptions DEFAULT = new ReadOptions();

  /** What a matrix holds. Rows and columns are those of the program that wrote it. */
  public enum Layout {
    /** A frame in each row, of I/Q samples or of tones. */
    ROWS,
    COLUMNS,
    /** Channel state information; with 64 bins, DC is the first. */
    CSI,
    /** The same, with DC in the middle of 64 bins. */
    CSI_CENTRED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What a user can say about how to read a file. */
  @API(status = INTERNAL)
  public enum Setting {
    FORMAT,
    RATE,
    BANDWIDTH,
    OFFSET,
    SWAP_IQ,
    CHANNEL,
    VARIABLE,
    LAYOUT,
    KIND
  }

  /** A choice that is either made or not. */
  public enum Flag {
    /** Read what there is of a file that is cut short. */
    ALLOW_CUT,
    IGNORE_CHECKSUM,
    SWAP_IQ,
    /** Leave out a file that cannot be read, with a note. */
    SKIP_BAD,
    /** Decode frames to learn their senders' addresses, where they have any. */
    FIND_SENDERS,
    /** A frame's device is its sender's address; one without a trustworthy address has none. */
    LABEL_BY_MAC
  }

  private @Nullable SampleFormat format;
  private @Nullable Double rateHz;
  private @Nullable Double bandwidthHz;
  private @Nullable Double offsetHz;
  private @Nullable Integer channel;
  private @Nullable String variable;
  private @Nullable Layout layout;
  private @Nullable String kind;
  private @Nullable ToneSet wanted;
  private boolean uncorrected;
  private Set<String> macs = Set.of();
  private Set<Flag> flags = Set.of();
  private Shard shard = Shard.WHOLE;
  private Selection selection = Selection.ALL;
  private int threads = Runtime.getRuntime().availableProcessors();

  private ReadOptions() {}

  public ReadOptions withFormat(SampleFormat given) {
    return changed(copy -> copy.format = given);
  }

  public ReadOptions withRateHz(double given) {
    return changed(copy -> copy.rateHz = given);
  }

  /** The WiFi channel's width: 5, 10 or 20 MHz. */
  public ReadOptions withBandwidthHz(double given) {
    if (!Band.WIDTHS_HZ.contains(given)) {
      throw new BadInputException(
          "a channel's bandwidth is 5e6, 10e6 or 20e6, not " + Quantity.HERTZ.format(given) + ".");
    }
    return changed(copy -> copy.bandwidthHz = given);
  }

  /** The WiFi channel's centre, less the recording's. */
  public ReadOptions withOffsetHz(double given) {
    return changed(copy -> copy.offsetHz = given);
  }

  /** Which of several interleaved channels or antennas, from 0. */
  public ReadOptions withChannel(int given) {
    if (given < 0) {
      throw new BadInputException("channels are numbered from 0.");
    }
    return changed(copy -> copy.channel = given);
  }

  /** Which array of a file that holds several. */
  public ReadOptions withVariable(String given) {
    return changed(copy -> copy.variable = given);
  }

  public ReadOptions withLayout(Layout given) {
    return changed(copy -> copy.layout = given);
  }

  /** Which kind of frame, where a tool reported several: a {@link ToneSet#kind}. */
  public ReadOptions withKind(String given) {
    return changed(copy -> copy.kind = given.strip().toLowerCase(Locale.ROOT));
  }

  /**
   * For a model that was enrolled on those tones: their kind is taken if a file has it, and a
   * pipe's reports are passed on as they come.
   */
  public ReadOptions deciding(ToneSet given) {
    return changed(copy -> copy.wanted = given);
  }

  /**
   * Reads channel state as rfprint 0.1.0 did, for the models that it made: with the standard's
   * rotations, Nexmon's status words, and its older firmware's Q before I.
   */
  @API(status = INTERNAL)
  public ReadOptions withoutCorrections() {
    return changed(copy -> copy.uncorrected = true);
  }

  @API(status = INTERNAL)
  public boolean corrects() {
    return !uncorrected;
  }

  /** Keeps only the frames of these senders. */
  public ReadOptions withMacs(Collection<String> given) {
    Set<String> addresses = new TreeSet<>();
    for (String typed : given) {
      String address = MacFrame.address(typed);
      if (address == null) {
        throw new BadInputException(
            "\"" + typed + "\" is not a MAC address such as 02:00:00:00:00:01.");
      }
      addresses.add(address);
    }
    return changed(copy -> copy.macs = addresses);
  }

  public ReadOptions with(Flag flag) {
    return changed(copy ->
        copy.flags =
            Stream.concat(flags.stream(), Stream.of(flag)).collect(Collectors.toUnmodifiableSet()));
  }

  /** It changes the speed, and never the result. */
  public ReadOptions withThreads(int given) {
    if (given < 1 || given > 1024) {
      throw new BadInputException("threads must be from 1 to 1024.");
    }
    return changed(copy -> copy.threads = given);
  }

  /** Opens only that part of the files. */
  public ReadOptions withShard(Shard given) {
    return changed(copy -> copy.shard = given);
  }

  /** Opens only the recordings that it chooses. */
  public ReadOptions withSelection(Selection given) {
    return changed(copy -> copy.selection = given);
  }

  public Selection selection() {
    return selection;
  }

  // Each of these is null unless the user gave it.

  public @Nullable SampleFormat format() {
    return format;
  }

  public @Nullable Double rateHz() {
    return rateHz;
  }

  public @Nullable Double bandwidthHz() {
    return bandwidthHz;
  }

  public @Nullable Double offsetHz() {
    return offsetHz;
  }

  public @Nullable Integer channel() {
    return channel;
  }

  public @Nullable String variable() {
    return variable;
  }

  public @Nullable Layout layout() {
    return layout;
  }

  public @Nullable String kind() {
    return kind;
  }

  @API(status = INTERNAL)
  public @Nullable ToneSet wanted() {
    return wanted;
  }

  /** Refuses these settings, if they were given. */
  @API(status = INTERNAL)
  public void refuse(Path file, String what, Setting... unfit) {
    requireOnly(
        file,
        what,
        Stream.of(Setting.values())
            .filter(setting -> !List.of(unfit).contains(setting))
            .toArray(Setting[]::new));
  }

  /**
   * Refuses any setting that was given and is not {@code obeyed}. {@code what} the file is, as in
   * "a WAV file".
   */
  @API(status = INTERNAL)
  public void requireOnly(Path file, String what, Setting... obeyed) {
    for (Setting setting : Setting.values()) {
      Object given =
          switch (setting) {
            case FORMAT -> format;
            case RATE -> rateHz;
            case BANDWIDTH -> bandwidthHz;
            case OFFSET -> offsetHz;
            case SWAP_IQ -> has(Flag.SWAP_IQ) ? setting : null;
            case CHANNEL -> channel;
            case VARIABLE -> variable;
            case LAYOUT -> layout;
            case KIND -> kind;
          };
      if (given != null && !List.of(obeyed).contains(setting)) {
        String name = setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
        throw new BadInputException(
            file,
            "is "
                + what
                + ", to which --"
                + name
                + " does not apply. Leave it out, "
                + (Manifest.READING.contains(name)
                    ? "or give it only for other files, in a column of a manifest."
                    : "and read any files that need it in a command of their own."));
      }
    }
  }

  public Shard shard() {
    return shard;
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  int threads() {
    return threads;
  }

  /** Whether frames must be decoded, to learn who sent them. */
  public boolean needsTransmitters() {
    return has(Flag.LABEL_BY_MAC) || !macs.isEmpty();
  }

  /** Whether a frame of that sender, or of an unknown one, is wanted. */
  public boolean keeps(@Nullable String transmitter) {
    return macs.isEmpty() || (transmitter != null && macs.contains(transmitter));
  }

  /** Refuses a cut file, unless the user has allowed it. */
  public void cut(Path file, String evidence, Progress progress) {
    if (!has(Flag.ALLOW_CUT)) {
      throw new BadInputException(
          file,
          "is cut short: "
              + evidence
              + ". Copy it again, or add --allow-cut to read what is there.");
    }
    progress.note(file + " is cut short (" + evidence + "); reading what is there.");
  }

  /** Which of so many channels to read. It must be said where there are several. */
  public int channelOf(Path file, long channels) {
    if (channel == null ? channels > 1 : channel >= channels) {
      throw new BadInputException(
          file,
          "has "
              + channels
              + (channels == 1 ? " channel" : " channels")
              + ". Choose one with --channel, from 0 to "
              + (channels - 1)
              + ".");
    }
    return Objects.requireNonNullElse(channel, 0);
  }

  private ReadOptions changed(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.format = format;
    copy.rateHz = rateHz;
    copy.bandwidthHz = bandwidthHz;
    copy.offsetHz = offsetHz;
    copy.channel = channel;
    copy.variable = variable;
    copy.layout = layout;
    copy.macs = macs;
    copy.kind = kind;
    copy.wanted = wanted;
    copy.uncorrected = uncorrected;
    copy.flags = flags;
    copy.shard = shard;
    copy.selection = selection;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }
}
