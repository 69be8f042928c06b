package io.rfprint.evaluation.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class FoldTest {
  private record Rows(SortedMap<String, List<Integer>> byDevice) implements Fold.Part<Integer> {
    @Override
    public List<String> devices() {
      return List.copyOf(byDevice.keySet());
    }

    @Override
    public List<Integer> of(String device) {
      return byDevice.getOrDefault(device, List.of());
    }
  }

  private static final Rows HALL =
      rows(Map.of("a", List.of(0, 2, 4, 6, 8), "b", List.of(1, 3, 5, 7)));
  private static final Rows YARD = rows(Map.of("b", List.of(9, 10), "c", List.of(11, 12, 13)));

  private static Rows rows(Map<String, List<Integer>> byDevice) {
    return new Rows(new TreeMap<>(byDevice));
  }

  @Test
  void withinOneConditionTheEarlierHalfTrainsAndAnOddFrameTests() {
    Fold<Integer> fold = Fold.of(HALL, HALL, true);
    assertThat(fold.train()).containsExactly(List.of(0, 2), List.of(1, 3));
    assertThat(fold.test()).containsExactly(List.of(4, 6, 8), List.of(5, 7));
  }

  @Test
  void pooledPartsKeepTheirOrderAndADeviceMayHaveNothingToTest() {
    Fold<Integer> fold = Fold.across(List.of(HALL, YARD), List.of(rows(Map.of("c", List.of(14)))));
    assertThat(fold.devices()).containsExactly("a", "b", "c");
    assertThat(fold.trainWithout(List.of("a")))
        .containsExactly(List.of(1, 3, 5, 7, 9, 10), List.of(11, 12, 13));
    assertThat(fold.test()).containsExactly(List.of(), List.of(), List.of(14));
  }

  @Test
  void aFoldThatCannotBeScoredIsRefused() {
    assertThatThrownBy(() -> Fold.of(HALL, YARD, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the device \"c\"");
    assertThatThrownBy(() -> Fold.of(YARD, YARD, true))
        .hasMessageContaining("too few frames to train: the device \"b\" has 1");
    assertThatThrownBy(() -> Fold.of(HALL, rows(Map.of("a", List.of(9))), false))
        .hasMessageContaining("only \"a\"");
  }
}
