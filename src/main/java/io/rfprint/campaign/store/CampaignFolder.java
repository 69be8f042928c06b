package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.Version;
import io.rfprint.campaign.Amendment;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.StepPart;
import io.rfprint.capture.Dataset;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.Json;
import io.rfprint.storage.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's folder, held by one process at a time, with every version of its file and its
 * record.
 */
@API(status = INTERNAL)
public final class CampaignFolder implements Closeable {
  private static final String LOCK = ".rfprint-lock";

  private final Path folder;
  private final FileChannel lock;
  private final List<RunRecord.Start> starts = new ArrayList<>();
  private Ledger ledger;
  private @Nullable String finished;

  private CampaignFolder(Path folder, String text, Plan plan, FileChannel lock) throws IOException {
    this.folder = folder;
    this.lock = lock;
    // Another campaign may have taken the folder, and finished, since the first look.
    RunRecord earlier = requireOurs(folder, text);
    ledger = earlier == null ? Ledger.of(text, plan) : earlier.ledger(folder, text, plan);
    if (earlier != null) {
      starts.addAll(Objects.requireNonNullElse(earlier.starts(), List.of()));
      finished = earlier.complete() ? earlier.finished() : null;
    }
  }

  /**
   * Takes a new or empty folder, or one that holds a campaign. A changed file is taken only if it
   * may {@code amend} that. The recordings of the devices to {@code redo} are set aside.
   */
  public static CampaignFolder open(
      Path folder, String text, Plan plan, boolean amend, Set<String> redo, Progress progress)
      throws IOException {
    requireBegun(folder, requireOurs(folder, text), redo);
    Files.createDirectories(folder);
    FileChannel lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!acquire(lock)) {
        throw new BadInputException(
            folder, "another rfprint is capturing into this folder. Wait for it, or stop it.");
      }
      CampaignFolder opened = new CampaignFolder(folder, text, plan, lock);
      if (!redo.isEmpty()
          || !FileVersion.checksum(text)
              .equals(FileVersion.checksum(opened.ledger.latest().text()))) {
        opened.amend(new Amender(folder, opened.ledger, text, plan, redo), amend, progress);
      } else {
        opened.replan();
      }
      return opened;
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** What opening it with that file would do. Nothing is written. */
  public static Amendment preview(Path folder, String text, Plan plan, Set<String> redo)
      throws IOException {
    RunRecord earlier = requireOurs(folder, text);
    requireBegun(folder, earlier, redo);
    return new Amender(
            folder,
            earlier == null ? Ledger.of(text, plan) : earlier.ledger(folder, text, plan),
            text,
            plan,
            redo)
        .amendment();
  }

  private static void requireBegun(Path folder, @Nullable RunRecord record, Set<String> redo) {
    if (record == null && !redo.isEmpty()) {
      throw new BadInputException(
          folder,
          "holds no campaign, so there is nothing to redo. Check --out, or leave out --redo.");
    }
  }

  public Ledger ledger() {
    return ledger;
  }

  /** When capturing first began. */
  public Instant began() {
    return starts.isEmpty() ? Instant.now() : Instant.parse(starts.get(0).time());
  }

  /** Records that capturing begins, or goes on. */
  public void start(boolean skipsWaits) throws IOException {
    requireNoStrayStep();
    starts.add(
        new RunRecord.Start(
            Instant.now().toString(),
            skipsWaits,
            Version.NUMBER,
            Runtime.version().toString(),
            System.getProperty("os.name") + " " + System.getProperty("os.arch")));
    finished = null;
    write();
  }

