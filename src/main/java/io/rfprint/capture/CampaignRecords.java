package io.rfprint.capture;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.Json;
import java.nio.file.Files;
import java.nio.file.Path;

/** Says what a campaign's own records show to be missing from its folder. */
final class CampaignRecords {
  private CampaignRecords() {}

  /** It passes over any file that is not such a record. */
  static void check(Path file, Progress progress) {
    if (file.endsWith(Dataset.CAMPAIGN_RECORD)) {
      JsonNode run = Json.read(file, JsonNode.class, "JSON");
      if (run.path("format_version").asInt() > Dataset.CAMPAIGN_FORMAT) {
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
