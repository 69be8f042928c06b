package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * Notes radio settings that differ between the recordings of one study, although no sweep asked for
 * it.
 */
@API(status = INTERNAL)
public final class DifferingSettings {
  private static final int MOST_NAMED = 3;
  private static final Map<String, String> NAMES =
      Map.of("wifi_channel", "the WiFi channel", "antenna", "the antenna");
  private static final String CALIBRATION = "Alice's calibration|the calibration of .*";
  private static final String OWN = Factors.DEVICE + ".";

  /** One device's frames in one condition have these {@link Factors#SETTINGS}. */
  private record Use(Condition condition, String device, Map<String, String> settings) {}

  private DifferingSettings() {}

  public static void note(
      LabelledFeatures features, Collection<Condition> compared, Progress progress) {
    List<Use> uses = new ArrayList<>();
    for (Condition condition : compared) {
      features
          .byDevice(features.first(), condition)
          .forEach((device, own) ->
              own.settings().forEach(settings -> uses.add(new Use(condition, device, settings))));
    }
    // By setting, then by the swept values that may explain it, then by its value: the conditions.
    Map<String, Map<List<String>, Map<String, Set<String>>>> seen = new LinkedHashMap<>();
    for (Use use : uses) {
      use.settings.forEach((setting, value) -> {
        String key = setting.substring(setting.indexOf('.') + 1);
        seen.computeIfAbsent(
                setting.startsWith(OWN)
                    ? "the " + key + " of \"" + use.device + "\""
                    : setting.equals(key) ? NAMES.getOrDefault(key, key) : "Alice's " + key,
                _ -> new LinkedHashMap<>())
            .computeIfAbsent(sweeps(use.condition, setting, key), _ -> new LinkedHashMap<>())
            .computeIfAbsent(value, _ -> new LinkedHashSet<>())
            .add(use.condition.name());
      });
    }
    List<String> apart = new ArrayList<>();
    seen.forEach((setting, groups) -> {
      if (setting.matches(CALIBRATION)
          && groups.values().stream().anyMatch(values -> several(values.keySet()))) {
        apart.add(setting.startsWith("Alice") ? "Alice" : setting.substring(setting.indexOf('"')));
      }
    });
    if (!apart.isEmpty()) {
      progress.note(
          "the recordings that are compared were calibrated apart: "
              + String.join(", ", apart)
              + " calibrated again between or during them, which changes a radio's IQ balance and"
              + " carrier leakage. Each step's condition.json has the time, frequency and gains of"
              + " the calibrations.");
    }
    seen.keySet().removeIf(setting -> setting.matches(CALIBRATION));
    List<String> lines = new ArrayList<>();
    seen.forEach((setting, groups) ->
        groups.values().stream()
            .filter(values -> values.size() > 1)
            .findFirst()
            .ifPresent(values ->
                lines.add(
                    "\n  "
                        + setting
                        + " is "
                        + values.entrySet().stream()
                            .limit(MOST_NAMED)
                            .map(value -> value.getKey() + " in " + some(value.getValue()))
                            .collect(Collectors.joining(", but ")))));
    if (!lines.isEmpty()) {
      progress.note(
          "settings differ between the recordings that are compared, and can change a fingerprint"
              + " as a room does:"
              + String.join("", lines));
    }
  }

  /** A step in which a radio calibrated again has its times joined by ampersands. */
  private static boolean several(Set<String> calibrations) {
    return calibrations.size() > 1 || calibrations.stream().anyMatch(times -> times.contains("&"));
  }

  private static List<String> sweeps(Condition condition, String setting, String key) {
    // The oscillator's offset follows the channel.
    String cause = key.equals("lo_offset") ? "frequency" : key;
    return condition.factors().entrySet().stream()
        .filter(factor ->
            (Factors.isSetting(factor.getKey()) && factor.getKey().contains(cause))
                || (factor.getKey().equals("receiver") && setting.startsWith("alice.")))
        .map(Object::toString)
        .toList();
  }

  private static String some(Set<String> conditions) {
    return "\""
        + conditions.iterator().next()
        + "\""
        + (conditions.size() > 1 ? " and " + (conditions.size() - 1) + " more" : "");
  }
}
