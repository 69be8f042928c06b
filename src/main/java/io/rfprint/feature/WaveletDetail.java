package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Wavelet;
import io.rfprint.plugin.PluginName;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apiguardian.api.API;

/** WL, as we reconstruct it: the L-LTF's amplitudes, less their db6 approximation. */
public final class WaveletDetail implements Method {
  private final Method amplitudes;
  private final int levels;
  private final boolean unitGain;

  public WaveletDetail() {
    this(new Raw(), 1, false);
  }

  private WaveletDetail(Method amplitudes, int levels, boolean unitGain) {
    this.unitGain = unitGain;
    this.amplitudes = amplitudes;
    this.levels = levels;
  }

  @Override
  public String name() {
    return "wl";
  }

  @Override
  public String description() {
    return "The long training field's amplitudes, less their smooth wavelet approximation; a"
        + " reconstruction of WL.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public double[] extract(Observation observation) {
    double[] values = amplitudes.extract(observation);
    if (unitGain) {
      MathArrays.scaleInPlace(1 / StatUtils.mean(values), values);
    }
    return Wavelet.details(values, levels);
  }

  @Override
  public boolean multiplicative() {
    return false;
  }

  @Override
  public List<Integer> subcarriers() {
    return amplitudes.subcarriers();
  }

  @Override
  public Method on(ToneSet tones) {
    return new WaveletDetail(Objects.requireNonNull(amplitudes.on(tones)), levels, unitGain);
  }

  @Override
  public List<String> settings() {
    return List.of("levels");
  }

  @Override
  public Method with(String setting, String value) {
    return new WaveletDetail(
        amplitudes,
        PluginName.whole(setting, value, Wavelet.mostLevels(Tones.SUBCARRIERS.size())),
        unitGain);
  }

  /** Two senders' details can be subtracted only at the same received level. */
  @API(status = INTERNAL)
  public Method atUnitGain() {
    return new WaveletDetail(amplitudes, levels, true);
  }
}
