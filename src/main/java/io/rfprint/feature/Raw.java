package io.rfprint.feature;

import io.rfprint.wifi.ToneSet;
import java.util.List;
import java.util.Set;

/** RAW (eq. 21): the training field as received, channel and all. */
public final class Raw implements Method {
  private final ToneSet tones;

  public Raw() {
    this(ToneSet.LEGACY);
  }

  private Raw(ToneSet tones) {
    this.tones = tones;
  }

  @Override
  public String name() {
    return "raw";
  }

  @Override
  public String description() {
    return "The amplitudes of the preamble's long training field as received, channel and all.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public List<Integer> subcarriers() {
    return tones.subcarriers();
  }

  @Override
  public Method on(ToneSet other) {
    return new Raw(other);
  }

  @Override
  public double[] extract(Observation observation) {
    return observation.measured().on(tones).amplitudes();
  }
}
