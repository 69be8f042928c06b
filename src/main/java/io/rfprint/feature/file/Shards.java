package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Shard;
import io.rfprint.storage.FileNames;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Puts one method's feature files in order, and refuses shards that do not make a whole. */
@API(status = INTERNAL)
public final class Shards {
  private Shards() {}

  /** By shard where they say it, and otherwise by name. */
  public static List<StoredFeatures> inOrder(List<StoredFeatures> own, Progress progress) {
    List<StoredFeatures> sorted =
        own.stream()
            .sorted(
                Comparator.comparingInt((StoredFeatures file) -> shard(file).number())
                    .thenComparing(file -> FileNames.naturalOrder(file.path())))
            .toList();
    List<StoredFeatures> parts = sorted.stream().filter(file -> shard(file).partial()).toList();
    boolean listed = parts.stream().noneMatch(file -> file.listing().isEmpty());
    parts.stream()
        .collect(
            Collectors.groupingBy(
                file -> List.of(shard(file).count(), listed ? file.listing() : ""),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(group -> requireAll(group, parts));
    if (sorted.size() > 1 && sorted.stream().anyMatch(file -> file.shard() == null)) {
      progress.note(
          "warning: CSV files do not say which shard they are, so one that is missing, or was cut"
              + " from a dataset that has since changed, goes unnoticed; .npz files do. Those of "
              + own.get(0).method()
              + " are read in the order of their names.");
    }
    return sorted;
  }

  /** Several datasets may have been split alike, so every shard must be there equally often. */
  private static void requireAll(List<StoredFeatures> given, List<StoredFeatures> all) {
    int count = shard(given.get(0)).count();
    Map<Integer, List<StoredFeatures>> byNumber =
        given.stream().collect(Collectors.groupingBy(file -> shard(file).number()));
    List<StoredFeatures> most =
        Collections.max(byNumber.values(), Comparator.comparingInt(List::size));
    List<Shard> missing =
        IntStream.rangeClosed(1, count)
            .filter(number -> byNumber.getOrDefault(number, List.of()).size() < most.size())
            .limit(10)
            .mapToObj(number -> new Shard(number, count))
            .toList();
    if (missing.isEmpty()) {
      return;
    }
    StoredFeatures first = most.get(0);
    for (StoredFeatures other : all) {
      if (missing.contains(shard(other)) && !given.contains(other)) {
        throw new BadInputException(
            first.path(),
            "is shard %s of another list of recordings than shard %s, %s. The dataset changed between the two, so files are missed or taken twice. Extract every shard again."
                .formatted(shard(first), shard(other), other.path()));
      }
    }
    throw new BadInputException(
        first.path(),
        "is shard "
            + shard(first)
            + " of "
            + first.method()
            + (most.size() > 1
                ? ", and so is " + most.get(1).path() + ". Give it once, or extract"
                : ". Extract")
            + " what is missing: "
            + missing.stream().map(Shard::toString).collect(Collectors.joining(", "))
            + ".");
  }

  private static Shard shard(StoredFeatures file) {
    return Objects.requireNonNullElse(file.shard(), Shard.WHOLE);
  }
}
