package io.rfprint.evaluation;

import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.util.ResizableDoubleArray;

/**
 * One method's features in one condition: each device's, in the order in which they were received.
 */
final class ConditionFeatures {
  private final Map<String, List<Sample>> byDevice = new LinkedHashMap<>();
  private final Map<String, ResizableDoubleArray> snrsDb = new HashMap<>();
  private long frames;
  private double power;
  private long limited;

  void add(String device, FeatureRow row) {
    byDevice.computeIfAbsent(device, added -> new PackedSamples(row.sample())).add(row.sample());
    snrsDb.computeIfAbsent(device, added -> new ResizableDoubleArray()).addElement(row.snrDb());
    frames++;
    power += row.power();
    limited += row.limited() ? 1 : 0;
  }

  void remove(Set<String> devices) {
    byDevice.keySet().removeAll(devices);
  }

  List<String> devices() {
    return List.copyOf(byDevice.keySet());
  }

  /** Empty for a device that was not heard. */
  List<Sample> of(String device) {
    return byDevice.getOrDefault(device, List.of());
  }

  double[] snrsDb(String device) {
    return Objects.requireNonNull(snrsDb.get(device)).getElements();
  }

  double meanPower() {
    return power / frames;
  }

  double limitedShare() {
    return (double) limited / frames;
  }
}
