package org.example;

import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import java.util.Arrays;
import java.util.Set;

/** RC in logarithms, where the responses of the two radios add. rfprint normalises the values. */
public final class LogRc implements Method {
  @Override
  public String name() {
    return "log-rc";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.RC);
  }

  @Override
  public double[] extract(Observation observation) {
    return Arrays.stream(amplitudes(observation.tones(Part.RC))).map(Math::log).toArray();
  }
}
