package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.CsiReportFile;
import io.rfprint.capture.ReadOptions;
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
import org.apiguardian.api.API;

/**
 * Which of a file's reports are read. Each antenna has a channel and a receiver of its own, and
 * each training field its own tones, so the choice is made once for a whole dataset.
 *
 * @param tones those of the series, less any that are constant in some file of the dataset
 */
@API(status = INTERNAL)
public record CsiReportChoice(CsiReportInventory.Series series, ToneSet tones) {
  /** Legacy frames are the default, unless another kind is so many times as common. */
  private static final int RARE = 10;

  private static final int FEWEST_TONES = 12;

  /** One for each file; empty for a file in which no wanted report has a signal. */
  public static List<Optional<CsiReportChoice>> forAll(List<CsiReportFile> files) {
    List<CsiReportFile> heard =
        files.stream()
            .filter(file -> !file.candidates(_ -> true, series -> series).isEmpty())
            .toList();
    Set<Integer> antennas =
        common(
                heard.stream()
                    .filter(file -> file.options().channel() == null)
                    .map(file -> file.candidates(_ -> true, CsiReportInventory.Series::antenna))
                    .toList())
            .keySet();
    Function<CsiReportFile, Integer> antenna =
        file ->
            Collections.min(
                antennas.isEmpty() || file.options().channel() != null
                    ? file.candidates(_ -> true, CsiReportInventory.Series::antenna).keySet()
                    : antennas);
    Function<CsiReportFile, Map<String, Long>> kinds =
        file ->
            file.candidates(
                series -> series.antenna() == antenna.apply(file), series -> series.set().kind());
    Map<String, Long> shared = common(heard.stream().map(kinds).toList());
    Map<CsiReportFile, CsiReportInventory.Series> chosen = new HashMap<>();
    Map<ToneSet, Set<Integer>> constants = new HashMap<>();
    for (CsiReportFile file : heard) {
      CsiReportInventory.Series series =
          series(
              file,
              antenna.apply(file),
              kind(shared.isEmpty() ? kinds.apply(file) : shared, file.options()));
      chosen.put(file, series);
      constants
          .computeIfAbsent(series.set(), _ -> new HashSet<>())
          .addAll(file.inventory().constants(series));
    }
    return files.stream()
        .map(file ->
            Optional.ofNullable(chosen.get(file))
                .map(series ->
                    new CsiReportChoice(
                        series,
                        enough(
                            file,
                            series.set().without(constants.getOrDefault(series.set(), Set.of()))))))
        .toList();
  }

  private static CsiReportInventory.Series series(CsiReportFile file, int antenna, String kind) {
    Predicate<CsiReportInventory.Series> fits =
        series -> series.antenna() == antenna && series.set().kind().equals(kind);
    int stream = Collections.min(file.candidates(fits, CsiReportInventory.Series::stream).keySet());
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

  private static ToneSet enough(CsiReportFile file, ToneSet tones) {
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
