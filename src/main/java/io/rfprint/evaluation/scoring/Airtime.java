package io.rfprint.evaluation.scoring;

import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Part;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How long the training symbols that a method reads are on the air. Headers are left out. */
final class Airtime {
  private static final double SYMBOL_US = 3.2;

  private Airtime() {}

  /** For one decision, in microseconds; null if that is unknown. */
  static @Nullable Double of(Method method, ConditionFeatures tested) {
    List<Map<String, String>> settings =
        tested.series().flatMap(own -> own.settings().stream()).toList();
    Set<String> lengths =
        settings.stream().map(own -> own.getOrDefault("symbols", "2")).collect(Collectors.toSet());
    if (lengths.size() != 1
        || !lengths.iterator().next().matches("\\d\\d?")
        || !settings.stream().allMatch(own -> own.containsKey("eta"))
        || !Set.of(Method.Input.CARRIER_OFFSET).containsAll(method.inputs())
        || Imported.behind(method) != null) {
      return null;
    }
    Set<Part> needs = method.needs();
    int blocks = Methods.blocks(method).size();
    // A precoded block needs the challenge that it was made from.
    int fields =
        blocks
            + (blocks > 0 || needs.contains(Part.CHALLENGE) ? 1 : 0)
            + (needs.contains(Part.LONG) || !method.inputs().isEmpty() ? 1 : 0);
    int symbols =
        fields * Integer.parseInt(lengths.iterator().next()) + (needs.contains(Part.SHORT) ? 2 : 0);
    return Math.rint(10 * SYMBOL_US * symbols * method.frames()) / 10;
  }
}
