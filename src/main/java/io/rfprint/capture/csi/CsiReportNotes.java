package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.CsiReportFile;
import io.rfprint.capture.csi.CsiReportInventory.Series;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Says which antenna and spatial stream are used, once for all the files of a dataset. */
@API(status = INTERNAL)
public final class CsiReportNotes {
  private final Map<String, List<Path>> byAntennaNote = new LinkedHashMap<>();

  /** By the numbers of streams that a file's frames have, as in "1 or 2". */
  private final Map<String, List<Path>> byStreams = new TreeMap<>();

  private final Set<Integer> streamCounts = new TreeSet<>();
  private final AtomicBoolean told = new AtomicBoolean();

  public void add(CsiReportFile file, Series used) {
    Set<Integer> antennas =
        new TreeSet<>(file.inventory().counts(_ -> true, Series::antenna).keySet());
    if (file.options().channel() == null && (antennas.size() > 1 || used.antenna() > 0)) {
      String note =
          "antenna "
              + used.antenna()
              + " is used"
              + (antennas.size() > 1
                  ? "; --channel can be " + CsiReportFile.listed(antennas) + "."
                  : ", the only one with a signal.");
      byAntennaNote.computeIfAbsent(note, _ -> new ArrayList<>()).add(file.path());
    }
    Set<Integer> counts = streamCounts(file.inventory(), used);
    streamCounts.addAll(counts);
    byStreams
        .computeIfAbsent(CsiReportFile.listed(counts), _ -> new ArrayList<>())
        .add(file.path());
  }

  /** Whichever file is read first tells them. */
  public void tellOnce(Progress progress) {
    if (told.getAndSet(true)) {
      return;
    }
    byAntennaNote.forEach((note, files) -> progress.note(named(files) + ": " + note));
    if (streamCounts.size() > 1) {
      progress.note(
          "the number of spatial streams varies ("
              + byStreams.entrySet().stream()
                  .map(group -> group.getKey() + " in " + named(group.getValue()))
                  .collect(Collectors.joining("; "))
              + "). The first is used, and a device may send that differently alone than beside"
              + " another.");
    } else if (!streamCounts.contains(1)) {
      byStreams.forEach((count, files) ->
          progress.note(
              named(files) + ": only the first of " + count + " spatial streams is used."));
    }
  }

  /** Where one stream has more reports than the next, some frames end with it. */
  private static Set<Integer> streamCounts(CsiReportInventory inventory, Series used) {
    List<Long> reports =
        List.copyOf(
            new TreeMap<>(
                    inventory.counts(
                        series ->
                            series.antenna() == used.antenna() && series.set().equals(used.set()),
                        Series::stream))
                .values());
    Set<Integer> counts = new TreeSet<>();
    for (int n = 1; n <= reports.size(); n++) {
      if (n == reports.size() || reports.get(n - 1) > reports.get(n)) {
        counts.add(n);
      }
    }
    return counts;
  }

  private static String named(List<Path> files) {
    int others = files.size() - 1;
    return files.get(0)
        + (others == 0 ? "" : " and " + others + (others == 1 ? " more file" : " more files"));
  }
}
