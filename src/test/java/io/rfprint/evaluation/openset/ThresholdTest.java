package io.rfprint.evaluation.openset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThresholdTest {
  /** 99 scores, a tenth of a decibel apart. */
  private static double[] from(double lowest) {
    return IntStream.range(0, 99).mapToDouble(n -> lowest + 0.1 * n).toArray();
  }

  /** A further decision falls below the tenth lowest of 99 with a chance of 10 in 100. */
  @Test
  void itRejectsTheAskedShareOfFurtherDecisions() {
    Threshold threshold = Threshold.rejecting(0.1, from(20), List.of());
    assertThat(threshold.db()).isCloseTo(20.9, within(0.001));
    assertThat(threshold.falseRejection()).isEqualTo(9.0 / 99);
    assertThat(threshold.falseAcceptance()).isNull();
  }

  @Test
  void inAGapItKeepsAQuarterFreeOnEachSide() {
    Threshold threshold = Threshold.between(0.01, 0.01, from(29.8), List.of(from(0)));
    assertThat(threshold.db()).isBetween(14.8, 24.8);
    assertThat(threshold.falseRejection()).isZero();
    assertThat(threshold.falseAcceptance()).isZero();
  }

  @Test
  void withoutAGapItKeepsTheStrangersOut() {
    Threshold threshold = Threshold.between(0.01, 0.01, from(5), List.of(from(0)));
    assertThat(threshold.room()).isZero();
    assertThat(threshold.falseAcceptance()).isZero();
    assertThat(threshold.falseRejection()).isEqualTo(49.0 / 99);
  }

  @Test
  void onePercentTakesNinetyNineDecisions() {
    assertThat(Threshold.shows(0.01, 99)).isTrue();
    assertThat(Threshold.shows(0.01, 98)).isFalse();
  }
}
