package io.rfprint.feature;

import io.rfprint.dsp.Wavelet;
import java.util.List;
import java.util.Set;

/** WL, as we reconstruct it: the L-LTF's amplitudes, less their db6 approximation. */
public final class WaveletDetail implements Method {
  private final int levels;

  public WaveletDetail() {
    this(1);
  }

  private WaveletDetail(int levels) {
    this.levels = levels;
  }

  @Override
  public String name() {
    return "wl";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public double[] extract(Observation observation) {
    return Wavelet.details(amplitudes(observation.tones(Part.LONG)), levels);
  }

  @Override
  public List<String> settings() {
    return List.of("levels");
  }

  @Override
  public Method with(String setting, String value) {
    return new WaveletDetail(
        Configured.whole(setting, value, Wavelet.mostLevels(subcarriers().size())));
  }
}
