package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.Likelihoods;
import io.rfprint.classify.Training;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * The sender's carrier less the receiver's. A crystal's error is a share of the carrier, so what is
 * scored is the offset that the same two crystals would have at 2412 MHz.
 */
@API(status = INTERNAL)
public record CarrierOffset() implements Method {
  private static final double USUAL_CARRIER_HZ = 2412e6;

  /** Twice what a fleet of B210s drifted by within hours. */
  private static final double LEAST_SPREAD = 0.1e-6;

  @Override
  public String name() {
    return "cfo";
  }

  @Override
  public String description() {
    return "The offset of the sender's carrier frequency from the receiver's.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public Set<Input> inputs() {
    return Set.of(Input.CARRIER_OFFSET);
  }

  @Override
  public List<String> valueNames() {
    return List.of("cfo_hz", "cfo_hz_at_2412_mhz");
  }

  @Override
  public double leastSpread(int value) {
    return value == 0 ? Double.POSITIVE_INFINITY : LEAST_SPREAD * USUAL_CARRIER_HZ;
  }

  @Override
  public boolean runsByDefault() {
    return false;
  }

  @Override
  public Training training() {
    return Likelihoods.ofValues(name(), MethodCalls.leastSpreads(this));
  }

  @Override
  public double[] extract(Observation observation) {
    double carrierHz = observation.carrierHz();
    double offsetHz = observation.cfoHz();
    return new double[] {
      offsetHz, Double.isNaN(carrierHz) ? offsetHz : offsetHz * USUAL_CARRIER_HZ / carrierHz
    };
  }
}
