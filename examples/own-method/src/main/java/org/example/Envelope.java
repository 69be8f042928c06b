package org.example;

import io.rfprint.dsp.Samples;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The amplitude in each 0.8 microseconds of the preamble, over that of them all. */
public final class Envelope implements Method {
  private static final int STEP = 16;
  private static final int STEPS = 20;

  @Override
  public String name() {
    return "envelope";
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public Set<Input> inputs() {
    return Set.of(Input.SAMPLES);
  }

  @Override
  public List<String> valueNames() {
    return IntStream.range(0, STEPS).mapToObj(n -> "from_" + n * STEP).toList();
  }

  @Override
  public double[] extract(Observation observation) {
    Samples samples = observation.samples();
    if (samples.length() < STEP * STEPS) {
      // A feature with NaN is left out, and counted.
      return IntStream.range(0, STEPS).mapToDouble(n -> Double.NaN).toArray();
    }
    double whole = samples.slice(0, STEP * STEPS).power();
    return IntStream.range(0, STEPS)
        .mapToDouble(n -> Math.sqrt(samples.slice(n * STEP, STEP).power() / whole))
        .toArray();
  }
}
