package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.evaluation.data.Condition;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Warns of labels that differ only in letter case or spacing, which are seldom meant to be two. */
@API(status = INTERNAL)
public final class AlikeLabels {
  private AlikeLabels() {}

  public static void warn(List<String> devices, List<Condition> conditions, Progress progress) {
    Map<List<String>, String> kinds = new LinkedHashMap<>();
    alike(devices).forEach(group -> kinds.put(group, "devices"));
    for (String factor : Condition.factorsOf(conditions)) {
      alike(Condition.values(conditions, factor))
          .forEach(group -> kinds.putIfAbsent(group, "values of " + factor));
    }
    if (kinds.size() == alike(devices).size()) {
      alike(conditions.stream().map(Condition::stated).toList())
          .forEach(group -> kinds.putIfAbsent(group, "conditions"));
    }
    kinds.forEach((group, kind) ->
        progress.note(
            "warning: "
                + group.stream().collect(Collectors.joining("\" and \"", "\"", "\""))
                + " differ only in case or spacing, and count as different "
                + kind
                + ". If they are one, spell them alike."));
  }

  private static List<List<String>> alike(Collection<String> labels) {
    return labels.stream()
        .distinct()
        .collect(
            Collectors.groupingBy(
                label -> label.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h\\p{Cf}_]+", ""),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .filter(group -> group.size() > 1)
        .toList();
  }
}
