package io.rfprint.evaluation.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Recording;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Sample;
import io.rfprint.evaluation.Drift;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.evaluation.data.FrameTimes;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Cuts each device's frames in each condition into stretches, and measures their {@link Drift}. */
@API(status = INTERNAL)
public final class Stretches {
  private static final int FEWEST_FRAMES = 100;
  private static final int MOST_IN_A_CONDITION = 8;

  private record Cut(String device, String condition, DeviceFeatures own, int from, int to) {
    List<Sample> samples() {
      return own.samples().subList(from, to);
    }

    /** The means of its even and of its odd frames; none if it has only one. */
    List<Sample> halves() {
      List<Sample> all = samples();
      return IntStream.range(0, all.size() < 2 ? 0 : 2)
          .mapToObj(half ->
              Centroid.weighted(
                  IntStream.iterate(half, n -> n < all.size(), n -> n + 2)
                      .mapToObj(all::get)
                      .toList()))
          .toList();
    }

    SummaryStatistics of(ToDoubleBiFunction<String, Long> ofFrame) {
      SummaryStatistics values = new SummaryStatistics();
      List<Integer> starts = own.starts();
      for (int n = from; n < to; n++) {
        values.addValue(ofFrame.applyAsDouble(own.file(n), (long) starts.get(n)));
      }
      return values;
    }

    double mean(ToDoubleBiFunction<String, Long> ofFrame) {
      return of(ofFrame).getMean();
    }
  }

  private final LabelledFeatures features;
  private final List<Condition> conditions;
  private final FrameTimes times;
  private final boolean sensor;

  private Stretches(LabelledFeatures features, List<Condition> conditions, FrameTimes times) {
    this.features = features;
    this.conditions = conditions;
    this.times = times;
    // A sensor's reading and a room's temperature must not share an axis.
    sensor = times.varies(FrameTimes.Moment::sensorC);
  }

  /**
   * Null unless the frames' times or temperatures vary. {@code methods} were read from the dataset.
   */
  public static @Nullable Drift drift(
      Dataset dataset,
      LabelledFeatures features,
      List<Method> methods,
      List<Condition> conditions,
      Progress progress) {
    FrameTimes times = new FrameTimes(dataset, progress);
    Stretches stretches = new Stretches(features, conditions, times);
    if (methods.isEmpty()
        || !(stretches.sensor
            || times.varies(FrameTimes.Moment::roomC)
            || (times.shareAClock() && times.varies(FrameTimes.Moment::seconds)))) {
      return null;
    }
    Map<String, List<Drift.Stretch>> fingerprints = new LinkedHashMap<>();
    methods.forEach(method -> fingerprints.put(method.name(), stretches.distances(method)));
    return new Drift(stretches.sensor, stretches.carrier(dataset, methods.get(0)), fingerprints);
  }

  private List<Drift.Stretch> carrier(Dataset dataset, Method method) {
    if (!Observations.hold(dataset, Method.Input.CARRIER_OFFSET)
        || dataset.entries().stream().anyMatch(one -> Recording.isPipe(one.recording().path()))) {
      return List.of();
    }
    Map<String, Map<Long, Double>> offsetsHz = new HashMap<>();
    Observations.forEach(
        dataset,
        Set.of(Method.Input.CARRIER_OFFSET),
        frame ->
            offsetsHz
                .computeIfAbsent(frame.file().toString(), _ -> new HashMap<>())
                .put(frame.start(), frame.cfoHz()),
        Progress.SILENT);
    List<Drift.Stretch> stretches = new ArrayList<>();
    for (Cut cut : cuts(method)) {
      SummaryStatistics hz =
          cut.of((file, start) ->
              offsetsHz.getOrDefault(file, Map.of()).getOrDefault(start, Double.NaN));
      stretches.add(stretch(cut, method, hz.getMean(), Math.sqrt(hz.getVariance() / hz.getN())));
    }
    return List.copyOf(stretches);
  }

