package io.rfprint.theory;

import io.rfprint.theory.Claim.Comparison;
import io.rfprint.theory.Claim.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One score of the five methods at several places, such as SNRs, to be compared.
 *
 * @param estimate of a method at a place
 */
record MethodOrder(List<String> places, BiFunction<String, String, Estimate> estimate) {
  /** Each of {@code higher} above each of {@code lower}; both are names between spaces. */
  List<Comparison> above(String higher, String lower) {
    List<Comparison> comparisons = new ArrayList<>();
    for (String place : places) {
      for (String high : higher.split(" ", -1)) {
        for (String low : lower.split(" ", -1)) {
          comparisons.add(
              new Comparison(place, estimate.apply(high, place), estimate.apply(low, place)));
        }
      }
    }
    return comparisons;
  }

  List<Comparison> highest(String method) {
    return above(method, others(method));
  }

  List<Comparison> lowest(String method) {
    return above(others(method), method);
  }

  /** Each of the methods between two exact values: against the one that it clears by less. */
  List<Comparison> between(double least, String methods, double most) {
    MethodOrder bounded =
        new MethodOrder(
            places,
            (name, place) ->
                name.equals("least")
                    ? new Estimate("bound", least, 0)
                    : name.equals("most")
                        ? new Estimate("bound", most, 0)
                        : estimate.apply(name, place));
    List<Comparison> lower = bounded.above(methods, "least");
    List<Comparison> upper = bounded.above("most", methods);
    return IntStream.range(0, lower.size())
        .mapToObj(n -> lower.get(n).margin() < upper.get(n).margin() ? lower.get(n) : upper.get(n))
        .toList();
  }

  static List<Comparison> both(List<Comparison> first, List<Comparison> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static String others(String method) {
    return ClosedForms.METHODS.stream()
        .filter(other -> !other.equals(method))
        .collect(Collectors.joining(" "));
  }
}
