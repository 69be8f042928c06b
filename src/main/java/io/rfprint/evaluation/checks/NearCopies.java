package io.rfprint.evaluation.checks;

import io.rfprint.classify.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds copies whose values have changed a little, as when a file was resampled, rounded, or cut at
 * another phase of the resampler. Such a frame still has its original's noise, so it lies far
 * nearer to that than to any other frame. Only a few frames of each stretch are sought: its first,
 * which find two cuts of one recording, and its middle ones, which find a copy of most of it among
 * other frames.
 */
final class NearCopies {
  private static final int PROBES = 6;

  /** So many probes must find their twins in step, which chance does not bring about. */
  private static final int IN_STEP = 3;

  /** A twin's squared distance is below this share of that of any other frame of its file. */
  private static final double NEARER = 0.25;

  /**
   * The distances to work out for each feature, which bounds the time for thousands of short files.
   */
  private static final int MOST_PROBES = 240;

  private static final int FEWEST_FEATURES = 8;

  private record Stretch(Copies.Series series, int first, int end) {}

  /** The probes for a stretch's features from {@code first} on. */
  private record Seeker(Stretch stretch, int first, Probe[] probes) {
    static Seeker at(Stretch stretch, int first) {
      return new Seeker(
          stretch,
          first,
          stretch
              .series
              .features()
              .samples()
              .subList(first, Math.min(stretch.end, first + PROBES))
              .stream()
              .map(sample -> new Probe(sample.values()))
              .toArray(Probe[]::new));
    }
  }

  /** One of a stretch's features, and the nearest two that it has met in another stretch. */
  private static final class Probe {
    private final double[] values;
    private double nearest;
    private double second;
    private int twin;

    Probe(double[] values) {
      this.values = values;
    }

    void restart() {
      nearest = Double.POSITIVE_INFINITY;
      second = Double.POSITIVE_INFINITY;
    }

    void meet(double[] other, int feature) {
      double distance = 0;
      for (int n = 0; n < values.length && distance < second; n++) {
        distance += (values[n] - other[n]) * (values[n] - other[n]);
      }
      second = Math.min(second, Math.max(nearest, distance));
      if (distance < nearest) {
        nearest = distance;
        twin = feature;
      }
    }
  }

  private NearCopies() {}

  /** Among one device's features. */
  static List<Copies.Overlap> among(List<Copies.Series> own) {
    List<Stretch> stretches = new ArrayList<>();
    for (Copies.Series series : own) {
      for (int run = 0; run < series.features().runs().size(); run++) {
        stretches.add(
            new Stretch(
                series, series.features().runs().get(run).first(), series.features().end(run)));
      }
    }
    List<Seeker> starts = stretches.stream().map(each -> Seeker.at(each, each.first)).toList();
    List<Seeker> middles =
        stretches.stream().map(each -> Seeker.at(each, (each.first + each.end) / 2)).toList();
    List<Copies.Overlap> found = new ArrayList<>();
    for (int searched = 0; searched < stretches.size(); searched++) {
      Stretch haystack = stretches.get(searched);
      List<Seeker> seekers =
          haystack.end - haystack.first < FEWEST_FEATURES
              ? List.of()
              : seekers(searched, starts, middles);
      search(
          haystack,
          seekers.stream().flatMap(seeker -> Arrays.stream(seeker.probes)).toArray(Probe[]::new));
      for (Seeker seeker : seekers) {
        addOverlaps(seeker, haystack, found);
      }
    }
    return found;
  }

  /** Those of the other stretches; of very many, the starts that are most like this one's. */
  private static List<Seeker> seekers(int searched, List<Seeker> starts, List<Seeker> middles) {
    double[] own = starts.get(searched).probes[0].values;
    double[] distances =
        starts.stream()
            .mapToDouble(start -> MathArrays.distance(own, start.probes[0].values))
            .toArray();
    List<Integer> others =
        IntStream.range(0, starts.size())
            .filter(n -> n != searched)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> distances[n]))
            .toList();
    return Stream.concat(others.stream().map(starts::get), others.stream().map(middles::get))
        .limit(MOST_PROBES / PROBES)
        .toList();
  }

  private static void search(Stretch haystack, Probe[] probes) {
    Arrays.stream(probes).forEach(Probe::restart);
    for (int feature = haystack.first; feature < haystack.end && probes.length > 0; feature++) {
      double[] values = haystack.series.features().samples().get(feature).values();
      for (Probe probe : probes) {
        probe.meet(values, feature);
      }
    }
  }

  /**
   * A channel that goes through the same changes twice, as the emulated one does in a sweep, also
   * brings frames near in step. But a channel is smooth across the band, so only shared noise makes
   * what is rough in them agree too.
   */
  private static boolean sharesNoise(Probe probe, Stretch haystack) {
    List<Sample> samples = haystack.series.features().samples();
    int neighbour = probe.twin + (probe.twin + 1 < haystack.end ? 1 : -1);
    return roughDistance(probe.values, samples.get(probe.twin).values())
        < NEARER * roughDistance(probe.values, samples.get(neighbour).values());
  }

  /**
   * The median square of their difference's fourth differences, which a fade's few sharp corners do
   * not move.
   */
  private static double roughDistance(double[] one, double[] other) {
    double[] d = MathArrays.ebeSubtract(one, other);
    return new Median()
        .evaluate(
            IntStream.range(4, d.length)
                .mapToDouble(
                    n -> Math.pow(d[n] - 4 * d[n - 1] + 6 * d[n - 2] - 4 * d[n - 3] + d[n - 4], 2))
                .toArray());
  }

  private static void addOverlaps(Seeker sought, Stretch haystack, List<Copies.Overlap> found) {
    Stretch seeker = sought.stretch;
    Probe[] probes = sought.probes;
    Map<Integer, Integer> votes = new HashMap<>();
    for (int n = 0; n < probes.length; n++) {
      int lag = probes[n].twin - (sought.first + n);
      if (probes[n].nearest < NEARER * probes[n].second
          && sharesNoise(probes[n], haystack)
          && votes.merge(lag, 1, Integer::sum) == IN_STEP) {
        IntStream.range(
                Math.max(seeker.first, haystack.first - lag),
                Math.min(seeker.end, haystack.end - lag))
            .mapToObj(feature ->
                new Copies.Overlap(
                    seeker.series.spot(feature), haystack.series.spot(feature + lag)))
            .distinct()
            .forEach(found::add);
      }
    }
  }
}
