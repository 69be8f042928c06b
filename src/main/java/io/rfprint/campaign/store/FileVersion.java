package io.rfprint.campaign.store;

import io.rfprint.BadInputException;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.file.StationEntry;
import io.rfprint.storage.Checksum;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One version of a campaign's file. */
record FileVersion(int number, String text, Plan plan, Map<StepPart.Key, Step> steps) {
  static FileVersion of(int number, String text, Plan plan) {
    Map<StepPart.Key, Step> steps = new LinkedHashMap<>();
    plan.steps().forEach(step -> steps.put(StepPart.Key.of(step), step));
    return new FileVersion(number, text, plan, steps);
  }

  static String checksum(String text) {
    return Checksum.sha512(text.strip());
  }

  Step step(StepPart.Key key) {
    return require(steps.get(key), key.arrangement());
  }

  /** The plan as it holds in that step. */
  Plan in(StepPart.Key key) {
    return plan.in(step(key));
  }

  RadioEntry device(String name) {
    return require(radio(name), name);
  }

  StationEntry station(String name) {
    return require(
        plan.stations().stream()
            .filter(station -> station.name().equals(name))
            .findFirst()
            .orElse(null),
        name);
  }

  /** Null if it has none of that name. */
  @Nullable RadioEntry radio(String name) {
    return plan.radios().stream()
        .filter(radio -> radio.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  private <T> T require(@Nullable T found, String name) {
    if (found == null) {
      throw new BadInputException(
          "the folder's run.json names \""
              + name
              + "\", which version "
              + number
              + " of its campaign file does not have. Restore run.json from a copy.");
    }
    return found;
  }
}
