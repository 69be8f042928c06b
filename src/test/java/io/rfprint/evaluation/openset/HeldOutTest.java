package io.rfprint.evaluation.openset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.classify.Training;
import io.rfprint.evaluation.Made;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.DeviceFeatures;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class HeldOutTest {
  private static final Training WEIGHTED = Training.DEFAULT.with(Training.Kind.WEIGHTED);

  /** Each device has nine frames, which point in a direction that is given in degrees. */
  private static ConditionFeatures room(Map<String, Integer> degrees) {
    Map<String, DeviceFeatures> byDevice = new TreeMap<>();
    degrees.forEach((device, angle) ->
        byDevice.put(
            device,
            Made.file(
                device,
                Collections.nCopies(
                    9,
                    new double[] {
                      Math.cos(Math.toRadians(angle)), Math.sin(Math.toRadians(angle))
                    }))));
    return new ConditionFeatures(List.of(byDevice));
  }

  /** Unit vectors that are θ apart have a squared distance of 2 − 2·cos θ. */
  private static double score(int degrees) {
    return -10 * Math.log10(2 - 2 * Math.cos(Math.toRadians(degrees)));
  }

  @Test
  void aRoomIsScoredOnlyByTheOthersAndThenAllTrain() {
    HeldOut held =
        new HeldOut(
            List.of(room(Map.of("a", 0, "b", 90)), room(Map.of("a", 10, "b", 100))),
            true,
            1,
            WEIGHTED);
    assertThat(held.known(false)).hasSize(36).containsOnly(new double[] {score(10)}, within(1e-4));
    assertThat(held.enrolled().get("a")).hasSize(18);
  }

  @Test
  void inOneRoomTheLastThirdIsHeldOutAndNeverTrains() {
    HeldOut held = new HeldOut(List.of(room(Map.of("a", 0, "b", 90))), false, 1, WEIGHTED);
    assertThat(held.known(false)).hasSize(6);
    assertThat(held.enrolled().get("a")).hasSize(6);
  }

  @Test
  void aWrongNameFailsOnlyWhenCountedStrictly() {
    HeldOut held =
        new HeldOut(
            List.of(room(Map.of("a", 0, "b", 90)), room(Map.of("a", 80, "b", 10))),
            true,
            1,
            WEIGHTED);
    assertThat(held.known(false)).containsOnly(new double[] {score(10)}, within(1e-4));
    assertThat(held.known(true)).containsOnly(Double.NEGATIVE_INFINITY);
  }

  @Test
  void aStrangerIsScoredAgainstTheOthersAlone() {
    HeldOut held = new HeldOut(List.of(room(Map.of("a", 0, "b", 30, "c", 90))), false, 1, WEIGHTED);
    assertThat(held.strangers().stream().mapToDouble(StatUtils::mean).toArray())
        .containsExactly(new double[] {score(30), score(30), score(60)}, within(1e-4));
  }

  @Test
  void eachRoomMustFillThreeDecisions() {
    assertThat(HeldOut.mostAveraged(List.of(room(Map.of("a", 0))), 1)).isEqualTo(3);
    assertThat(HeldOut.eachInSeveral(List.of(room(Map.of("a", 0, "b", 0)), room(Map.of("a", 0)))))
        .isFalse();
  }
}
