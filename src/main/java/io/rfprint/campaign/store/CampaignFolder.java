package io.rfprint.campaign.store;

import io.rfprint.BadInputException;
import io.rfprint.Version;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.capture.Dataset;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.Checksum;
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
public final class CampaignFolder implements Closeable {
  private static final String COPY = "campaign.yaml";
  private static final String LOCK = ".rfprint-lock";

  /** The content of {@code run.json}. */
  record Run(
      int formatVersion,
      String name,
      long seed,
      boolean emulated,
      String campaignSha512,
      List<String> steps,
      boolean complete,
      List<Start> starts,
      @Nullable String finished) {}

  /** One run of the command. */
  record Start(String time, boolean skipsWaits, String rfprint, String java, String system) {}

  private final Path folder;
  private final String text;
  private final Plan plan;
  private final FileChannel lock;
  private final List<Start> starts = new ArrayList<>();
  private boolean complete;

  private CampaignFolder(
      Path folder, String text, Plan plan, FileChannel lock, @Nullable Run earlier) {
    this.folder = folder;
    this.text = text;
    this.plan = plan;
    this.lock = lock;
    if (earlier != null) {
      starts.addAll(Objects.requireNonNullElse(earlier.starts, List.of()));
      complete = earlier.complete;
    }
  }

  /** Takes a new or empty folder, or one that holds this same campaign. */
  public static CampaignFolder open(Path folder, String text, Plan plan) throws IOException {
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
      return new CampaignFolder(folder, text, plan, lock, requireOurs(folder, text));
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Records that capturing begins, or goes on. */
  public void start(boolean skipsWaits) throws IOException {
    if (!Files.exists(folder.resolve(COPY))) {
      AtomicFile.write(
          folder.resolve(COPY), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
    starts.add(
        new Start(
            Instant.now().toString(),
            skipsWaits,
            Version.NUMBER,
            Runtime.version().toString(),
            System.getProperty("os.name") + " " + System.getProperty("os.arch")));
    write(false);
  }

  public void complete() throws IOException {
    if (!complete) {
      try (Stream<Path> files = Files.walk(folder, 2)) {
        for (Path killed :
            files.filter(file -> isOurs(file) && file.toString().endsWith(".partial")).toList()) {
          Files.delete(killed);
        }
      }
      write(true);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private void write(boolean done) throws IOException {
    Json.write(
        folder.resolve(Dataset.CAMPAIGN_RECORD),
        new Run(
            Dataset.CAMPAIGN_FORMAT,
            plan.name(),
            plan.seed(),
            plan.emulated(),
            Checksum.sha512(text.strip()),
            plan.steps().stream().map(Step::folder).toList(),
            done,
            starts,
            done ? Instant.now().toString() : null));
    complete = done;
  }

  private static boolean acquire(FileChannel lock) throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** Returns its record; null if no campaign has begun in it. */
  private static @Nullable Run requireOurs(Path folder, String text) throws IOException {
    Path copy = folder.resolve(COPY);
    Path record = folder.resolve(Dataset.CAMPAIGN_RECORD);
    Run run = Files.exists(record) ? Json.read(record, Run.class, "JSON") : null;
    if (run != null && run.formatVersion > Dataset.CAMPAIGN_FORMAT) {
      throw new BadInputException(record, "was written by a later rfprint. Upgrade to resume it.");
    }
    String checksum = Checksum.sha512(text.strip());
    String copied = Files.exists(copy) ? Checksum.sha512(TextFile.read(copy).strip()) : null;
    String begun = run == null ? Objects.requireNonNullElse(copied, checksum) : run.campaignSha512;
    if (!checksum.equals(begun)) {
      throw new BadInputException(
          folder,
          "holds a different campaign, and settings cannot change within one. Choose another --out,"
              + " or resume that one with its file as it was"
              + (Objects.equals(copied, begun)
                  ? ": " + copy + "."
                  : "; the copy in the folder has been changed too."));
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (run == null && files.anyMatch(file -> !file.equals(copy) && !isOurs(file))) {
        throw new BadInputException(
            folder,
            "is not empty, and has no "
                + Dataset.CAMPAIGN_RECORD
                + " of a campaign. Choose a new or empty folder for --out.");
      }
    }
    return run;
  }

  private static boolean isOurs(Path file) {
    return String.valueOf(file.getFileName()).startsWith(".rfprint-");
  }
}
