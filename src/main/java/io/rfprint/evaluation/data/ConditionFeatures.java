package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** One method's features in one condition, or in several that are pooled, by device. */
@API(status = INTERNAL)
public final class ConditionFeatures implements Fold.Part<Sample> {
  private final Map<String, List<DeviceFeatures>> byDevice = new LinkedHashMap<>();
  private final Map<String, List<Sample>> samples = new HashMap<>();

  public ConditionFeatures(List<Map<String, DeviceFeatures>> conditions) {
    conditions.forEach(condition ->
        condition.forEach(
            (device, own) -> byDevice.computeIfAbsent(device, _ -> new ArrayList<>()).add(own)));
    byDevice.forEach((device, own) ->
        samples.put(device, Joined.of(own.stream().map(DeviceFeatures::samples).toList())));
  }

  @Override
  public List<String> devices() {
    return List.copyOf(byDevice.keySet());
  }

  /** Those of each device in each condition. */
  public Stream<DeviceFeatures> series() {
    return byDevice.values().stream().flatMap(List::stream);
  }

  @Override
  public List<Sample> of(String device) {
    return samples.getOrDefault(device, List.of());
  }

  /** One whose {@link #of} gives each device's features so changed. The rest stays as it is. */
  public ConditionFeatures map(UnaryOperator<List<Sample>> change) {
    ConditionFeatures changed = new ConditionFeatures(List.of());
    changed.byDevice.putAll(byDevice);
    samples.forEach((device, own) -> changed.samples.put(device, change.apply(own)));
    return changed;
  }

  /** The same with other features for each device. */
  ConditionFeatures with(Map<String, List<Sample>> others) {
    ConditionFeatures changed = map(own -> own);
    changed.samples.putAll(others);
    return changed;
  }

  public double[] snrsDb(String device) {
    return byDevice.getOrDefault(device, List.of()).stream()
        .flatMapToDouble(own -> Arrays.stream(own.snrsDb()))
        .toArray();
  }

  public double meanPower() {
    return perFeature(DeviceFeatures::summedPower);
  }

  public double limitedShare() {
    return perFeature(own -> (double) own.limited());
  }

  private double perFeature(ToDoubleFunction<DeviceFeatures> sum) {
    List<DeviceFeatures> all = series().toList();
    return all.stream().mapToDouble(sum).sum()
        / all.stream().mapToInt(own -> own.samples().size()).sum();
  }
}
