package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and opens the recordings that some paths stand for. */
final class DatasetOpener {
  private static final String NO_RECORDINGS =
      ": holds no SigMF recordings. Name its files, or list them in a CSV manifest with the columns"
          + " file,device,condition.";

  /** A file that has been named or found, and how to add it. */
  private record Opening(String name, boolean oneOfMany, Runnable add) {}

  private final List<Opening> openings = new ArrayList<>();
  private final ReadOptions options;
  private final Progress progress;
  private final List<Dataset.Entry> entries = new ArrayList<>();
  private final Set<Path> files = new HashSet<>();
  private final Set<Path> opened = new HashSet<>();
  private final Set<String> skipped = new HashSet<>();
  private final Map<String, Path> checksums = new HashMap<>();

  DatasetOpener(ReadOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
  }

  Dataset open(List<Path> inputs) {
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        listFolder(input);
      } else if (Manifest.isOne(input)) {
        listManifest(input);
      } else {
        files.add(FileNames.real(input));
        openings.add(
            new Opening(
                input.toString(), inputs.size() > 1, () -> addFile(input, null, null, options)));
      }
    }
    options.shard().of(openings).forEach(this::guard);
    if (entries.isEmpty()) {
      if (!options.shard().partial()) {
        throw new BadInputException(
            skipped.isEmpty() ? inputs.get(0) + NO_RECORDINGS : "none of the files could be read.");
      }
      progress.note(
          "shard " + options.shard() + " has no recording: a dataset is split between its files.");
    }
    return new Dataset(options, entries, files, skipped);
  }

  private void guard(Opening opening) {
    try {
      opening.add.run();
    } catch (BadInputException e) {
      if (!options.has(ReadOptions.Flag.SKIP_BAD)) {
        throw opening.oneOfMany ? Dataset.withHint(e) : e;
      }
      skipped.add(opening.name);
      progress.note("skipped: " + e.getMessage());
    }
  }

  private void listFolder(Path folder) {
    List<Path> found = FileNames.below(folder);
    found.forEach(file -> CampaignRecords.check(file, progress));
    List<Path> recordings = found.stream().filter(DatasetOpener::standsForARecording).toList();
    if (recordings.isEmpty()) {
      throw new BadInputException(folder + NO_RECORDINGS);
    }
    recordings.forEach(
        file -> openings.add(new Opening(file.toString(), true, () -> addFound(file))));
  }

  private static boolean standsForARecording(Path file) {
    return switch (FileNames.extension(file)) {
      case SigmfFile.META -> true;
      case SigmfFile.DATA -> !Files.exists(FileNames.withExtension(file, SigmfFile.META));
      case SigmfBundle.ARCHIVE -> Files.isRegularFile(file);
      default -> false;
    };
  }

  private void addFound(Path file) {
    String extension = FileNames.extension(file);
    if (extension.equals(SigmfFile.DATA)) {
      throw new BadInputException(
          file,
          "has no ."
              + SigmfFile.META
              + " beside it. Restore that, or move the file out of the folder.");
    }
    if (extension.equals(SigmfBundle.ARCHIVE)) {
      addFile(file, null, null, options);
    } else if (!justBegun(file)) {
      addUnlessChallenges(Member.of(file), null, null, options);
    }
  }

  private static boolean justBegun(Path meta) {
    try {
      return SigmfJournal.isEmpty(meta);
    } catch (IOException e) {
      throw BadInputException.unreadable(meta, e);
    }
  }

  private void listManifest(Path manifest) {
    List<Manifest.Row> rows = Manifest.read(manifest, options, progress);
    for (Manifest.Row row : rows) {
      openings.add(
          new Opening(
              row.where(),
              rows.size() > 1,
              () -> {
                try {
                  addFile(row.file(), row.device(), row.condition(), row.options());
                } catch (BadInputException e) {
                  throw new BadInputException(row.where() + ": " + e.getMessage());
                }
              }));
      files.add(FileNames.real(row.file()));
    }
    files.add(FileNames.real(manifest));
  }

  private void addFile(
      Path file, @Nullable String device, @Nullable String condition, ReadOptions own) {
    Path meta = SigmfFile.metaFor(file);
    if (Set.of(SigmfBundle.ARCHIVE, SigmfBundle.COLLECTION).contains(FileNames.extension(file))) {
      files.add(FileNames.real(file));
      for (Member member : SigmfBundle.metas(Member.of(file), own)) {
        addUnlessChallenges(member, device, condition, own);
      }
    } else if (meta != null) {
      add(Member.of(meta), SigmfFile.open(Member.of(meta), own, progress), device, condition, own);
    } else {
      requireNew(file, own);
      Recording recording = Recording.open(file, own, progress);
      recording.files().forEach(each -> files.add(FileNames.real(each)));
      entries.add(new Dataset.Entry(recording, device, condition, null));
    }
  }

  /** Challenges are read with their replies. */
  private void addUnlessChallenges(
      Member meta, @Nullable String device, @Nullable String condition, ReadOptions own) {
    IqRecording recording = SigmfFile.open(meta, own, progress);
    if (!SigmfMeta.CHALLENGES.equals(Objects.requireNonNull(recording.meta()).global().role())) {
      add(meta, recording, device, condition, own);
    }
  }

  private void add(
      Member meta,
      IqRecording recording,
      @Nullable String device,
      @Nullable String condition,
      ReadOptions own) {
    SigmfMeta.Global global = Objects.requireNonNull(recording.meta()).global();

    requireNew(meta.path(), own);
    Path twin =
        global.sha512() == null
            ? null
            : checksums.putIfAbsent(global.sha512() + own.channel, meta.path());
    if (twin != null) {
      throw new BadInputException(
          meta.path(),
          "holds the same samples as "
              + twin
              + ", so the same frames could both train and test. Remove one.");
    }
    IqRecording challenges =
        global.challenges() == null
            ? null
            : SigmfFile.open(
                meta.other(SigmfFile.beside(meta.path(), global.challenges())), own, progress);
    Stream.concat(Stream.of(recording), Stream.ofNullable(challenges))
        .flatMap(each -> each.files().stream())
        .forEach(file -> files.add(FileNames.real(file)));
    entries.add(
        new Dataset.Entry(
            recording,
            device != null ? device : global.device(),
            condition != null ? condition : global.condition(),
            challenges));
  }

  /** Another array or channel of one file is another recording. */
  private void requireNew(Path file, ReadOptions own) {
    if (!opened.add(
        FileNames.real(file).resolve(Integer.toString(Objects.hash(own.variable, own.channel))))) {
      throw new BadInputException(
          file, "is given twice, so the same frames could both train and test. Give it once.");
    }
  }
}
