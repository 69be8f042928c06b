package io.rfprint.capture.dataset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReportFile;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.FrameRows;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.FrameTable;
import io.rfprint.capture.IqRecording;
import io.rfprint.capture.Member;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.capture.RowLabels;
import io.rfprint.capture.Selection;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.capture.sigmf.SigmfBundle;
import io.rfprint.capture.sigmf.SigmfJournal;
import io.rfprint.capture.sigmf.SigmfPair;
import io.rfprint.storage.Checksum;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Quantity;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Finds and opens the recordings that some paths stand for. */
@API(status = INTERNAL)
public final class DatasetOpener {
  private static final String NO_RECORDINGS =
      ": holds no SigMF recordings. Name its files, or list them in a CSV manifest with the columns"
          + " file,device,condition.";

  /** A file that has been named or found, and how to add it. */
  private record Opening(String name, Path file, boolean oneOfMany, Runnable add) {}

  private final List<Opening> openings = new ArrayList<>();
  private final ReadOptions options;
  private final Progress progress;
  private final List<Dataset.Entry> entries = new ArrayList<>();
  private final Set<Path> files = new HashSet<>();
  private final Set<Path> opened = new HashSet<>();
  private final Set<String> skipped = new HashSet<>();
  private final Map<String, Path> checksums = new HashMap<>();
  private final Selection.Pass chosen;
  private boolean anyLeftOut;

  /** While set, recordings are only shown to the selection, and not opened. */
  private boolean looking;

  public DatasetOpener(ReadOptions options, Progress progress) {
    this.options = options;
    this.progress = progress;
    chosen = options.selection().begin();
  }

  public Dataset open(List<Path> inputs) {
    for (Path input : inputs) {
      if (Files.isDirectory(input) && FrameSet.isOne(input)) {
        listFrames(input);
      } else if (Files.isDirectory(input)) {
        listFolder(input);
      } else if (Manifest.isOne(input)) {
        listManifest(input);
      } else {
        files.add(FileNames.real(input));
        Labels labels = Labels.within(input.resolveSibling("."));
        openings.add(
            new Opening(
                input.toString(), input, inputs.size() > 1, () -> addFile(input, labels, options)));
      }
    }
    if (!options.selection().isEmpty()) {
      checkSelection();
    }
    options.shard().of(openings).forEach(this::guard);
    if (entries.isEmpty()) {
      if (anyLeftOut && skipped.isEmpty() && !options.shard().partial()) {
        chosen.requireDevicesSeen();
        throw new BadInputException("--where and --exclude leave no recording.");
      }
      if (!options.shard().partial()) {
        throw new BadInputException(
            skipped.isEmpty() ? inputs.get(0) + NO_RECORDINGS : "none of the files could be read.");
      }
      progress.note(
          "shard " + options.shard() + " has no recording: a dataset is split between its files.");
    }
    CsiReportFile.harmonise(
        entries.stream()
            .map(Dataset.Entry::recording)
            .filter(CsiReportFile.class::isInstance)
            .map(CsiReportFile.class::cast)
            .toList(),
        progress);
    entries.replaceAll(DatasetOpener::withSettings);
    // Shards may be extracted on computers that have the files in other folders.
    String names =
        openings.stream()
            .map(opening -> String.valueOf(opening.file.getFileName()))
            .collect(Collectors.joining("\n"));
    return new Dataset(
        options, entries, files, skipped, chosen, Checksum.sha512(names).substring(0, 16), inputs);
  }

  /** What a recording says of its receiver goes into its factors, and so into feature files. */
  private static Dataset.Entry withSettings(Dataset.Entry entry) {
    Map<String, String> found =
        switch (entry.recording()) {
          case CsiReportFile csi -> csi.settings();
          case IqRecording iq when iq.frequencyHz() != null ->
              Map.of("frequency", Quantity.HERTZ.format(Math.rint(iq.frequencyHz() / 1e6) * 1e6));
          default -> Map.of();
        };
    return new Dataset.Entry(
        entry.recording(),
        entry.device(),
        entry.condition(),
        entry.challenges(),
        entry.factors().withSettings(found));
  }

