package io.rfprint.radio.emulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rfprint.Labs;
import io.rfprint.Signals;
import io.rfprint.feature.Feature;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Features against the filters that the emulated radios really have. */
class KnownHardwareTest {
  private static final String LINEAR_RADIOS =
      """
      seed: 7
      exchanges: 3
      radios:
        alice: {model: B210, hardware: {ideal: true}}
        device: {model: B210, hardware: {ideal: true, ripple: 10%%}}
      conditions:
        room: {channel: %s, line_of_sight: false, path_loss: 48 dB, snr: 200 dB, doppler: 0 Hz}
      """;

  @TempDir Path folder;

  private static double[] transmitOverReceive() {
    FrontEnd device =
        PhysicsTest.frontEnd(
            7,
            new RadioSetup("device", Model.B210, 2412e6),
            new Hardware("device", true, Map.of(Impairment.RIPPLE, 0.1)));
    double[] transmit = Signals.amplitudes(device.transmitFilter());
    double[] receive = Signals.amplitudes(device.receiveFilter());
    return Signals.standardised(
        IntStream.range(0, 52).mapToDouble(k -> transmit[k] / receive[k]).toArray());
  }

  private List<Feature> features(String method) {
    return Labs.features(folder, method);
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  void challengeResponseMethodsGiveTransmitOverReceiveFilterWhateverTheMultipath(Profile profile)
      throws IOException {
    Labs.capture(LINEAR_RADIOS.formatted(profile), folder);
    for (String method : List.of("rc", "pc", "cr")) {
      // In standard deviations of the feature, so 1% of the amplitude. A band-limited path's tails
      // reach past the guard interval at about −60 dB, which shows inside a deep fade.
      assertThat(features(method))
          .hasSize(3)
          .allSatisfy(feature ->
              assertThat(feature.values())
                  .as(method)
                  .containsExactly(transmitOverReceive(), within(0.1)));
    }
    assertThat(features("rc"))
        .allSatisfy(feature -> assertThat(feature.power()).isCloseTo(2, within(1e-5)));
  }

  @Test
  void aLinearTransmitterHasNoShortLongFingerprint() throws IOException {
    Labs.capture(LINEAR_RADIOS.formatted("B"), folder);
    Method method = Methods.named("sl");
    assertThat(features("sl"))
        .isNotEmpty()
        .allSatisfy(feature ->
            assertThat(method.extract(feature.observation()))
                .containsExactly(
                    DoubleStream.generate(() -> 1).limit(12).toArray(), within(0.002)));
  }

  @Property(tries = 20, seed = "1")
  void rippleHasTheSizeThatWasSet(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 0.3) double ripple) {
    FrontEnd radio =
        PhysicsTest.frontEnd(
            seed,
            new RadioSetup("a", Model.N210, 2412e6),
            new Hardware("a", true, Map.of(Impairment.RIPPLE, ripple)));
    double[] amplitudes = Signals.amplitudes(radio.transmitFilter());
    double mean = Arrays.stream(amplitudes).average().orElseThrow();
    double variance =
        Arrays.stream(amplitudes).map(a -> (a - mean) * (a - mean)).average().orElseThrow();
    assertThat(Math.sqrt(variance) / mean).isCloseTo(ripple, withinPercentage(1));
  }
}
