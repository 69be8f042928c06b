package io.rfprint.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds copies whose values have changed a little, as when a file was resampled, rounded, or cut at
 * another phase of the resampler. Such a frame still has its original's noise, so it lies far
 * nearer to that than to any other frame. Two stretches that overlap share the first frames of one
 * of them, so only those are sought.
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

  /** One of a stretch's first features, and the nearest two that it has met in another stretch. */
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
    List<Probe[]> probes = stretches.stream().map(NearCopies::probes).toList();
    List<Copies.Overlap> found = new ArrayList<>();
    for (int searched = 0; searched < stretches.size(); searched++) {
      Stretch haystack = stretches.get(searched);
      List<Integer> seekers =
          haystack.end - haystack.first < FEWEST_FEATURES
              ? List.of()
              : seekers(searched, stretches, probes);
      search(
          haystack,
          seekers.stream().flatMap(n -> Arrays.stream(probes.get(n))).toArray(Probe[]::new));
      for (int seeker : seekers) {
        addOverlaps(stretches.get(seeker), probes.get(seeker), haystack, found);
      }
    }
    return found;
  }

  private static Probe[] probes(Stretch stretch) {
    return stretch
        .series
        .features()
        .samples()
        .subList(stretch.first, Math.min(stretch.end, stretch.first + PROBES))
        .stream()
        .map(sample -> new Probe(sample.values()))
        .toArray(Probe[]::new);
  }

  /** The other stretches; of very many, those that begin most like this one. */
  private static List<Integer> seekers(
      int searched, List<Stretch> stretches, List<Probe[]> probes) {
    double[] own = probes.get(searched)[0].values;
    double[] distances =
        probes.stream().mapToDouble(first -> MathArrays.distance(own, first[0].values)).toArray();
    return IntStream.range(0, stretches.size())
        .filter(n -> n != searched)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> distances[n]))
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

  private static void addOverlaps(
      Stretch seeker, Probe[] probes, Stretch haystack, List<Copies.Overlap> found) {
    Map<Integer, Integer> votes = new HashMap<>();
    for (int n = 0; n < probes.length; n++) {
      int lag = probes[n].twin - (seeker.first + n);
      if (probes[n].nearest < NEARER * probes[n].second
          && votes.merge(lag, 1, Integer::sum) == IN_STEP) {
        IntStream.range(
                Math.max(seeker.first, haystack.first - lag),
                Math.min(seeker.end, haystack.end - lag))
            .mapToObj(
                feature ->
                    new Copies.Overlap(
                        seeker.series.spot(feature), haystack.series.spot(feature + lag)))
            .distinct()
            .forEach(found::add);
      }
    }
  }
}