  /** Every shard sees all labels, so that a misspelt value is refused before any long work. */
  private void checkSelection() {
    looking = true;
    List<BadInputException> faults = new ArrayList<>();
    for (Opening opening : openings) {
      try {
        opening.add.run();
      } catch (BadInputException e) {
        faults.add(e);
      }
    }
    looking = false;
    try {
      chosen.requireFactorsSeen();
    } catch (BadInputException e) {
      // A file that cannot be read may be the one that has the value.
      throw faults.isEmpty() || options.has(ReadOptions.Flag.SKIP_BAD) ? e : faults.get(0);
    }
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

  private void listFrames(Path folder) {
    options.requireOnly(folder, "a frame set");
    requireNew(folder, options);
    FrameSet set = new FrameSet(folder, progress);
    set.files().forEach(file -> files.add(FileNames.real(file)));
    for (FrameTable.Group group : set.table().groups()) {
      Map<String, String> cells = group.labels();
      Labels labels =
          new Labels(
              cells.get(Factors.DEVICE),
              cells.getOrDefault(Factors.CONDITION, cells.get(Factors.PLACE)),
              set.factors(cells),
              true);
      FrameRows rows = new FrameRows(set, group);
      openings.add(
          new Opening(
              rows.path().toString(),
              rows.path(),
              false,
              () -> {
                if (wanted(labels)) {
                  enter(rows, labels, null);
                }
              }));
    }
  }

  private void listFolder(Path folder) {
    List<Path> manifests = Manifest.within(folder);
    if (manifests.size() == 1) {
      if (FileNames.below(folder).stream().anyMatch(DatasetOpener::standsForARecording)) {
        progress.note(
            manifests.get(0)
                + " is its folder's one manifest, so only the recordings that it lists are read.");
      }
      listManifest(manifests.get(0));
    } else if (!listRecordings(folder, Labels.within(folder), options)) {
      throw new BadInputException(
          manifests.isEmpty()
              ? folder + NO_RECORDINGS
              : folder
                  + ": holds several manifests. Name one of them: "
                  + manifests.stream().map(Path::toString).collect(Collectors.joining(", "))
                  + ".");
    }
  }

  /** False if it has none. */
  private boolean listRecordings(Path folder, Labels labels, ReadOptions own) {
    List<Path> found = CampaignRecords.below(folder);
    found.forEach(file -> CampaignRecords.check(file, progress));
    return openings.addAll(
        found.stream()
            .filter(DatasetOpener::standsForARecording)
            .map(
                file -> new Opening(file.toString(), file, true, () -> addFound(file, labels, own)))
            .toList());
  }

  private static boolean standsForARecording(Path file) {
    return switch (FileNames.extension(file)) {
      case SigmfFile.META -> true;
      case SigmfFile.DATA -> !Files.exists(FileNames.withExtension(file, SigmfFile.META));
      case SigmfBundle.ARCHIVE -> Files.isRegularFile(file);
      default -> false;
    };
  }

  private void addFound(Path file, Labels labels, ReadOptions own) {
    String extension = FileNames.extension(file);
    if (extension.equals(SigmfFile.DATA)) {
      throw new BadInputException(
          file,
          "has no ."
              + SigmfFile.META
              + " beside it. Restore that, or move the file out of the folder.");
    }
    if (extension.equals(SigmfBundle.ARCHIVE)) {
      addFile(file, labels, own);
    } else if (!justBegun(file)) {
      addSigmf(Member.of(file), labels, own, false);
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
    List<Manifest.Row> rows = Manifest.read(manifest, options);
    for (Manifest.Row row : rows) {
      if (Files.isDirectory(row.file())) {
        if (!listRecordings(row.file(), row.labels(), row.options())) {
          throw new BadInputException(row.where() + ": " + row.file() + NO_RECORDINGS);
        }
        continue;
      }
      openings.add(new Opening(row.where(), row.file(), rows.size() > 1, () -> addRow(row)));
      files.add(FileNames.real(row.file()));
    }
    files.add(FileNames.real(manifest));
  }

  private void addRow(Manifest.Row row) {
    int before = entries.size();
    try {
      addFile(row.file(), row.labels(), row.options());
    } catch (BadInputException e) {
      throw new BadInputException(row.where() + ": " + e.getMessage());
    }
    RowLabels own = entries.size() > before ? RowLabels.of(entries.get(before).recording()) : null;
    if (own == null && row.unlabelled() != null && entries.size() > before) {
      entries.subList(before, entries.size()).clear();
      throw row.unlabelled();
    }
    if (own != null
        && own.distinct().size() > 1
        && row.labels().device() != null
        && !options.has(ReadOptions.Flag.LABEL_BY_MAC)) {
      progress.note(
          "warning: %s: all its frames count as \"%s\", although its %s. Leave the row's device empty to use those."
              .formatted(row.where(), row.labels().device(), own));
    }
  }

  private void addFile(Path file, Labels labels, ReadOptions own) {
    Path meta = SigmfFile.metaFor(file);
    if (Set.of(SigmfBundle.ARCHIVE, SigmfBundle.COLLECTION).contains(FileNames.extension(file))) {
      files.add(FileNames.real(file));
      for (Member member : SigmfBundle.metas(Member.of(file), own)) {
        addSigmf(member, labels, own, false);
      }
    } else if (meta != null) {
      addSigmf(Member.of(meta), labels, own, true);
    } else if (wanted(labels)) {
      requireNew(file, own);
      Recording recording = Recording.open(file, own, progress);
      recording.files().forEach(each -> files.add(FileNames.real(each)));
      enter(recording, labels, null);
    }
  }

  /** Challenges are read with their replies, unless they are {@code named} themselves. */
  private void addSigmf(Member meta, Labels labels, ReadOptions own, boolean named) {
    if (!options.selection().isEmpty()
        && !wanted(
            labels.over(meta.path(), meta.json(SigmfMeta.class, "SigMF metadata").global()))) {
      return;
    }
    IqRecording recording = SigmfPair.open(meta, own, progress);
    SigmfMeta.Global global = Objects.requireNonNull(recording.meta()).global();
    if (!named && SigmfMeta.CHALLENGES.equals(global.role())) {
      return;
    }

    requireNew(meta.path(), own);
    Path twin =
        global.sha512() == null
            ? null
            : checksums.putIfAbsent(global.sha512() + own.channel(), meta.path());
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
            : SigmfPair.open(
                meta.other(SigmfFile.beside(meta.path(), global.challenges())), own, progress);
    Stream.concat(Stream.of(recording), Stream.ofNullable(challenges))
        .flatMap(each -> each.files().stream())
        .forEach(file -> files.add(FileNames.real(file)));
    enter(recording, labels.over(meta.path(), global), challenges);
  }

  /** Where each frame has a device of its own, the frames are chosen as they are read. */
  private boolean wanted(Labels labels) {
    boolean device =
        labels.device() == null
            || options.has(ReadOptions.Flag.LABEL_BY_MAC)
            || chosen.keepsDevice(labels.device());
    boolean kept = chosen.choose(labels.condition(), labels.factors()) != null && device;
    anyLeftOut |= !kept;
    return kept && !looking;
  }

  private void enter(Recording recording, Labels labels, @Nullable IqRecording challenges) {
    entries.add(
        new Dataset.Entry(
            recording,
            labels.device(),
            labels.condition(),
            challenges,
            Objects.requireNonNull(chosen.choose(labels.condition(), labels.factors()))));
  }

  /** Another array or channel of one file is another recording. */
  private void requireNew(Path file, ReadOptions own) {
    if (!opened.add(
        FileNames.real(file)
            .resolve(Integer.toString(Objects.hash(own.variable(), own.channel()))))) {
      throw new BadInputException(
          file, "is given twice, so the same frames could both train and test. Give it once.");
    }
  }
}
