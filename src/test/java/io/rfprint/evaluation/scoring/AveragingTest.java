package io.rfprint.evaluation.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Made;
import io.rfprint.evaluation.Score;
import java.util.List;
import org.junit.jupiter.api.Test;

class AveragingTest {
  private static Evaluation.Mean mean(Score... scores) {
    return new Averaging(List.of(scores), "place").mean();
  }

  /**
   * The rooms' means are 0.5, 0.6 and 0.7, and Student's t for two degrees of freedom is 4.3027.
   */
  @Test
  void theIntervalIsOverTheTestRooms() {
    Evaluation.Mean mean =
        mean(
            Made.score("m", "y", "x", 0.4),
            Made.score("m", "z", "x", 0.6),
            Made.score("m", "x", "y", 0.6),
            Made.score("m", "z", "y", 0.6),
            Made.score("m", "x", "z", 0.7),
            Made.score("m", "y", "z", 0.7));
    assertThat(mean.intervalOver()).isEqualTo(3);
    assertThat(mean.balancedAccuracy()).isCloseTo(0.6, within(1e-12));
    assertThat(mean.balancedAccuracyInterval().low())
        .isCloseTo(0.6 - 4.3027 * 0.1 / Math.sqrt(3), within(1e-4));
  }

  @Test
  void twoRoomsGiveOnlyTheirFramesInterval() {
    Evaluation.Mean mean = mean(Made.score("m", "x", "y", 0.4), Made.score("m", "y", "x", 0.8));
    assertThat(mean.intervalOver()).isZero();
    assertThat(mean.accuracyInterval().low()).isCloseTo(0.59, within(1e-12));
  }

  @Test
  void roomsThatAgreeByLuckStillHaveAnInterval() {
    Evaluation.Mean mean =
        mean(
            Made.score("m", "x", "y", 0.9),
            Made.score("m", "y", "z", 0.9),
            Made.score("m", "z", "x", 0.9));
    assertThat(mean.accuracyInterval().high()).isCloseTo(0.9 + 0.01 / Math.sqrt(3), within(1e-9));
  }
}
