package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.report.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static Evaluation inRooms(int rooms) {
    Map<String, List<Double>> accuracies =
        new TreeMap<>(
            Map.of(
                "a",
                List.of(.95, .90, .97, .88),
                "b",
                List.of(.93, .91, .90, .80),
                "c",
                List.of(.6, .5, .7, .55)));
    List<Score> scores = new ArrayList<>();
    accuracies.forEach((method, own) ->
        IntStream.range(0, rooms)
            .forEach(room ->
                scores.add(
                    Made.score(
                        method, "room" + (room + 1) % rooms, "room" + room, own.get(room)))));
    return new Evaluation(Source.RECORDED, scores);
  }

  /** The expected values are those of SciPy's ttest_rel. */
  @Test
  void thePairedTestIsSciPysAndHolmDoublesTheSmallerOfTwo() {
    List<Comparison> tests = Comparison.of(inRooms(4), null);
    assertThat(tests)
        .extracting(test -> test.method() + "-" + test.against())
        .containsExactly("b-a", "c-a");
    assertThat(tests.get(0).difference()).isCloseTo(-0.04, within(1e-12));
    assertThat(tests.get(0).pValue())
        .isEqualTo(tests.get(0).pHolm())
        .isCloseTo(0.15582739174373236, within(1e-9));
    assertThat(tests.get(1).pHolm()).isCloseTo(2 * 0.0010900517236180536, within(1e-9));
    assertThat(tests.get(0).interval().low()).isCloseTo(-0.10750988089685722, within(1e-7));
    assertThat(Verdict.of(inRooms(4)))
        .contains(
            "over 4 places shows no difference between a and b (p = 0.16)",
            "c (58.8%) is not shown to beat");
  }

  @Test
  void aBaselineTakesTheBestOnesPlace() {
    assertThat(Comparison.of(inRooms(4), "c"))
        .hasSize(2)
        .allMatch(test -> test.against().equals("c") && test.difference() > 0.29);
  }

  @Test
  void twoRoomsGiveNoPValueAndSayWhy() {
    assertThat(Comparison.of(inRooms(2), null))
        .hasSize(2)
        .allMatch(
            test -> test.pValue() == null && test.reason().contains("three test values of place"));
  }
}
