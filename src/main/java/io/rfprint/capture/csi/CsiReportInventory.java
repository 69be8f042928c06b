package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.Limits;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a file's reports hold, in memory that does not grow with the file. */
@API(status = INTERNAL)
public final class CsiReportInventory {
  private static final int MOST_SERIES = 512;
  private static final int MOST_SENDERS = 10_000;
  private static final int MOST_CHANNELS = 256;

  /** In fewer frames a measured tone can keep its value by chance. */
  private static final int FEWEST_TO_SHOW_CONSTANTS = 5;

  /**
   * A chip's constant may be disturbed now and then. A measured tone, with its noise, seldom
   * repeats.
   */
  private static final double NEARLY_ALWAYS = 0.8;

  private static final double SELDOM = 0.3;

  /** The reports that can be compared with each other. */
  public record Series(ToneSet set, int antenna, int stream) {}

  private static final class SeriesCount {
    private final long[] repeats;
    private MeasuredTones last;
    private long count = 1;

    /** Some tools give a whole report again, which says nothing of any one tone. */
    private long changes;

    SeriesCount(MeasuredTones first) {
      last = first;
      repeats = new long[first.set().size()];
    }

    void add(MeasuredTones tones) {
      count++;
      if (Arrays.equals(tones.re(), last.re()) && Arrays.equals(tones.im(), last.im())) {
        return;
      }
      changes++;
      for (int n = 0; n < repeats.length; n++) {
        repeats[n] += tones.re()[n] == last.re()[n] && tones.im()[n] == last.im()[n] ? 1 : 0;
      }
      last = tones;
    }

    /** The share of the changed frames in which that tone has the value that it had before. */
    double repeated(int tone) {
      return (double) repeats[tone] / changes;
    }
  }

  private final Path path;
  private final Map<Series, SeriesCount> tallies = new LinkedHashMap<>();
  private final Map<String, Long> senders = new TreeMap<>();
  private final Map<Integer, Long> channels = new TreeMap<>();
  private final Set<Integer> antennas = new TreeSet<>();
  private long reports;

  public CsiReportInventory(Path path) {
    this.path = path;
  }

  /** A report that is not {@code wanted} counts only towards the senders. */
  public void add(CsiReport report, boolean wanted) {
    reports++;
    count(senders, report.transmitter(), MOST_SENDERS);
    if (!wanted) {
      return;
    }
    count(channels, report.channel(), MOST_CHANNELS);
    antennas.add(report.antenna());
    if (report.tones().meanPower() > 0) {
      Series series = new Series(report.tones().set(), report.antenna(), report.stream());
      SeriesCount tally = tallies.get(series);
      if (tally == null) {
        tallies.put(series, new SeriesCount(report.tones()));
      } else {
        tally.add(report.tones());
      }
    }
    Limits.require(
        path,
        "combinations of antenna, stream and kind of frame",
        Math.max(tallies.size(), antennas.size()),
        MOST_SERIES);
  }

  public long reports() {
    return reports;
  }

  public Map<String, Long> senders() {
    return senders;
  }

  public Map<Integer, Long> channels() {
    return channels;
  }

  /** Also those whose reports are all zeros. */
  public Set<Integer> antennas() {
    return antennas;
  }

  /**
   * The number of reports with a signal, among the series that pass, by one of their properties.
   */
  public <T> Map<T, Long> counts(Predicate<Series> passes, Function<Series, T> property) {
    Map<T, Long> counts = new LinkedHashMap<>();
    tallies.forEach((series, tally) -> {
      if (passes.test(series)) {
        counts.merge(property.apply(series), tally.count, Long::sum);
      }
    });
    return counts;
  }

  /** The subcarriers that hardly ever change, or are always zero, while most others do change. */
  public List<Integer> constants(Series series) {
    SeriesCount tally = tallies.get(series);
    if (tally == null
        || 2 * IntStream.range(0, series.set.size()).filter(n -> tally.repeated(n) < SELDOM).count()
            < series.set.size()) {
      return List.of();
    }
    return IntStream.range(0, series.set.size())
        .filter(n ->
            tally.repeated(n) >= NEARLY_ALWAYS
                && (tally.changes + 1 >= FEWEST_TO_SHOW_CONSTANTS || tally.last.power(n) == 0))
        .mapToObj(series.set.subcarriers()::get)
        .toList();
  }

  private static <T> void count(Map<T, Long> counts, @Nullable T key, int most) {
    if (key != null && (counts.size() < most || counts.containsKey(key))) {
      counts.merge(key, 1L, Long::sum);
    }
  }
}
