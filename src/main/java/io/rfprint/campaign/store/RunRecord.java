package io.rfprint.campaign.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.capture.Dataset;
import io.rfprint.exchange.Slots;
import io.rfprint.storage.Json;
import io.rfprint.storage.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}. Replacing it is the one step that amends a campaign.
 *
 * @param campaignSha512 of the latest version
 * @param defaultBlocks those of a file that lists no methods; null, from the first release, means
 *     PC and RC
 * @param versions null, as {@code parts} is, while the file has had only one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record RunRecord(
    int formatVersion,
    String name,
    long seed,
    boolean emulated,
    String campaignSha512,
    @Nullable List<String> defaultBlocks,
    List<String> steps,
    boolean complete,
    List<Start> starts,
    @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String finished,
    @Nullable List<Stored> versions,
    @Nullable List<StepPart.Entry> parts) {
  static final String COPY = "campaign.yaml";
  static final String VERSIONS = "versions";

  /** One run of the command. */
  record Start(String time, boolean skipsWaits, String rfprint, String java, String system) {}

  /** A version of the campaign file, and where the folder keeps it. */
  record Stored(String file, String sha512) {}

  /** Null if no campaign has begun in the folder. */
  static @Nullable RunRecord read(Path folder) {
    Path file = folder.resolve(Dataset.CAMPAIGN_RECORD);
    if (!Files.exists(file)) {
      return null;
    }
    if (Json.read(file, JsonNode.class, "JSON").path("format_version").asInt()
        > Dataset.AMENDED_CAMPAIGN_FORMAT) {
      throw new BadInputException(file, "was written by a later rfprint. Upgrade to resume it.");
    }
    return Json.read(file, RunRecord.class, "JSON");
  }

  /** A campaign that was never amended stays in the first format, which earlier releases read. */
  static RunRecord of(Ledger ledger, List<Start> starts, @Nullable String finished) {
    boolean amended = ledger.versions().size() > 1;
    Plan plan = ledger.plan();
    return new RunRecord(
        amended ? Dataset.AMENDED_CAMPAIGN_FORMAT : Dataset.CAMPAIGN_FORMAT,
        plan.name(),
        plan.seed(),
        plan.emulated(),
        FileVersion.checksum(ledger.latest().text()),
        ledger.defaultBlocks(),
        ledger.entries().stream().map(StepPart.Entry::folder).toList(),
        finished != null,
        starts,
        finished,
        amended
            ? ledger.versions().stream()
                .map(version ->
                    new Stored(file(version.number()), FileVersion.checksum(version.text())))
                .toList()
            : null,
        amended ? ledger.entries() : null);
  }

  static String file(int version) {
    return VERSIONS + "/" + version + ".yaml";
  }

  /**
   * {@code text} and its {@code plan} are those of the file at hand, which may be one of the
   * versions.
   */
  Ledger ledger(Path folder, String text, Plan plan) {
    List<String> checksums =
        versions == null
            ? Collections.singletonList(campaignSha512)
            : versions.stream().map(Stored::sha512).toList();
    List<String> blocks = blocks(folder);
    List<FileVersion> all = new ArrayList<>();
    for (String checksum : checksums) {
      all.add(
          FileVersion.checksum(text).equals(checksum)
              ? FileVersion.of(all.size() + 1, text, plan.withDefault(blocks))
              : stored(folder, all.size() + 1, checksum, blocks));
    }
    if (all.isEmpty()) {
      throw new BadInputException(
          folder.resolve(Dataset.CAMPAIGN_RECORD),
          "lists no version of the campaign file. Restore it from a copy.");
    }
    return new Ledger(all, parts == null ? StepPart.Entry.all(all.get(0).plan()) : parts, blocks);
  }

  private List<String> blocks(Path folder) {
    if (defaultBlocks == null) {
      return List.of("pc", "rc");
    }
    if (!Slots.BUILT_IN.containsAll(defaultBlocks)) {
      throw new BadInputException(
          folder.resolve(Dataset.CAMPAIGN_RECORD),
          "has the default_blocks "
              + defaultBlocks
              + ", not all of which this rfprint knows. Upgrade to resume it.");
    }
    return Slots.ordered(defaultBlocks);
  }

  private static FileVersion stored(Path folder, int number, String checksum, List<String> blocks) {
    for (Path file : List.of(folder.resolve(file(number)), folder.resolve(COPY))) {
      String text = Files.isRegularFile(file) ? TextFile.read(file) : "";
      if (FileVersion.checksum(text).equals(checksum)) {
        return FileVersion.of(
            number, text, PlanReader.read(text, file.toString()).withDefault(blocks));
      }
    }
    throw new BadInputException(
        folder,
        "was captured under a campaign file that it no longer holds unchanged, so what has changed"
            + " cannot be told. "
            + (Files.isDirectory(folder.resolve(VERSIONS))
                ? "Put that file back as " + folder.resolve(file(number))
                : "Keep your changes in a file outside the folder, and put the original back as "
                    + folder.resolve(COPY))
            + ", or choose another --out.");
  }
}
