package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.Evaluation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The pairs that were skipped for one reason.
 *
 * @param methods those that it struck, or none if it struck all
 */
@API(status = INTERNAL)
public record Omission(String reason, List<String> methods, List<String> pairs) {
  /** The reason that struck most pairs comes first. */
  public static List<Omission> of(Evaluation evaluation) {
    long all =
        Stream.concat(
                new Headline(evaluation).methods().stream(),
                evaluation.skipped().stream().map(Evaluation.Skipped::method))
            .distinct()
            .count();
    return evaluation.skipped().stream()
        .collect(
            Collectors.groupingBy(
                Evaluation.Skipped::reason, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> {
          List<String> methods =
              group.getValue().stream().map(Evaluation.Skipped::method).distinct().toList();
          return new Omission(
              group.getKey(),
              methods.size() == all ? List.of() : methods,
              group.getValue().stream()
                  .map(pair -> pair.train() + " → " + pair.test())
                  .distinct()
                  .toList());
        })
        .sorted((a, b) -> b.pairs.size() - a.pairs.size())
        .toList();
  }

  /** A sentence that names at most {@code most} of the pairs. */
  public String sentence(int most) {
    return "Skipped "
        + Words.count(pairs.size(), "pair")
        + (methods.isEmpty() ? "" : " for " + Words.listed(methods, "and"))
        + " ("
        + String.join("; ", pairs.subList(0, Math.min(most, pairs.size())))
        + (pairs.size() > most ? "; and " + (pairs.size() - most) + " more" : "")
        + "): "
        + reason
        + (reason.endsWith(".") ? "" : ".");
  }
}
