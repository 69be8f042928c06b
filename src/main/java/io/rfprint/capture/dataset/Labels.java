package io.rfprint.capture.dataset;

import io.rfprint.capture.Factors;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.storage.FileNames;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the place where a recording was found says about it. That overrides the recording's own
 * word.
 *
 * @param complete whether the recording's own factors are to be ignored, as for a manifest's file
 */
record Labels(
    @Nullable String device, @Nullable String condition, Factors factors, boolean complete) {
  /** For recordings that speak for themselves. */
  static Labels within(Path folder) {
    return new Labels(
        null, null, new Factors(Map.of(), Map.of(), FileNames.folderName(folder)), false);
  }

  /**
   * With the gaps filled from a recording's metadata, and from the campaign's step that it lies in.
   */
  Labels over(Path meta, SigmfMeta.Global global) {
    String sender = device != null ? device : global.device();
    if (complete) {
      return new Labels(sender, condition, factors.imitating(global.imitates()), true);
    }
    Factors step = StepRecord.factors(meta, global);
    Map<String, String> values =
        new LinkedHashMap<>(
            step != null ? step.values() : Factors.ofCondition(global.condition()).values());
    Objects.requireNonNullElse(global.factors(), Map.<String, String>of())
        .forEach((name, value) -> values.put(Factors.name(name), String.valueOf(value)));
    values.putAll(factors.values());
    Map<String, String> extras = new LinkedHashMap<>(step != null ? step.extras() : Map.of());
    extras.putAll(factors.extras());
    return new Labels(
        sender,
        condition != null ? condition : global.condition(),
        new Factors(values, extras, step != null ? step.folder() : factors.folder())
            .imitating(global.imitates()),
        true);
  }
}
