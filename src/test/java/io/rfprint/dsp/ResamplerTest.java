package io.rfprint.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResamplerTest {
  private static final double MINUS_60_DB = 1e-3;

  @ParameterizedTest
  @CsvSource({"25e6,20e6", "20e6,25e6", "30.72e6,20e6", "100e6,20e6", "23456789,20e6"})
  void theOutermostSubcarrierKeepsItsAmplitudeAndTiming(double from, double to) {
    Samples output = resample(tone(8.125e6 / from, 40_000), from, to);
    Samples expected = tone(8.125e6 / to, output.length());

    assertThat(output.length()).isEqualTo((int) Math.ceil(40_000 * to / from));
    expected.scale(-1);
    output.add(expected, 0);
    assertThat(output.slice(100, output.length() - 200).peak()).isLessThan(MINUS_60_DB);
  }

  @Test
  void whatWouldAliasOntoASubcarrierIsRemoved() {
    Samples output = resample(tone(11.875e6 / 25e6, 5000), 25e6, 20e6);

    assertThat(output.slice(100, 3800).peak()).isLessThan(MINUS_60_DB);
  }

  private static Samples tone(double cyclesPerSample, int length) {
    Samples tone = new Samples(length);
    for (int n = 0; n < length; n++) {
      tone.i()[n] = (float) Math.cos(2 * Math.PI * cyclesPerSample * n);
      tone.q()[n] = (float) Math.sin(2 * Math.PI * cyclesPerSample * n);
    }
    return tone;
  }

  private static Samples resample(Samples input, double from, double to) {
    Resampler resampler = new Resampler(input.stream(), from, to);
    Samples output = new Samples(2 * input.length());
    int filled = 0;
    for (int count = 0; count != SampleStream.END; count = resampler.read(output, filled, 777)) {
      filled += count;
    }
    return output.slice(0, filled);
  }
}
