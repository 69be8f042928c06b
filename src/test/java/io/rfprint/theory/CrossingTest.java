package io.rfprint.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CrossingTest {
  @Test
  void isWhereTheMethodLastPassesRaw() {
    assertThat(crossing(-1, 1, -1, 3)).isEqualTo(32.5);
    assertThat(crossing(-1, 0, 1, 1)).isEqualTo(20);
  }

  @Test
  void isAbsentIfTheMethodAlwaysLeadsOrEndsBehind() {
    assertThat(crossing(1, 2, 1, 1)).isNull();
    assertThat(crossing(-1, 1, 1, -1)).isNull();
  }

  /** From the method's lead at 10, 20, 30 and 40 dB. */
  private static Double crossing(double... leads) {
    return Crossing.passesRaw(
        "rc",
        List.of(10.0, 20.0, 30.0, 40.0),
        (method, db) -> method.equals("raw") ? db : db + leads[(int) (db / 10) - 1]);
  }
}
