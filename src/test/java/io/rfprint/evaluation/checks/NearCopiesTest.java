package io.rfprint.evaluation.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.evaluation.Made;
import io.rfprint.evaluation.data.Condition;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearCopiesTest {
  private final Random random = new Random(1);

  /** A smooth channel that changes in the same way each time, under fresh noise. */
  private List<double[]> received() {
    return IntStream.range(0, 60)
        .mapToObj(frame ->
            IntStream.range(0, 52)
                .mapToDouble(k -> Math.sin(0.1 * k + 0.09 * frame) + 0.01 * random.nextGaussian())
                .toArray())
        .toList();
  }

  private static List<Copies.Overlap> among(List<double[]> one, List<double[]> other) {
    return NearCopies.among(
        List.of(
            new Copies.Series(new Condition("x", "x", Map.of()), "a", Made.file("one", one), 0),
            new Copies.Series(
                new Condition("y", "y", Map.of()), "a", Made.file("other", other), 0)));
  }

  @Test
  void aRoundedExcerptIsFound() {
    List<double[]> original = received();
    List<double[]> excerpt =
        original.subList(17, 45).stream()
            .map(frame ->
                Arrays.stream(frame).map(value -> Math.round(value * 500) / 500.0).toArray())
            .toList();
    assertThat(among(original, excerpt)).isNotEmpty().noneMatch(Copies.Overlap::inOneFile);
  }

  @Test
  void aChannelThatRepeatsItselfUnderOtherNoiseIsNoCopy() {
    assertThat(among(received(), received())).isEmpty();
  }
}
