package io.rfprint.capture.dataset;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.SigmfFile;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads a campaign's own records: what its folder has set aside, and what is missing from it. */
final class CampaignRecords {
  private CampaignRecords() {}

  /** All that is below a folder, but for what campaigns in it have set aside. */
  static List<Path> below(Path folder) {
    List<Path> found = FileNames.below(folder);
    List<Path> aside =
        found.stream()
            .filter(file -> file.endsWith(Dataset.CAMPAIGN_RECORD))
            .map(record -> record.resolveSibling(Dataset.SET_ASIDE))
            .toList();
    return found.stream().filter(file -> aside.stream().noneMatch(file::startsWith)).toList();
  }

  /** It passes over any file that is not such a record. */
  static void check(Path file, Progress progress) {
    if (file.endsWith(Dataset.CAMPAIGN_RECORD)) {
      JsonNode run = Json.read(file, JsonNode.class, "JSON");
      if (run.path("format_version").asInt() > Dataset.AMENDED_CAMPAIGN_FORMAT) {
        throw new BadInputException(file, "was written by a later rfprint. Upgrade to read it.");
      }
      if (run.path("complete").asBoolean()) {
        noteMissing(file, run.path("steps"), progress);
      } else if (run.path("complete").isBoolean()) {
        progress.note(
            file.getParent()
                + ": this campaign is unfinished, so only its exchanges so far are read. Repeat its"
                + " `rfprint run` command to finish it.");
      }
    } else if (file.endsWith(Dataset.STEP_RECORD)) {
      noteMissing(file, Json.read(file, JsonNode.class, "JSON").path("recordings"), progress);
    }
  }

  private static void noteMissing(Path record, JsonNode names, Progress progress) {
    for (JsonNode name : names) {
      Path file = SigmfFile.beside(record, name.asText());
      if (!Files.exists(file)) {
        progress.note(file + " belongs to the campaign and is missing.");
      }
    }
  }
}
