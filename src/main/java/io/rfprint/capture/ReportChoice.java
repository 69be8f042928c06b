package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.wifi.ToneSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Which of a file's reports are read. Each antenna has a channel and a receiver of its own, and
 * each training field its own tones, so the choice is made once for a whole dataset.
 *
 * @param tones those of the series, less any that are constant in some file of the dataset
 */
record ReportChoice(ReportInventory.Series series, ToneSet tones) {
  /** Legacy frames are the default, unless another kind is so many times as common. */
  private static final int RARE = 10;

  private static final int FEWEST_TONES = 12;

  /** One for each file; empty for a file in which no wanted report has a signal. */
  static List<Optional<ReportChoice>> forAll(List<ReportRecording> files) {
    List<ReportRecording> heard =
        files.stream()
            .filter(file -> !file.candidates(series -> true, series -> series).isEmpty())
            .toList();
    Set<Integer> antennas =
        common(
                heard.stream()
                    .filter(file -> file.options().channel() == null)
                    .map(file -> file.candidates(series -> true, ReportInventory.Series::antenna))
                    .toList())
            .keySet();
    Function<ReportRecording, Integer> antenna =
        file ->
            Collections.min(
                antennas.isEmpty() || file.options().channel() != null
                    ? file.candidates(series -> true, ReportInventory.Series::antenna).keySet()
                    : antennas);
    Function<ReportRecording, Map<String, Long>> kinds =
        file ->
            file.candidates(
                series -> series.antenna() == antenna.apply(file), series -> series.set().kind());
    Map<String, Long> shared = common(heard.stream().map(kinds).toList());
    Map<ReportRecording, ReportInventory.Series> chosen = new HashMap<>();
    Map<ToneSet, Set<Integer>> constants = new HashMap<>();
    for (ReportRecording file : heard) {
      ReportInventory.Series series =
          series(
              file,
              antenna.apply(file),
              kind(shared.isEmpty() ? kinds.apply(file) : shared, file.options()));
      chosen.put(file, series);
      constants
          .computeIfAbsent(series.set(), added -> new HashSet<>())
          .addAll(file.inventory().constants(series));
    }
    return files.stream()
        .map(
            file ->
                Optional.ofNullable(chosen.get(file))
                    .map(
                        series ->
                            new ReportChoice(
                                series,
                                enough(
                                    file,
                                    series
                                        .set()
                                        .without(constants.getOrDefault(series.set(), Set.of()))))))
        .toList();
  }

  private static ReportInventory.Series series(ReportRecording file, int antenna, String kind) {
    Predicate<ReportInventory.Series> fits =
        series -> series.antenna() == antenna && series.set().kind().equals(kind);
    int stream = Collections.min(file.candidates(fits, ReportInventory.Series::stream).keySet());
    return commonest(
        file.candidates(fits.and(series -> series.stream() == stream), series -> series));
  }

  private static String kind(Map<String, Long> counts, ReadOptions options) {
    String commonest = commonest(counts);
    ToneSet wanted = options.wanted();
    if (wanted != null && counts.containsKey(wanted.kind())) {
      return wanted.kind();
    }
    return RARE * counts.getOrDefault(ToneSet.LEGACY.kind(), 0L)
            >= counts.getOrDefault(commonest, 0L)
        ? ToneSet.LEGACY.kind()
        : commonest;
  }

  private static ToneSet enough(ReportRecording file, ToneSet tones) {
    if (tones.size() < FEWEST_TONES) {
      throw new BadInputException(
          file.path(),
          "has only "
              + tones.size()
              + " subcarriers that are measured, and a feature needs "
              + FEWEST_TONES
              + ".");
    }
    return tones;
  }

  private static <T> T commonest(Map<T, Long> counts) {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** The sums, for the keys that all have. */
  private static <T> Map<T, Long> common(List<Map<T, Long>> counts) {
    Map<T, Long> sums = new LinkedHashMap<>();
    counts.forEach(own -> own.forEach((key, count) -> sums.merge(key, count, Long::sum)));
    counts.forEach(own -> sums.keySet().retainAll(own.keySet()));
    return sums;
  }
}
