package io.rfprint.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolyphaseTest {
  @ParameterizedTest
  @CsvSource({
    "25, 20",
    "20, 25",
    "40, 20",
    "30.72, 20",
    "56, 20",
    "61.44, 20",
    "122.88, 20",
    "33.333, 20"
  })
  void aToneComesOutAtTheNewRateInBlocksOfAnyLength(double from, double to) {
    RateChange change = new RateChange(from * 1e6, to * 1e6);
    Polyphase filter = new Polyphase(change);
    long first = -7;
    for (int count : List.of(1, 3, 290, 2, 291, 1001, 64)) {
      long time = change.inputAt(first) - change.reach();
      Samples input =
          new Samples((int) (change.inputAt(first + count - 1) + change.reach() + 1 - time));
      for (int n = 0; n < input.length(); n++) {
        input.set(
            n, (float) Math.cos(20 * (time + n) / from), (float) Math.sin(20 * (time + n) / from));
      }
      Samples output = new Samples(count);
      filter.convert(input, time, first, output, count);
      for (int n = 0; n < count; n++, first++) {
        assertThat(
                Math.hypot(
                    output.i()[n] - Math.cos(20 * first / to),
                    output.q()[n] - Math.sin(20 * first / to)))
            .isLessThan(1e-3);
      }
    }
  }

  /** Beyond what an output needs, a window's buffer holds whatever was there before. */
  @ParameterizedTest
  @ValueSource(doubles = {20.48e6, 25e6, 30.72e6, 56e6, 61.44e6, 100e6, 122.88e6})
  void anOutputIsThePlainSumWhicheverBlockItIsInAndWhateverLiesBeyondItsReach(double rateHz) {
    RateChange change = new RateChange(rateHz, 20e6);
    Polyphase filter = new Polyphase(change);
    Samples air = Signals.noise(20_000, 1, 1);
    Samples plain = change.window(100, 2000, (time, length) -> air.slice((int) time, length));
    Samples whole = new Samples(2000);
    filter.convert(air, 0, 100, whole, 2000);
    assertThat(whole.i()).containsExactly(plain.i(), within(2e-6f));
    assertThat(whole.q()).containsExactly(plain.q(), within(2e-6f));
    for (int at = 0, count = 1; at + count <= 2000; at += count++) {
      int from = (int) change.inputAt(100 + at) - change.reach() + 1;
      int end = (int) change.inputAt(100 + at + count - 1) + change.reach() + 1;
      Samples fenced = new Samples(air.length());
      Arrays.fill(fenced.i(), Float.NaN);
      air.copyTo(from, fenced, from, end - from);
      Samples part = new Samples(count);
      filter.convert(fenced, 0, 100 + at, part, count);
      assertThat(part.i()).containsExactly(whole.slice(at, count).i());
    }
  }
}