  public void complete() throws IOException {
    if (finished == null) {
      try (Stream<Path> files = Files.walk(folder, 4)) {
        for (Path killed :
            files.filter(file -> isOurs(file) && file.toString().endsWith(".partial")).toList()) {
          Files.delete(killed);
        }
      }
      finished = Instant.now().toString();
      write();
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  /**
   * What is set aside is copied first, and its originals go only once the new record says that they
   * may.
   */
  private void amend(Amender amender, boolean allowed, Progress progress) throws IOException {
    Amendment amendment = amender.amendment();
    if (amender.changesFile() && !allowed) {
      throw new BadInputException(
          folder,
          "holds a different campaign: its file has changed.\n"
              + amendment.describe()
              + "\n"
              + "Add --amend to carry on with these changes, or choose another"
              + " --out.");
    }
    requireNoStrayStep();
    Path aside = folder.resolve(Dataset.SET_ASIDE).resolve("version-" + ledger.latest().number());
    for (Map.Entry<StepPart, List<String>> part : amender.setAside().entrySet()) {
      new StepStore(folder, part.getKey()).copy(part.getValue(), aside);
    }
    adopt(amender);
    if (!amendment.changes().isEmpty()) {
      progress.note(
          "amending "
              + folder
              + ".\n"
              + amendment.describe()
              + (amender.setAside().isEmpty() ? "" : "\nWhat is set aside is in " + aside + "."));
    }
  }

  /**
   * In an amended folder, a part that was moved out may be of a setting, device or step that the
   * file no longer has. What is captured in its place is what the file asks for now.
   */
  private void replan() throws IOException {
    if (ledger.versions().size() == 1
        || ledger.entries().stream()
            .allMatch(entry -> Files.isDirectory(folder.resolve(entry.folder())))) {
      return;
    }
    requireNoStrayStep();
    Amender amender = new Amender(folder, ledger, ledger.latest(), Set.of());
    if (!amender.amended().entries().equals(ledger.entries())) {
      adopt(amender);
    }
  }

  private void adopt(Amender amender) throws IOException {
    ledger = amender.amended();
    if (amender.amendment().steps().stream().anyMatch(row -> row.capture() > 0)) {
      finished = null;
    }
    write();
  }

  private void write() throws IOException {
    Files.createDirectories(folder.resolve(RunRecord.VERSIONS));
    for (FileVersion version : ledger.versions()) {
      writeUnlessSame(folder.resolve(RunRecord.file(version.number())), version.text());
    }
    Json.write(folder.resolve(Dataset.CAMPAIGN_RECORD), RunRecord.of(ledger, starts, finished));
    // A copy that the user has edited is theirs, until it has been run.
    Path copy = folder.resolve(RunRecord.COPY);
    String copied = Files.exists(copy) ? checksum(copy) : null;
    if (copied == null
        || ledger.versions().stream()
            .anyMatch(version -> FileVersion.checksum(version.text()).equals(copied))) {
      writeUnlessSame(copy, ledger.latest().text());
    }
  }

  private static void writeUnlessSame(Path file, String text) throws IOException {
    if (!Files.exists(file) || !FileVersion.checksum(text).equals(checksum(file))) {
      AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
  }

  /** Empty for a file that is no text. */
  private static String checksum(Path file) {
    try {
      return FileVersion.checksum(TextFile.read(file));
    } catch (BadInputException _) {
      return "";
    }
  }

  /** A step that was renamed would be captured again, and then count twice. */
  private void requireNoStrayStep() throws IOException {
    Set<Path> planned =
        ledger.entries().stream()
            .map(entry -> folder.resolve(entry.folder()))
            .collect(Collectors.toSet());
    try (Stream<Path> inside = Files.list(folder)) {
      Optional<Path> stray =
          inside
              .filter(path ->
                  !planned.contains(path) && Files.exists(path.resolve(Dataset.STEP_RECORD)))
              .findFirst();
      if (stray.isPresent()) {
        throw new BadInputException(
            stray.get(),
            "is not one of this campaign's steps. Give it its old name back, or move it out of the"
                + " campaign's folder.");
      }
    }
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException _) {
      return false;
    }
  }

  /** Returns its record; null if no campaign has begun in it. */
  private static @Nullable RunRecord requireOurs(Path folder, String text) throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, "is a file, where a folder is needed. Choose another --out.");
    }
    RunRecord run = RunRecord.read(folder);
    if (run == null && Files.exists(folder)) {
      // A run that was killed at once has left no more than its own file.
      Set<Path> copies = Set.of(folder.resolve(RunRecord.COPY), folder.resolve(RunRecord.file(1)));
      try (Stream<Path> files = Files.walk(folder, 2, FileVisitOption.FOLLOW_LINKS)) {
        if (files
            .skip(1)
            .anyMatch(file ->
                !isOurs(file)
                    && !file.equals(folder.resolve(RunRecord.VERSIONS))
                    && !(copies.contains(file)
                        && checksum(file).equals(FileVersion.checksum(text))))) {
          throw new BadInputException(
              folder,
              "is not empty, and has no "
                  + Dataset.CAMPAIGN_RECORD
                  + " of a campaign. Choose a new or empty folder for --out.");
        }
      }
    }
    return run;
  }

  private static boolean isOurs(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".rfprint-");
  }
}
