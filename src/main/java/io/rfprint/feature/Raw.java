package io.rfprint.feature;

import java.util.Set;

/** RAW (eq. 21): the L-LTF as received, channel and all. */
public final class Raw implements Method {
  @Override
  public String name() {
    return "raw";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public double[] extract(Observation observation) {
    return amplitudes(observation.tones(Part.LONG));
  }
}
