package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.classify.Sample;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tempering;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemperedRcTest {
  /** Two paths, of which the first comes 3.3 samples late. They fade by 12 dB against the peak. */
  private static Tones channel(int echoDelay) {
    IntToDoubleFunction first = k -> -2 * Math.PI * k * 3.3 / 64;
    IntToDoubleFunction echo = k -> first.applyAsDouble(k) - 2 * Math.PI * k * echoDelay / 64;
    return Tones.of(
        k -> 0.05 * Math.cos(first.applyAsDouble(k)) + 0.03 * Math.cos(echo.applyAsDouble(k)),
        k -> 0.05 * Math.sin(first.applyAsDouble(k)) + 0.03 * Math.sin(echo.applyAsDouble(k)));
  }

  /** What arrives of the precoded symbols if the radios are ideal. */
  private static Tones arriving(Tones channel) {
    Tones sent = new Tempering().reply(channel).atUnitPower();
    return sent.over(Tones.of(k -> 1, k -> 0).over(channel));
  }

  private static Observation.Measurement shaped(Tones tones, IntToDoubleFunction gain) {
    return Observation.Measurement.ordinary(
        Tones.of(
            k -> tones.re(k) * gain.applyAsDouble(k), k -> tones.im(k) * gain.applyAsDouble(k)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 14})
  void theDeviceCancelsThePhaseAndTempersTheAmplitude(int echoDelay) {
    Tones channel = channel(echoDelay);
    Tones arriving = arriving(channel);
    IntToDoubleFunction expected =
        k -> channel.amplitude(k) / Math.sqrt(channel.power(k) / channel.meanPower() + 0.1);
    double scale = arriving.re(1) / expected.applyAsDouble(1);
    for (int k : Tones.SUBCARRIERS) {
      assertThat(arriving.re(k) / expected.applyAsDouble(k) / scale).isCloseTo(1, within(0.02));
      assertThat(arriving.im(k) / arriving.re(k)).isCloseTo(0, within(0.02));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.12", "5, 0.12", "14, 0.2", "2, 2.9"})
  void aliceFindsTheFingerprintWhateverTheChannel(int echoDelay, double radiansPerTone) {
    IntToDoubleFunction fingerprint = k -> 1 + 0.05 * Math.cos(radiansPerTone * k);
    Tones channel = channel(echoDelay);
    Map<Part, Observation.Measurement> parts =
        Map.of(
            Part.LONG, shaped(channel, fingerprint),
            Part.TRC, shaped(arriving(channel), fingerprint));
    Sample sample =
        Methods.named("trc").sample(new Observation(Path.of("x"), 0, null, null, null, 0, parts));
    double[] ratios =
        Tones.SUBCARRIERS.stream()
            .mapToDouble(k -> sample.values()[Tones.index(k)] / fingerprint.applyAsDouble(k))
            .toArray();
    assertThat(Math.sqrt(StatUtils.variance(ratios)))
        .as("the rms error, where the fingerprint's own rms is 0.035")
        .isLessThan(0.015);
    assertThat(sample.weight(Tones.index(32 / echoDelay)))
        .as("in a fade")
        .isLessThan(sample.weight(Tones.index(1)) / 2);
  }

  /** Left in, an image of 5% would move the amplitudes by 3.5% rms or more. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void theDevicesIqImageIsNotTakenForAFingerprint(int echoDelay) {
    Tones channel = channel(echoDelay);
    Tones sent = new Tempering().reply(channel).times(Preamble.LONG).atUnitPower();
    Tones mixed =
        Tones.of(
            k -> sent.re(k) + 0.03 * sent.re(-k) + 0.04 * sent.im(-k),
            k -> sent.im(k) + 0.04 * sent.re(-k) - 0.03 * sent.im(-k));
    Map<Part, Observation.Measurement> parts =
        Map.of(
            Part.LONG, Observation.Measurement.ordinary(channel),
            Part.TRC, Observation.Measurement.ordinary(mixed.over(Preamble.LONG.over(channel))));
    double[] values =
        Methods.named("trc").extract(new Observation(Path.of("x"), 0, null, null, null, 0, parts));
    assertThat(Math.sqrt(StatUtils.variance(values))).isLessThan(0.005);
  }
}
