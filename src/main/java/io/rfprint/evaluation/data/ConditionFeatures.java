package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Sample;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** One method's features in one condition, or in several that are pooled, by device. */
@API(status = INTERNAL)
public final class ConditionFeatures {
  private final Map<String, List<DeviceFeatures>> byDevice = new LinkedHashMap<>();
  private boolean halved;

  public ConditionFeatures(List<Map<String, DeviceFeatures>> conditions) {
    conditions.forEach(
        condition ->
            condition.forEach(
                (device, own) ->
                    byDevice.computeIfAbsent(device, added -> new ArrayList<>()).add(own)));
  }

  public List<String> devices() {
    return List.copyOf(byDevice.keySet());
  }

  /** Those of each device in each condition. */
  public Stream<DeviceFeatures> series() {
    return byDevice.values().stream().flatMap(List::stream);
  }

  /** Empty for a device that was not heard. */
  public List<Sample> of(String device) {
    List<List<Sample>> parts =
        byDevice.getOrDefault(device, List.of()).stream().map(DeviceFeatures::samples).toList();
    List<Sample> all = joined(parts);
    return halved ? all.subList(0, Fold.cut(all.size())) : all;
  }

  /** One whose {@link #of} gives only the features that train within a condition. */
  public ConditionFeatures trainingHalves() {
    ConditionFeatures halves = new ConditionFeatures(List.of());
    halves.byDevice.putAll(byDevice);
    halves.halved = true;
    return halves;
  }

  /** None of them may be empty. */
  public static List<Sample> joined(List<List<Sample>> parts) {
    return parts.size() == 1 ? parts.get(0) : new Joined(parts);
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

  /** Lists, none of them empty, one after another. A copy would unpack them all. */
  private static final class Joined extends AbstractList<Sample> implements RandomAccess {
    private final List<List<Sample>> parts;
    private final int[] starts;

    Joined(List<List<Sample>> parts) {
      this.parts = parts;
      starts = new int[parts.size() + 1];
      for (int n = 0; n < parts.size(); n++) {
        starts[n + 1] = starts[n] + parts.get(n).size();
      }
    }

    @Override
    public Sample get(int index) {
      int found = Arrays.binarySearch(starts, Objects.checkIndex(index, size()));
      int part = found >= 0 ? found : -found - 2;
      return parts.get(part).get(index - starts[part]);
    }

    @Override
    public int size() {
      return starts[parts.size()];
    }
  }
}
