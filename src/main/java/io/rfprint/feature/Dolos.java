package io.rfprint.feature;

import io.rfprint.wifi.Preamble;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** DoLoS, as we reconstruct it: log |L-STF| − log |L-LTF| on the 12 tones that both use. */
public final class Dolos implements Method {
  @Override
  public String name() {
    return "dolos";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.SHORT, Part.LONG);
  }

  @Override
  public List<Integer> subcarriers() {
    return Preamble.SHORT_SUBCARRIERS;
  }

  @Override
  public double[] extract(Observation observation) {
    double[] ratios = amplitudes(observation.tones(Part.SHORT).over(observation.tones(Part.LONG)));
    Arrays.setAll(ratios, n -> Math.log(ratios[n]));
    return ratios;
  }
}
