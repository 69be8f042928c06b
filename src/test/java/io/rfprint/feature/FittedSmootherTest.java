package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BadInputException;
import io.rfprint.dsp.Decibels;
import io.rfprint.wifi.Tones;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Ideal radios have a feature of 1 on every tone, so whatever else it holds is error. */
class FittedSmootherTest {
  private static final String FITTED = "wcr:smoothing=fitted";

  /** An echo 14 samples late, which is as long as TGn E. */
  private static final Tones LONG_CHANNEL = echo(14);

  @Test
  void followsAnEchoThatTheFixedSmoothingCutsOff() {
    assertThat(errorDb(FITTED, LONG_CHANNEL, LONG_CHANNEL)).isLessThan(-40);
    assertThat(errorDb("wcr", LONG_CHANNEL, LONG_CHANNEL)).isGreaterThan(-20);
    assertThat(errorDb("wcr:smoothing=fixed", LONG_CHANNEL, LONG_CHANNEL))
        .isEqualTo(errorDb("wcr", LONG_CHANNEL, LONG_CHANNEL));
  }

  @Test
  void takesMostOfTheNoiseOutOfAShortChannel() {
    SplittableRandom random = new SplittableRandom(1);
    Tones channel = echo(1);
    double sigma = 0.1;
    double sum = 0;
    for (int trial = 0; trial < 50; trial++) {
      Tones noisy =
          Tones.of(
              k -> channel.re(k) + sigma * random.nextGaussian(),
              k -> channel.im(k) + sigma * random.nextGaussian());
      sum += errorDb(FITTED, noisy, channel);
    }
    // Unsmoothed, the amplitudes would be off by sigma.
    assertThat(sum / 50).isLessThan(Decibels.ofPower(sigma * sigma / 4));
  }

  @Test
  void refusesAnotherSmoothing() {
    assertThatThrownBy(() -> Methods.named("wcr:smoothing=hard"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fitted");
  }

  private static Tones echo(int delay) {
    return Tones.of(
        k -> 1 + 0.3 * Math.cos(2 * Math.PI * k * delay / 64),
        k -> -0.3 * Math.sin(2 * Math.PI * k * delay / 64));
  }

  private static double errorDb(String method, Tones challenge, Tones reply) {
    Map<Part, Observation.Measurement> parts =
        Map.of(
            Part.CHALLENGE, Observation.Measurement.ordinary(challenge),
            Part.LONG, Observation.Measurement.ordinary(reply));
    double[] values =
        Methods.named(method).extract(new Observation(Path.of("x"), 0, null, null, null, 0, parts));
    return Decibels.ofPower(
        Arrays.stream(values).map(value -> (value - 1) * (value - 1)).average().orElseThrow());
  }
}
