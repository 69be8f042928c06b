package io.rfprint.campaign.store;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.StepPart;
import io.rfprint.campaign.file.Circumstances;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lists how two versions of a campaign file differ, but for what can change without a flag. */
final class Changes {
  private static final int MOST_NAMED = 4;

  private Changes() {}

  static List<String> between(FileVersion before, FileVersion after) {
    List<String> lines =
        new ArrayList<>(Settings.changes(general(before.plan()), general(after.plan())));
    membership(
        "device", before.plan().senders(), after.plan().senders(), Function.identity(), lines);
    membership(
        "step",
        List.copyOf(before.steps().keySet()),
        List.copyOf(after.steps().keySet()),
        key -> (after.steps().containsKey(key) ? after : before).step(key).name(),
        lines);
    List<StepPart.Key> common =
        after.steps().keySet().stream().filter(before.steps()::containsKey).toList();
    Map<String, List<String>> where = new LinkedHashMap<>();
    for (StepPart.Key key : common) {
      Settings.changes(inStep(before, key), inStep(after, key))
          .forEach(change ->
              where.computeIfAbsent(change, _ -> new ArrayList<>()).add(after.step(key).name()));
    }
    where.forEach((change, steps) ->
        lines.add(change + (steps.size() == common.size() ? "" : " in " + some(steps))));
    return lines.stream().distinct().toList();
  }

  static String some(List<String> names) {
    return names.stream()
            .limit(MOST_NAMED)
            .map(name -> "\"" + name + "\"")
            .collect(Collectors.joining(", "))
        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
  }

  private static Map<String, String> general(Plan plan) {
    Map<String, String> values = new LinkedHashMap<>(Map.of("name", plan.name()));
    values.put(plan.passive() ? "frames" : "exchanges", String.valueOf(plan.exchanges()));
    values.put("radios", plan.emulated() ? "emulated" : "real");
    values.put("turn", String.valueOf(plan.pacing().turn()));
    values.put("one_by_one", String.valueOf(plan.pacing().oneByOne()));
    values.put("pause", Quantity.SECONDS.format(plan.pacing().pauseSeconds()));
    plan.radios().stream()
        .forEach(radio -> {
          values.put(radio.name() + ".model", radio.model().toString());
          values.put(
              radio.name() + ".host",
              Objects.requireNonNullElse(radio.connection().host(), "this computer"));
          values.put(radio.name() + ".agent", radio.connection().agent());
          values.put(
              radio.name() + ".args",
              new TreeMap<>(radio.connection().address().args()).toString());
        });
    return values;
  }

  private static Map<String, String> inStep(FileVersion version, StepPart.Key key) {
    Map<String, String> values = new LinkedHashMap<>(Settings.shared(version, key));
    version.in(key).senders().forEach(name -> values.putAll(Settings.own(version, key, name)));
    Circumstances own = version.step(key).condition().circumstances();
    values.putAll(own.settings());
    values.put("factors", new TreeMap<>(own.factors()).toString());
    values.put("place", version.step(key).environment().place());
    return values;
  }

  private static <T> void membership(
      String kind, List<T> before, List<T> after, Function<T, String> name, List<String> lines) {
    Set<T> was = Set.copyOf(before);
    Set<T> is = Set.copyOf(after);
    List<String> added = after.stream().filter(each -> !was.contains(each)).map(name).toList();
    List<String> removed = before.stream().filter(each -> !is.contains(each)).map(name).toList();
    if (!added.isEmpty()) {
      lines.add(kind + (added.size() > 1 ? "s" : "") + " added: " + some(added));
    }
    if (!removed.isEmpty()) {
      lines.add(kind + (removed.size() > 1 ? "s" : "") + " removed: " + some(removed));
    }
    if (was.equals(is) && !before.equals(after)) {
      lines.add("the order of the " + kind + "s");
    }
  }
}
