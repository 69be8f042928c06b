package io.rfprint.feature.file;

import io.rfprint.feature.Method;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.TextFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of the CSV columns that hold a method's values, and its weights. */
record ValueColumns(List<String> values, List<String> weights) {
  private static final String WEIGHT = "weight_";
  private static final String ESCAPE = "value_";

  static ValueColumns of(Method method) {
    List<String> names = method.valueNames();
    if (names.isEmpty()) {
      return new ValueColumns(
          ofSubcarriers("k", method.subcarriers()), ofSubcarriers("w", method.subcarriers()));
    }
    Set<String> used =
        names.stream().map(MethodCalls::columnKey).collect(Collectors.toCollection(HashSet::new));
    List<String> values = new ArrayList<>();
    for (String name : names) {
      String column = TextFile.clean(name);
      if (taken(MethodCalls.columnKey(column))) {
        do {
          column = ESCAPE + column;
        } while (!used.add(MethodCalls.columnKey(column)));
      }
      values.add(column);
    }
    return new ValueColumns(values, values.stream().map(WEIGHT::concat).toList());
  }

  /** As a reader finds them in a header. */
  ValueColumns keys() {
    return new ValueColumns(
        values.stream().map(MethodCalls::columnKey).toList(),
        weights.stream().map(MethodCalls::columnKey).toList());
  }

  private static boolean taken(String key) {
    return CsvRows.isFixed(key) || key.equals(ToneRanges.NAME) || key.startsWith(WEIGHT);
  }

  /** As in k-26, and k-26b for a subcarrier's second value. */
  private static List<String> ofSubcarriers(String prefix, List<Integer> subcarriers) {
    return IntStream.range(0, subcarriers.size())
        .mapToObj(n ->
            prefix + subcarriers.get(n) + (subcarriers.indexOf(subcarriers.get(n)) < n ? "b" : ""))
        .toList();
  }
}
