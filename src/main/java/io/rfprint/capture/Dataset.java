package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recordings in order, with what is known of their devices and conditions. */
public final class Dataset {
  /** The file that marks a campaign's folder and says whether the campaign is complete. */
  public static final String CAMPAIGN_RECORD = "run.json";

  /** The file that marks the folder of one of its steps, and lists that step's recordings. */
  public static final String STEP_RECORD = "condition.json";

  /** The newest version of a campaign's folder. */
  public static final int CAMPAIGN_FORMAT = 1;

  private static final Set<String> MANIFEST_EXTENSIONS = Set.of("csv", "tsv");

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
      @Nullable IqRecording challenges) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Set<Path> files = new HashSet<>();
  private final Map<String, Path> checksums = new HashMap<>();
  private final Progress progress;

  private Dataset(Progress progress) {
    this.progress = progress;
  }

  /** Opens a campaign's folder, a folder of SigMF recordings, a CSV manifest or one recording. */
  public static Dataset open(Path input) {
    return open(List.of(input), ReadOptions.DEFAULT, Progress.SILENT);
  }

  /** Opens several of them as one dataset. */
  public static Dataset open(List<Path> inputs, ReadOptions options, Progress progress) {
    Dataset dataset = new Dataset(progress);
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        dataset.addFolder(input, options);
      } else if (MANIFEST_EXTENSIONS.contains(FileNames.extension(input))) {
        dataset.addManifest(input, options);
      } else {
        dataset.add(Recording.open(input, options, progress), null, null, options);
      }
    }
    return dataset;
  }

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** The size of its recordings, as a measure of progress. */
  public long bytes() {
    return entries.stream().mapToLong(entry -> entry.recording.bytes()).sum();
  }

  /** Whether {@code file} is one of those it reads, which output must never replace. */
  public boolean reads(Path file) {
    return Files.exists(file) && files.contains(real(file));
  }

  private void addFolder(Path folder, ReadOptions options) {
    List<Path> found;
    try (Stream<Path> walk = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      found =
          walk.filter(file -> !String.valueOf(file.getFileName()).startsWith("._"))
              .sorted(Comparator.comparing(Dataset::naturalOrder))
              .toList();
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw BadInputException.unreadable(folder, Objects.requireNonNull(e.getCause()));
    }
    found.forEach(file -> CampaignRecords.check(file, progress));
    int before = entries.size();
    for (Path file : found) {
      if (FileNames.extension(file).equals(SigmfFile.DATA)
          && !Files.exists(FileNames.withExtension(file, SigmfFile.META))) {
        throw new BadInputException(
            file,
            "has no ."
                + SigmfFile.META
                + " beside it. Restore that, or move the file out of the folder.");
      }
      if (FileNames.extension(file).equals(SigmfFile.META)
          && !files.contains(real(file))
          && !justBegun(file)) {
        IqRecording recording = SigmfFile.open(file, options, progress);
        if (!SigmfMeta.CHALLENGES.equals(
            Objects.requireNonNull(recording.meta()).global().role())) {
          add(recording, null, null, options);
        }
      }
    }
    if (entries.size() == before) {
      throw new BadInputException(
          folder,
          "holds no SigMF recordings. List other kinds in a CSV manifest with the columns"
              + " file,device,condition, and give that.");
    }
  }

  private static boolean justBegun(Path meta) {
    try {
      return SigmfJournal.isEmpty(meta);
    } catch (IOException e) {
      throw BadInputException.unreadable(meta, e);
    }
  }

  /** Puts {@code 2} before {@code 10}, since the order of files stands for the order in time. */
  private static String naturalOrder(Path file) {
    return Pattern.compile("\\d+")
        .matcher(file.toString())
        .replaceAll(
            digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
  }

  private void addManifest(Path manifest, ReadOptions options) {
    for (Manifest.Row row : Manifest.read(manifest, progress)) {
      ReadOptions own = options.overriddenBy(row.format(), row.rateHz());
      try {
        add(Recording.open(row.file(), own, progress), row.device(), row.condition(), own);
      } catch (BadInputException e) {
        throw new BadInputException(row.where() + ": " + e.getMessage());
      }
    }
    files.add(real(manifest));
  }

  private void add(
      Recording recording,
      @Nullable String device,
      @Nullable String condition,
      ReadOptions options) {
    if (files.contains(real(recording.path()))) {
      throw new BadInputException(
          recording.path(),
          "is given twice, so the same frames could both train and test. Give it once.");
    }
    recording.files().forEach(file -> files.add(real(file)));
    SigmfMeta meta = recording instanceof IqRecording iq ? iq.meta() : null;
    if (meta == null) {
      entries.add(new Entry(recording, device, condition, null));
      return;
    }
    SigmfMeta.Global global = meta.global();
    Path twin =
        global.sha512() == null ? null : checksums.putIfAbsent(global.sha512(), recording.path());
    if (twin != null) {
      throw new BadInputException(
          recording.path(),
          "holds the same samples as "
              + twin
              + ", so the same frames could both train and test. Remove one.");
    }
    IqRecording challenges = null;
    if (global.challenges() != null) {
      challenges =
          SigmfFile.open(
              SigmfFile.beside(recording.path(), global.challenges()), options, progress);
      challenges.files().forEach(file -> files.add(real(file)));
    }
    entries.add(
        new Entry(
            recording,
            device != null ? device : global.device(),
            condition != null ? condition : global.condition(),
            challenges));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
