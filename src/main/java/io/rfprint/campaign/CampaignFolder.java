package io.rfprint.campaign;

import io.rfprint.BadInputException;
import io.rfprint.Version;
import io.rfprint.capture.Dataset;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.Json;
import io.rfprint.storage.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A campaign's folder, held by one process at a time, with its copy of the file and its record. */
final class CampaignFolder implements Closeable {
  private static final String COPY = "campaign.yaml";
  private static final String LOCK = ".rfprint-lock";

  /** The content of {@code run.json}. */
  record Run(
      int formatVersion,
      String name,
      long seed,
      boolean emulated,
      boolean complete,
      List<Start> starts,
      @Nullable String finished) {}

  /** One run of the command. */
  record Start(String time, String rfprint, String java, String system) {
    static Start now() {
      return new Start(
          Instant.now().toString(),
          Version.NUMBER,
          Runtime.version().toString(),
          System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }
  }

  private final Path record;
  private final FileChannel lock;
  private final Run run;

  private CampaignFolder(Path record, FileChannel lock, Run run) {
    this.record = record;
    this.lock = lock;
    this.run = run;
  }

  /** Takes a new or empty folder, or one that holds this same campaign. */
  static CampaignFolder open(Path folder, String text, Plan plan, boolean emulated)
      throws IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(
          folder, "is a file, where a folder is needed. Choose another --out.");
    }
    Files.createDirectories(folder);
    requireOurs(folder, text);
    FileChannel lock =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!acquire(lock)) {
        throw new BadInputException(
            folder, "another rfprint is capturing into this folder. Wait for it, or stop it.");
      }
      // Another campaign may have taken the folder, and finished, since the first look.
      requireOurs(folder, text);
      return new CampaignFolder(
          folder.resolve(Dataset.CAMPAIGN_RECORD), lock, begin(folder, text, plan, emulated));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  void complete() throws IOException {
    if (!run.complete) {
      Json.write(
          record,
          new Run(
              run.formatVersion,
              run.name,
              run.seed,
              run.emulated,
              true,
              run.starts,
              Instant.now().toString()));
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  private static void requireOurs(Path folder, String text) throws IOException {
    Path copy = folder.resolve(COPY);
    boolean begun = Files.exists(folder.resolve(Dataset.CAMPAIGN_RECORD));
    if ((begun || Files.exists(copy)) && !TextFile.read(copy).strip().equals(text.strip())) {
      throw new BadInputException(
          folder,
          "holds a different campaign. Choose another --out, or resume that one by running its own"
              + " copy, "
              + copy
              + ".");
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (!begun && files.anyMatch(file -> !file.equals(copy) && !isOurs(file))) {
        throw new BadInputException(
            folder, "is not empty, and holds no campaign. Choose a new or empty folder for --out.");
      }
    }
  }

  private static boolean isOurs(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".rfprint-");
  }

  private static Run begin(Path folder, String text, Plan plan, boolean emulated)
      throws IOException {
    Path record = folder.resolve(Dataset.CAMPAIGN_RECORD);
    List<Start> starts = new ArrayList<>();
    if (Files.exists(record)) {
      Run earlier = Json.read(record, Run.class, "JSON");
      if (earlier.formatVersion > Dataset.CAMPAIGN_FORMAT) {
        throw new BadInputException(
            record, "was written by a later rfprint. Upgrade to resume it.");
      }
      if (earlier.complete) {
        return earlier;
      }
      starts.addAll(Objects.requireNonNullElse(earlier.starts, List.of()));
      try (Stream<Path> files = Files.walk(folder, 2)) {
        for (Path file :
            files.filter(f -> isOurs(f) && f.toString().endsWith(".partial")).toList()) {
          Files.delete(file);
        }
      }
    } else if (!Files.exists(folder.resolve(COPY))) {
      AtomicFile.write(
          folder.resolve(COPY), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
    starts.add(Start.now());
    Run run =
        new Run(Dataset.CAMPAIGN_FORMAT, plan.name(), plan.seed(), emulated, false, starts, null);
    Json.write(record, run);
    return run;
  }
}
