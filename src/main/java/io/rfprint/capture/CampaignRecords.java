package io.rfprint.capture;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a campaign's own records: what is missing from its folder, and each step's factors. */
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

  /**
   * Those of the step in whose folder a recording of that condition lies; null if there is none.
   */
  static @Nullable Factors factors(Path meta, @Nullable String condition) {
    Path record = meta.resolveSibling(Dataset.STEP_RECORD);
    if (condition == null || !Files.isRegularFile(record)) {
      return null;
    }
    JsonNode step = Json.read(record, JsonNode.class, "JSON");
    String arrangement = step.path("arrangement").asText(condition);
    if (!condition.equals(step.path("condition").asText()) || !condition.startsWith(arrangement)) {
      return null;
    }
    Factors factors =
        new Factors(
            Map.of(Factors.PLACE, step.path("place").asText(arrangement)),
            Map.of(),
            Labels.folderName(meta.resolveSibling("..")));
    // The step's name has the swept values with their units.
    String settings = condition.substring(arrangement.length());
    for (Map.Entry<String, JsonNode> swept : step.path("sweep").properties()) {
      Matcher value =
          Pattern.compile(" " + Pattern.quote(swept.getKey()) + "=(\\S+)").matcher(settings);
      factors =
          factors.with(
              Factors.name(swept.getKey()),
              value.find() ? value.group(1) : swept.getValue().asText());
    }
    return settings.contains(" repeat=")
        ? factors.with(Factors.REPEAT, step.path("repeat").asText())
        : factors;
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
