package io.rfprint.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** DoLoS, as we reconstruct it: log |L-STF| − log |L-LTF| on the 12 tones that both use. */
public final class Dolos implements Method {
  private static final Method RATIO = new ShortLong();

  @Override
  public String name() {
    return "dolos";
  }

  @Override
  public String description() {
    return "The logarithm of the short training field over the long one; a reconstruction of"
        + " DoLoS.";
  }

  @Override
  public Set<Part> needs() {
    return RATIO.needs();
  }

  @Override
  public boolean multiplicative() {
    return false;
  }

  @Override
  public List<Integer> subcarriers() {
    return RATIO.subcarriers();
  }

  @Override
  public double[] extract(Observation observation) {
    double[] ratios = RATIO.extract(observation);
    Arrays.setAll(ratios, n -> Math.log(ratios[n]));
    return ratios;
  }
}
