package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.BadInputException;
import io.rfprint.Signals;
import io.rfprint.classify.Sample;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  private static Observation observe(Map<Part, Tones> tones) {
    Map<Part, Observation.Measurement> parts = new EnumMap<>(Part.class);
    tones.forEach((part, own) -> parts.put(part, Observation.Measurement.ordinary(own)));
    return new Observation(Path.of("a"), 0, "a", null, null, 30, parts);
  }

  private static Tones real(IntToDoubleFunction bySubcarrier) {
    return Tones.of(bySubcarrier, k -> 0);
  }

  /** Two paths, of which the later is {@code echo} times the first, {@code delay} samples late. */
  private static Tones through(double echo, double delay, IntToDoubleFunction ripple) {
    IntFunction<Complex> tone =
        k ->
            new Complex(0, -2 * Math.PI * k * 2 / 64)
                .exp()
                .multiply(echo)
                .add(1)
                .multiply(new Complex(0, 1 - 2 * Math.PI * k * delay / 64).exp())
                .multiply(ripple.applyAsDouble(k));
    return Tones.of(k -> tone.apply(k).getReal(), k -> tone.apply(k).getImaginary());
  }

  /** The expected values are PyWavelets', from wavedec and waverec. */
  @ParameterizedTest
  @CsvSource({
    "wl, 0.3657763217, -0.6890676551, -0.1305937001, -0.1312008496, -0.4896748807",
    "WL: levels = 2, 0.2316551146, -0.6153057242, 0.0183743193, 0.4809498274, -0.2367467599"
  })
  void wlIsTheDb6Detail(String name, double a, double b, double c, double d, double e) {
    double[] values =
        Methods.named(name)
            .extract(
                observe(
                    Map.of(Part.LONG, real(k -> Math.sqrt((Tones.index(k) + 1) * 7 % 11 + 1)))));
    assertThat(new double[] {values[0], values[1], values[25], values[50], values[51]})
        .containsExactly(new double[] {a, b, c, d, e}, within(1e-9));
  }

  @Test
  void dolosAveragesLogarithmsBeforeItNormalises() {
    Extractor extractor = new Extractor(Methods.named("dolos:frames=2"));
    Tones channel = real(k -> 30 + k);
    assertThat(
            extractor.add(
                observe(
                    Map.of(
                        Part.LONG, channel, Part.SHORT, real(k -> (30 + k) * Math.exp(k / 10.0))))))
        .isNull();
    assertThat(
            extractor
                .add(
                    observe(
                        Map.of(
                            Part.LONG,
                            channel,
                            Part.SHORT,
                            real(k -> (30 + k) * Math.exp(k * k / 100.0)))))
                .values())
        .containsExactly(
            Signals.standardised(
                Preamble.SHORT_SUBCARRIERS.stream().mapToDouble(k -> 10 * k + k * k).toArray()),
            within(1e-9));
  }

  @Test
  void wcrGivesTheRippleAndWeightsEachToneByTheChannelsPower() {
    IntToDoubleFunction ripple = k -> 1 + 0.1 * (k % 2 == 0 ? 1 : -1);
    Tones channel = through(0.3, 5, k -> 7);
    Sample sample =
        Methods.named("wcr")
            .sample(observe(Map.of(Part.CHALLENGE, channel, Part.LONG, through(0.3, -3, ripple))));
    for (int k : Tones.SUBCARRIERS) {
      assertThat(sample.values()[Tones.index(k)]).isCloseTo(ripple.applyAsDouble(k), within(0.04));
      assertThat(sample.weight(Tones.index(k)))
          .isCloseTo(channel.power(k) / channel.meanPower(), within(0.04));
    }
  }

  @Test
  void microIgnoresGainAndTimingAndShowsOneTonesError() {
    Method micro = Methods.named("micro");
    IntToDoubleFunction ripple = k -> 1 + 0.01 * Math.sin(k * k);
    double[] first = micro.extract(observe(Map.of(Part.LONG, through(0.3, 0, ripple))));
    assertThat(
            micro.extract(
                observe(Map.of(Part.LONG, through(0.3, 9.5, k -> 1e4 * ripple.applyAsDouble(k))))))
        .containsExactly(first, within(1e-8));
    assertThat(
            new PearsonsCorrelation()
                .correlation(
                    Arrays.copyOf(first, 52),
                    Tones.SUBCARRIERS.stream().mapToDouble(ripple::applyAsDouble).toArray()))
        .isGreaterThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"micro", "wcr", "wrc", "trc", "dolos", "wl"})
  void silenceGivesNoFeature(String name) {
    Observation silence =
        observe(
            Arrays.stream(Part.values())
                .collect(Collectors.toMap(part -> part, part -> real(k -> 0))));
    assertThat(new Extractor(Methods.named(name)).add(silence)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "wl:levels=3, from 1 to 2",
    "wl:level=2, \"levels\"?",
    "rc:levels=2, no setting of rc",
    "wl:2, as in wl:levels=2",
    "rc:classifier=tree, no classifier",
    "rc:shrinkage=2, between 0 and 1",
    "rc:frames=0, from 1 to"
  })
  void aWrongSettingIsExplained(String name, String message) {
    assertThatThrownBy(() -> Methods.named(name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
