package io.rfprint.feature;

import java.util.Set;

/** CR (eq. 12): what Alice received over what the device received. */
public final class ChallengeResponse implements Method {
  @Override
  public String name() {
    return "cr";
  }

  @Override
  public String description() {
    return "The reply as Alice received it over the challenge as the device received it, which the"
        + " device reports over a side link.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG, Part.CHALLENGE);
  }

  @Override
  public double[] extract(Observation observation) {
    return amplitudes(observation.tones(Part.LONG).over(observation.tones(Part.CHALLENGE)));
  }
}
