package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.evaluation.openset.Alarms;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AlarmsTest {
  private static long raised(Alarms alarms, String sender, int decisions, IntPredicate mismatch) {
    return IntStream.range(0, decisions)
        .filter(n -> alarms.raisedBy(sender, mismatch.test(n)))
        .count();
  }

  @Test
  void strayRejectionsRaiseNoneAndAForgerAmongTheOwnersFramesRaisesOne() {
    Alarms alarms = new Alarms(1);

    assertThat(raised(alarms, "a", 100_000, n -> n % 20 == 0)).isZero();
    assertThat(raised(alarms, "a", 100_000, n -> n % 3 == 0)).isOne();
    assertThat(raised(alarms, "b", 100, n -> true)).isOne();
  }

  @Test
  void aForgerThatComesBackAfterALongCalmRaisesAnother() {
    assertThat(raised(new Alarms(100), "a", 1000, n -> n % 500 < 10)).isEqualTo(2);
  }
}
