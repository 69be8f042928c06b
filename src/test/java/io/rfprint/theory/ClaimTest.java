package io.rfprint.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClaimTest {
  private static Claim.Verdict rawIsLowest(double sl) {
    Map<String, Double> values = Map.of("raw", 0.447, "sl", sl, "cr", 0.9, "pc", 0.9, "rc", 0.9);
    MethodOrder order =
        new MethodOrder(
            List.of("lab"),
            (method, place) -> new Claim.Estimate(method, values.get(method), 0.03));
    return Claim.of("figure", "RAW is the lowest", order.lowest("raw")).verdict();
  }

  @Test
  void theLowestNeedsSupportAgainstEveryRival() {
    assertThat(rawIsLowest(0.376)).isEqualTo(Claim.Verdict.UNDECIDED);
    assertThat(rawIsLowest(0.6)).isEqualTo(Claim.Verdict.HOLDS);
    assertThat(rawIsLowest(0.3)).isEqualTo(Claim.Verdict.FAILS);
  }
}