  private List<Drift.Stretch> distances(Method method) {
    List<Cut> cuts = cuts(method);
    Map<String, Cut> first = new LinkedHashMap<>();
    cuts.forEach(cut -> first.putIfAbsent(cut.device, cut));
    double[] units = units(method, first.values());
    Map<String, List<Sample>> origins = new LinkedHashMap<>();
    first.forEach((device, cut) -> origins.put(device, cut.halves()));
    List<List<Sample>> all = List.copyOf(origins.values());
    double typical =
        new Median()
            .evaluate(
                IntStream.range(0, all.size())
                    .boxed()
                    .flatMapToDouble(n ->
                        all.subList(0, n).stream()
                            .mapToDouble(other -> distance(all.get(n), other, units)))
                    .toArray());
    return cuts.stream()
        .map(cut ->
            stretch(
                cut,
                method,
                typical > 0
                    ? distance(cut.halves(), Objects.requireNonNull(origins.get(cut.device)), units)
                        / typical
                    : Double.NaN,
                Double.NaN))
        .toList();
  }

  /** Named values have units of their own, so each is measured in its spread over those frames. */
  private static double[] units(Method method, Collection<Cut> cuts) {
    double[] units = new double[Methods.size(method)];
    Arrays.fill(units, 1);
    for (int n = 0; n < method.valueNames().size(); n++) {
      SummaryStatistics spread = new SummaryStatistics();
      for (Cut cut : cuts) {
        for (Sample sample : cut.samples()) {
          spread.addValue(sample.values()[n]);
        }
      }
      units[n] = spread.getStandardDeviation() > 0 ? spread.getStandardDeviation() : 1;
    }
    return units;
  }

  /**
   * The rms difference of two stretches, in which each value counts by its weight. The two halves'
   * differences are multiplied, so that their independent noise adds nothing to the square.
   */
  private static double distance(List<Sample> one, List<Sample> other, double[] units) {
    if (one.isEmpty() || other.isEmpty()) {
      return Double.NaN;
    }
    double products = 0;
    double weights = 0;
    for (int n = 0; n < units.length; n++) {
      double weight = 1 / (1 / one.get(0).weight(n) + 1 / other.get(0).weight(n));
      double even = one.get(0).values()[n] - other.get(0).values()[n];
      double odd = one.get(1).values()[n] - other.get(1).values()[n];
      products += weight * even * odd / (units[n] * units[n]);
      weights += weight;
    }
    return Math.sqrt(Math.max(0, products / weights));
  }

  private List<Cut> cuts(Method method) {
    List<Cut> cuts = new ArrayList<>();
    for (Condition condition : conditions) {
      features
          .byDevice(method.name(), condition)
          .forEach((device, own) -> {
            int size = own.samples().size();
            int count =
                Math.max(
                    1,
                    Math.min(
                        Math.min(MOST_IN_A_CONDITION, size),
                        size * method.frames() / FEWEST_FRAMES));
            for (int n = 0; n < count; n++) {
              cuts.add(
                  new Cut(device, condition.name(), own, n * size / count, (n + 1) * size / count));
            }
          });
    }
    Map<Cut, Double> seconds = cuts.stream().collect(Collectors.toMap(cut -> cut, this::seconds));
    cuts.sort(Comparator.comparing(cut -> Objects.requireNonNull(seconds.get(cut))));
    return cuts;
  }

  private double seconds(Cut cut) {
    return times.shareAClock()
        ? cut.mean((file, start) -> times.at(file, start).seconds()) - times.earliestSeconds()
        : Double.NaN;
  }

  private Drift.Stretch stretch(Cut cut, Method method, double value, double standardError) {
    return new Drift.Stretch(
        cut.device,
        cut.condition,
        (cut.to - cut.from) * method.frames(),
        seconds(cut),
        cut.mean((file, start) ->
            sensor ? times.at(file, start).sensorC() : times.at(file, start).roomC()),
        value,
        standardError);
  }
}
