package io.rfprint.feature;

import io.rfprint.dsp.Wavelet;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** WL, as we reconstruct it: the L-LTF's amplitudes, less their db6 approximation. */
public final class WaveletDetail implements Method {
  private final Method amplitudes;
  private final int levels;

  public WaveletDetail() {
    this(new Raw(), 1);
  }

  private WaveletDetail(Method amplitudes, int levels) {
    this.amplitudes = amplitudes;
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
    return Wavelet.details(amplitudes.extract(observation), levels);
  }

  @Override
  public List<Integer> subcarriers() {
    return amplitudes.subcarriers();
  }

  @Override
  public Method on(ToneSet tones) {
    return new WaveletDetail(Objects.requireNonNull(amplitudes.on(tones)), levels);
  }

  @Override
  public List<String> settings() {
    return List.of("levels");
  }

  @Override
  public Method with(String setting, String value) {
    return new WaveletDetail(
        amplitudes, PluginName.whole(setting, value, Wavelet.mostLevels(Tones.SUBCARRIERS.size())));
  }
}
