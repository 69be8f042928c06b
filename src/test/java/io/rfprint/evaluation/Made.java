package io.rfprint.evaluation;

import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.feature.FeatureRow;
import java.util.List;

/** Features and scores that a test makes up. */
public final class Made {
  private Made() {}

  public static DeviceFeatures file(String file, List<double[]> frames) {
    DeviceFeatures own = new DeviceFeatures(new Sample(frames.get(0)));
    frames.forEach(values ->
        own.add(
            new FeatureRow("m", file, 0, "a", null, true, 30, 1, false, new Sample(values)),
            new long[0]));
    return own;
  }

  /** Of two devices with 1,000 frames each, with an interval of 1% to each side. */
  public static Score score(String method, String train, String test, double accuracy) {
    int right = (int) Math.round(1000 * accuracy);
    return new Score(
        method,
        train,
        test,
        accuracy,
        0,
        new Interval(accuracy - 0.01, accuracy + 0.01),
        new Interval(0, 0),
        Training.Kind.LDA,
        1,
        2000,
        2000,
        1,
        0,
        null,
        List.of(),
        new Confusion(
            List.of("a", "b"),
            List.of(List.of(right, 1000 - right), List.of(1000 - right, right))));
  }
}
