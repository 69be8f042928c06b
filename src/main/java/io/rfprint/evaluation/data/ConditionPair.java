package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Factors;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Score;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** The conditions that one score trains in and tests in, and what the score calls them. */
@API(status = INTERNAL)
public record ConditionPair(
    String trainName, List<Condition> train, String testName, List<Condition> test) {
  /** The pairs that a protocol asks for, by training condition and then by test condition. */
  public static List<ConditionPair> of(List<Condition> all, Protocol protocol) {
    List<Condition> train = Condition.chosen(all, protocol.train());
    List<Condition> test = Condition.chosen(all, protocol.test());
    if (!protocol.pool()) {
      return train.stream()
          .flatMap(one ->
              test.stream()
                  .map(other ->
                      new ConditionPair(one.name(), List.of(one), other.name(), List.of(other))))
          .toList();
    }
    // The repeats and the swept steps of one room are conditions too, and must not train for it.
    String apart =
        protocol.across().equals(Factors.CONDITION)
                && Condition.values(train, Factors.PLACE).size() > 1
            ? Factors.PLACE
            : protocol.across();
    List<ConditionPair> pairs = new ArrayList<>();
    Condition.by(test, protocol.across())
        .forEach((value, own) -> {
          String left = own.get(0).value(apart);
          List<Condition> others =
              train.stream()
                  .filter(condition ->
                      !condition.value(protocol.across()).equals(value)
                          && !condition.value(apart).equals(left))
                  .toList();
          if (!others.isEmpty()) {
            String name =
                own.size() == 1
                    ? own.get(0).name()
                    : protocol.across().equals(Factors.PLACE)
                        ? value
                        : protocol.across() + "=" + value;
            pairs.add(
                new ConditionPair(
                    protocol.train().isEmpty()
                        ? "all but " + (apart.equals(protocol.across()) ? name : left)
                        : others.stream().map(Condition::name).collect(Collectors.joining(" + ")),
                    others,
                    name,
                    own));
          }
        });
    if (pairs.isEmpty()) {
      List<String> varying = Condition.varying(all);
      throw new BadInputException(
          "--pool needs two values of "
              + protocol.across()
              + ", one to test and another to train in. "
              + (varying.isEmpty() || varying.contains(protocol.across())
                  ? "Give it more conditions."
                  : "These recordings differ in "
                      + String.join(", ", varying)
                      + ": add --across "
                      + varying.get(0)
                      + "."));
    }
    return List.copyOf(pairs);
  }

  /** The one among those that a score was made on. */
  public static ConditionPair of(Score score, List<ConditionPair> pairs) {
    return pairs.stream()
        .filter(pair -> pair.trainName.equals(score.train()) && pair.testName.equals(score.test()))
        .findFirst()
        .orElseThrow();
  }

  /** Those behind the headline, of any method. */
  public static List<ConditionPair> behindHeadline(
      Evaluation evaluation, List<ConditionPair> pairs) {
    Set<List<String>> names =
        evaluation.behindHeadline().stream()
            .map(score -> List.of(score.train(), score.test()))
            .collect(Collectors.toSet());
    return pairs.stream()
        .filter(pair -> names.contains(List.of(pair.trainName, pair.testName)))
        .toList();
  }

  public static List<Condition> conditions(List<ConditionPair> pairs) {
    return pairs.stream()
        .flatMap(pair -> Stream.concat(pair.train.stream(), pair.test.stream()))
        .distinct()
        .toList();
  }

  /** For each pair, the value of the one among {@code named} that has its conditions, if any. */
  public static Map<ConditionPair, String> matched(
      List<ConditionPair> pairs, Map<ConditionPair, String> named) {
    Map<List<Set<Condition>>, String> bySides = new HashMap<>();
    named.forEach((pair, name) -> bySides.put(pair.sides(), name));
    Map<ConditionPair, String> found = new HashMap<>();
    pairs.forEach(pair -> found.computeIfAbsent(pair, own -> bySides.get(own.sides())));
    return found;
  }

  private List<Set<Condition>> sides() {
    return List.of(Set.copyOf(train), Set.copyOf(test));
  }

  public boolean withinOneCondition() {
    return train.equals(test);
  }

  /** The factors' names; {@code condition} for two conditions that only their names tell apart. */
  public List<String> differs() {
    List<String> factors =
        Condition.factorsOf(Stream.concat(train.stream(), test.stream()).toList()).stream()
            .filter(
                factor -> !Condition.values(train, factor).equals(Condition.values(test, factor)))
            .toList();
    return factors.isEmpty() && !withinOneCondition() ? List.of(Factors.CONDITION) : factors;
  }
}
