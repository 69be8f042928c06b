package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.Intrusion;
import io.rfprint.evaluation.data.Fold;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Both kinds of error, from turns in which each device is left out and plays the intruder. */
@API(status = INTERNAL)
public record IntruderTrials(Intrusion openSet, Verification verification) {
  /** A recogniser for each device that is left out. It needs three devices. */
  public static List<ScoringClassifier> withoutEach(Fold<Sample> fold, Training training) {
    return fold.devices().parallelStream()
        .map(intruder -> training.fitScoring(FeatureSet.of(fold.trainWithout(List.of(intruder)))))
        .toList();
  }

  /** The recognisers are of a fold with the same training. Two devices must have frames to test. */
  public static IntruderTrials of(List<ScoringClassifier> withoutEach, Fold<Sample> fold) {
    List<List<Sample>> test = fold.test();
    DoubleStream.Builder own = DoubleStream.builder();
    DoubleStream.Builder foreign = DoubleStream.builder();
    DoubleStream.Builder targets = DoubleStream.builder();
    DoubleStream.Builder nonTargets = DoubleStream.builder();
    for (int intruder = 0; intruder < test.size(); intruder++) {
      ScoringClassifier recogniser = withoutEach.get(intruder);
      List<int[]> named = recogniser.predict(FeatureSet.of(test));
      for (int device = 0; device < test.size(); device++) {
        int name = device < intruder ? device : device - 1;
        int[] claims =
            device == intruder ? IntStream.range(0, test.size() - 1).toArray() : new int[] {name};
        List<double[]> frames = scores(recogniser, test.get(device), claims);
        for (int frame = 0; frame < frames.size(); frame++) {
          double[] scores = frames.get(frame);
          int given = named.get(device)[frame];
          if (device == intruder) {
            foreign.add(scores[given]);
            Arrays.stream(scores).forEach(nonTargets);
          } else {
            own.add(given == name ? scores[0] : Double.NEGATIVE_INFINITY);
            targets.add(scores[0]);
          }
        }
      }
    }
    return new IntruderTrials(
        Intrusion.of(own.build().toArray(), foreign.build().toArray()),
        Verification.of(targets.build().toArray(), nonTargets.build().toArray()));
  }

  /** By frame, then by claim. */
  private static List<double[]> scores(
      ScoringClassifier recogniser, List<Sample> frames, int[] claims) {
    return frames.parallelStream()
        .map(frame -> {
          IntToDoubleFunction against = recogniser.scores(frame);
          double[] scores = new double[claims.length];
          Arrays.setAll(scores, n -> against.applyAsDouble(claims[n]));
          return scores;
        })
        .toList();
  }
}
