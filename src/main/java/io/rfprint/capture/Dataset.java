package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.dataset.DatasetOpener;
import io.rfprint.capture.dataset.Manifest;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Recordings in order, with what is known of their devices and conditions. */
public final class Dataset {
  /** The file that marks a campaign's folder and says whether the campaign is complete. */
  public static final String CAMPAIGN_RECORD = "run.json";

  /** The file that marks the folder of one of its steps, and lists that step's recordings. */
  public static final String STEP_RECORD = "condition.json";

  /** The version of a campaign's folder that has never been amended. */
  public static final int CAMPAIGN_FORMAT = 1;

  /** The newest version of a campaign's folder, which it gets when its file changes. */
  public static final int AMENDED_CAMPAIGN_FORMAT = 2;

  /** The folder, inside a campaign's, of recordings that an amendment has replaced. */
  public static final String SET_ASIDE = "set-aside";

  /**
   * One recording.
   *
   * @param device the sender of all its frames; null if that is unknown or stated frame by frame
   * @param challenges for exchanges with CR's side link, the challenges as the device received them
   */
  public record Entry(
      Recording recording,
      @Nullable String device,
      @Nullable String condition,
      @Nullable IqRecording challenges,
      Factors factors) {
    /** With the factors that its condition's name shows. */
    public Entry(
        Recording recording,
        @Nullable String device,
        @Nullable String condition,
        @Nullable IqRecording challenges) {
      this(recording, device, condition, challenges, Factors.ofCondition(condition));
    }
  }

  private final ReadOptions options;
  private final List<Entry> entries;
  private final Set<Path> files;
  private final Set<String> skipped;
  private final Selection.Pass chosen;
  private final String listing;
  private final List<Path> inputs;

  @API(status = INTERNAL)
  public Dataset(
      ReadOptions options,
      List<Entry> entries,
      Set<Path> files,
      Set<String> skipped,
      Selection.Pass chosen,
      String listing,
      List<Path> inputs) {
    this.inputs = List.copyOf(inputs);
    this.listing = listing;
    this.chosen = chosen;
    this.options = options;
    this.entries = List.copyOf(entries);
    this.files = files;
    this.skipped = skipped;
  }

  /** Opens a campaign's folder, a folder of SigMF recordings, a CSV manifest or one recording. */
  public static Dataset open(Path input) {
    return open(List.of(input), ReadOptions.DEFAULT, Progress.SILENT);
  }

  /** Opens several of them as one dataset. */
  public static Dataset open(List<Path> inputs, ReadOptions options, Progress progress) {
    return new DatasetOpener(options, progress).open(inputs);
  }

  /** The same, {@link ReadOptions#withoutCorrections}. A pipe must have been opened that way. */
  @API(status = INTERNAL)
  public Dataset withoutCorrections() {
    if (!options.corrects()
        || entries.stream().noneMatch(entry -> entry.recording instanceof CsiReportFile)
        || inputs.stream().anyMatch(Recording::isPipe)) {
      return this;
    }
    return open(inputs, options.withoutCorrections(), Progress.SILENT);
  }

  public List<Entry> entries() {
    return entries;
  }

  /** The files and folders that it was opened from, as they were given. */
  @API(status = INTERNAL)
  public List<Path> inputs() {
    return inputs;
  }

  public ReadOptions options() {
    return options;
  }

  /** What chose its recordings, which goes on to choose among frames with labels of their own. */
  @API(status = INTERNAL)
  public Selection.Pass chosen() {
    return chosen;
  }

  /** Whether the input is a folder that stands for the one manifest in it. */
  public static boolean hasManifest(Path folder) {
    return Manifest.within(folder).size() == 1;
  }

  /**
   * The tones that its frames have. Recordings that differ in them cannot be compared, and are
   * refused.
   */
  public ToneSet tones() {
    ToneSet first = null;
    Path example = null;
    boolean phases = true;
    for (Entry entry : entries) {
      ToneSet own = entry.recording instanceof CsiRecording csi ? csi.tones() : ToneSet.LEGACY;
      if (own == null) {
        continue;
      }
      if (first == null) {
        first = own;
        example = entry.recording.path();
      }
      if (!own.amplitudesOnly().equals(first.amplitudesOnly())) {
        throw new BadInputException(
            entry.recording.path(),
            "has "
                + own
                + ", and "
                + example
                + " has "
                + (own.toString().equals(first.toString()) ? "others" : first)
                + ". Frames of different kinds or subcarriers cannot be compared: read the files"
                + " apart. `rfprint frames` says what each holds.");
      }
      phases &= own.phases();
    }
    return first == null ? ToneSet.LEGACY : phases ? first : first.amplitudesOnly();
  }

  /** The size of its recordings, as a measure of progress. */
  public long bytes() {
    return entries.stream().mapToLong(entry -> entry.recording.bytes()).sum();
  }

  /** Every file that it reads, by its real path. */
  @API(status = INTERNAL)
  public List<Path> files() {
    return files.stream().sorted().toList();
  }

  /** What stands for the list of recordings that its shard was cut from. */
  @API(status = INTERNAL)
  public String listing() {
    return listing;
  }

  /** Whether {@code file} is one of those it reads, which output must never replace. */
  public boolean reads(Path file) {
    return Files.exists(file) && files.contains(FileNames.real(file));
  }

  /** Whether that recording turned out to be unreadable, and was left out as the user allowed. */
  public boolean skipped(Entry entry) {
    return skipped.contains(entry.recording.path().toString());
  }

  /**
   * Reads each entry in turn. With {@link ReadOptions.Flag#SKIP_BAD}, one that fails is noted and
   * left, and the count of all that were left out is noted at the end.
   */
  public void forEach(Consumer<Entry> reader, Progress progress) {
    for (Entry entry : entries) {
      try {
        reader.accept(entry);
      } catch (BadInputException e) {
        if (!options.has(ReadOptions.Flag.SKIP_BAD)) {
          throw entries.size() > 1 ? withHint(e) : e;
        }
        skipped.add(entry.recording.path().toString());
        progress.note("skipped, from its fault on: " + e.getMessage());
      }
    }
    if (entries.stream().allMatch(this::skipped) && !options.shard().partial()) {
      throw new BadInputException("none of the files could be read.");
    }
    if (!skipped.isEmpty()) {
      progress.note(
          skipped.size()
              + (skipped.size() == 1 ? " unreadable file was" : " unreadable files were")
              + " skipped.");
    }
  }

  @API(status = INTERNAL)
  public static BadInputException withHint(BadInputException error) {
    BadInputException hinted =
        new BadInputException(error.getMessage() + " --skip-bad leaves such files out.");
    hinted.initCause(error);
    return hinted;
  }
}
