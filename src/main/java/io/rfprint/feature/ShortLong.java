package io.rfprint.feature;

import io.rfprint.wifi.Preamble;
import java.util.List;
import java.util.Set;

/** SL (eq. 9): L-STF over L-LTF. The channel cancels, and with it every linear filter. */
public final class ShortLong implements Method {
  @Override
  public String name() {
    return "sl";
  }

  @Override
  public String description() {
    return "The preamble's short training field over its long one, which cancels the channel and"
        + " leaves the transmitter's distortion.";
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
    return amplitudes(observation.tones(Part.SHORT).over(observation.tones(Part.LONG)));
  }
}
