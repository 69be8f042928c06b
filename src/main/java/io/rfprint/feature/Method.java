package io.rfprint.feature;

import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A way to turn an observation into a feature vector. To add one, implement this in a public class
 * with a public constructor, and name the class in {@code
 * META-INF/services/io.rfprint.feature.Method}. A method must keep no state between calls.
 */
public interface Method {
  /** Its name on the command line, in lower case. */
  String name();

  /** The parts that {@link #extract} reads. */
  Set<Part> needs();

  /** The subcarrier of each value in the feature, lowest first. */
  default List<Integer> subcarriers() {
    return Tones.SUBCARRIERS;
  }

  /** The value on each of {@link #subcarriers}, before normalisation. */
  double[] extract(Observation observation);

  /** The amplitude of {@code tones} on each of {@link #subcarriers}. */
  default double[] amplitudes(Tones tones) {
    List<Integer> subcarriers = subcarriers();
    double[] amplitudes = new double[subcarriers.size()];
    Arrays.setAll(amplitudes, n -> tones.amplitude(subcarriers.get(n)));
    return amplitudes;
  }
}
