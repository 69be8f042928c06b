package io.rfprint.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolyphaseTest {
  @ParameterizedTest
  @CsvSource({"25, 20", "20, 25", "40, 20", "30.72, 20"})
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
}
