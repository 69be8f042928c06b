package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Factors;
import io.rfprint.storage.Spelling;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * One combination of factors' values.
 *
 * @param name unique in its dataset
 * @param stated as its recordings have it, which several conditions may share
 */
@API(status = INTERNAL)
public record Condition(String name, String stated, Map<String, String> factors) {
  /** Empty if it is not known. A campaign without repeats is its own first. */
  String value(String factor) {
    return factors.getOrDefault(factor, factor.equals(Factors.REPEAT) ? "1" : "");
  }

  public static Set<String> values(Collection<Condition> conditions, String factor) {
    return conditions.stream()
        .map(condition -> condition.value(factor))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public static List<String> factorsOf(Collection<Condition> conditions) {
    return conditions.stream()
        .flatMap(condition -> condition.factors.keySet().stream())
        .distinct()
        .toList();
  }

  /** Those that have several values among the conditions. */
  static List<String> varying(Collection<Condition> conditions) {
    return factorsOf(conditions).stream()
        .filter(factor -> values(conditions, factor).size() > 1)
        .toList();
  }

  /** The values that all of them share. */
  public static Map<String, String> common(List<Condition> conditions) {
    Map<String, String> shared = new LinkedHashMap<>(conditions.get(0).factors);
    varying(conditions).forEach(shared::remove);
    return shared;
  }

  /** The conditions with each value of a factor. */
  public static Map<String, List<Condition>> by(List<Condition> conditions, String factor) {
    return conditions.stream()
        .collect(
            Collectors.groupingBy(
                condition -> condition.value(factor), LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * Those that the user named, or all if none was. A name stands for the condition that has it, or
   * else for all that were recorded under it, or else for all in the place of that name.
   */
  public static List<Condition> chosen(List<Condition> all, List<String> asked) {
    List<Function<Condition, String>> namings =
        List.of(Condition::name, Condition::stated, condition -> condition.value(Factors.PLACE));
    return asked.isEmpty()
        ? all
        : asked.stream()
            .flatMap(name ->
                namings.stream()
                    .map(naming ->
                        all.stream()
                            .filter(condition -> naming.apply(condition).equals(name))
                            .toList())
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElseThrow(() ->
                        new BadInputException(
                            "the data has no condition \""
                                + name
                                + "\". "
                                + Spelling.suggest(
                                    name, all.stream().map(Condition::name).toList())))
                    .stream())
            .distinct()
            .toList();
  }
}
