package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.rfprint.BadInputException;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.capture.Dataset;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.storage.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The content of {@code condition.json}. */
@API(status = INTERNAL)
public record StepSummary(
    String condition,
    boolean complete,
    String arrangement,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String place,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable Map<String, String> factors,
    int repeat,
    Map<String, Double> sweep,
    @Nullable String finished,
    @Nullable String exchangesSha512,
    double turnaroundSeconds,
    double eta,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer symbols,
    List<String> recordings,
    List<Opening> radios,
    List<LinkStatus> links,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable Map<String, Long> setAsideLines) {
  /** A radio's settings, as read back each time that it was opened. */
  public record Opening(
      String radio,
      String time,
      RadioSettings settings,
      @JsonInclude(JsonInclude.Include.NON_NULL) Health.@Nullable Calibration calibration) {}

  /** Null if the step has not begun. */
  static @Nullable StepSummary read(Path folder) {
    Path file = folder.resolve(Dataset.STEP_RECORD);
    try {
      StepSummary summary = Files.exists(file) ? Json.read(file, StepSummary.class, "JSON") : null;
      if (summary != null
          && Stream.of(summary.links, summary.radios, summary.recordings)
              .anyMatch(Objects::isNull)) {
        throw new BadInputException(file, "lacks some of its keys.");
      }
      return summary;
    } catch (BadInputException e) {
      throw new BadInputException(
          e.getMessage()
              + " Restore it from a copy, or delete it to go on without its record of the radios'"
              + " settings.");
    }
  }
}
