package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Finds frames that occur twice in a dataset, and keeps them from both training and testing. */
@API(status = INTERNAL)
public final class Copies {
  private static final int MOST_NAMED = 10;

  /** Where a frame lies. It is {@code late} if it would test within its own condition. */
  record Spot(Condition condition, String file, boolean late) {
    @Override
    public String toString() {
      return file + " (" + condition.name() + ")";
    }
  }

  /** Two spots that have frames in common. */
  record Overlap(Spot first, Spot second) {
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    Overlap reversed() {
      return new Overlap(second, first);
    }

    boolean inOneFile() {
      return first.file.equals(second.file) && first.condition.equals(second.condition);
    }
  }

  /** One device's features in one condition, of which those from {@code cut} on are late. */
  public record Series(Condition condition, String device, DeviceFeatures features, int cut) {
    Spot spot(int feature) {
      return new Spot(condition, features.file(feature), feature >= cut);
    }
  }

  private final Set<Overlap> overlaps = new LinkedHashSet<>();

  /** {@code cut} gives the first late one of so many features of a device in a condition. */
  public static Copies in(LabelledFeatures features, IntUnaryOperator cut) {
    Copies copies = new Copies();
    for (Method method : features.searched()) {
      List<Series> all = new ArrayList<>();
      for (Condition condition : features.conditions()) {
        features
            .byDevice(method.name(), condition)
            .forEach((device, own) ->
                all.add(new Series(condition, device, own, cut.applyAsInt(own.samples().size()))));
      }
      copies.search(all);
    }
    return copies;
  }

  /** Searches one method's features. */
  private void search(List<Series> all) {
    long[] sorted = all.stream().flatMapToLong(series -> series.features.signatures()).toArray();
    Arrays.sort(sorted);
    long[] repeated =
        IntStream.range(1, sorted.length)
            .filter(n -> sorted[n] == sorted[n - 1])
            .mapToLong(n -> sorted[n])
            .toArray();
    Map<Long, Set<Spot>> spots = new LinkedHashMap<>();
    for (Series series : repeated.length == 0 ? List.<Series>of() : all) {
      series.features.forEachSignature((signature, feature) -> {
        if (Arrays.binarySearch(repeated, signature) >= 0) {
          spots.computeIfAbsent(signature, _ -> new LinkedHashSet<>(2)).add(series.spot(feature));
        }
      });
    }
    spots.values().stream()
        .distinct()
        .map(List::copyOf)
        .forEach(same -> {
          for (int n = 0; n < same.size(); n++) {
            for (Spot other : same.subList(n + 1, same.size())) {
              add(new Overlap(same.get(n), other));
            }
          }
        });
    all.stream()
        .collect(Collectors.groupingBy(Series::device, LinkedHashMap::new, Collectors.toList()))
        .values()
        .parallelStream()
        .flatMap(own -> NearCopies.among(own).stream())
        .toList()
        .forEach(this::add);
  }

  /**
   * Refuses files whose frames some pair would both train and test on, and warns of other copies.
   */
  public void require(List<ConditionPair> pairs, Progress progress) {
    Map<Boolean, List<Overlap>> leaking =
        overlaps.stream()
            .filter(overlap -> !overlap.inOneFile())
            .collect(
                Collectors.partitioningBy(
                    overlap -> pairs.stream().anyMatch(pair -> leaks(overlap, pair))));
    List<Overlap> leaks = leaking.getOrDefault(true, List.of());
    if (!leaks.isEmpty()) {
      throw new BadInputException(
          "the same frames would both train and test, which flatters any method. These files have"
              + " frames in common:"
              + listed(leaks)
              + "\nRemove one of each two, or leave it out with --exclude.");
    }
    List<Overlap> others = leaking.getOrDefault(false, List.of());
    if (!others.isEmpty()) {
      progress.note(
          "warning: these files have frames in common, though no score both trains and tests on"
              + " them:"
              + listed(others));
    }
  }

  /**
   * A file that repeats its own frames spoils only the split of its own condition; null if none
   * does.
   */
  public @Nullable String repeatingFile(ConditionPair pair) {
    return overlaps.stream()
        .filter(overlap -> overlap.inOneFile() && leaks(overlap, pair))
        .map(overlap -> overlap.first.file)
        .findFirst()
        .orElse(null);
  }

  private void add(Overlap overlap) {
    if (!overlaps.contains(overlap.reversed())) {
      overlaps.add(overlap);
    }
  }

  private static boolean leaks(Overlap overlap, ConditionPair pair) {
    Condition first = overlap.first.condition;
    Condition second = overlap.second.condition;
    if (pair.withinOneCondition()) {
      return pair.train().contains(first)
          && pair.train().contains(second)
          && overlap.first.late != overlap.second.late;
    }
    return (pair.train().contains(first) && pair.test().contains(second))
        || (pair.train().contains(second) && pair.test().contains(first));
  }

  private static String listed(List<Overlap> overlaps) {
    List<String> lines =
        overlaps.stream()
            .map(overlap ->
                Stream.of(overlap.first, overlap.second)
                    .map(Spot::toString)
                    .sorted()
                    .collect(Collectors.joining(" and ", "\n  ", "")))
            .distinct()
            .toList();
    return String.join("", lines.subList(0, Math.min(MOST_NAMED, lines.size())))
        + (lines.size() > MOST_NAMED ? "\n  and " + (lines.size() - MOST_NAMED) + " more" : "");
  }
}
