package io.rfprint.classify.learner;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.ScoringLearner;
import io.rfprint.plugin.PluginName;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import smile.classification.KNN;
import smile.math.MathEx;
import smile.neighbor.LinearSearch;

/**
 * The vote of the k nearest training frames. A device's score is −10·log₁₀ of the squared distance
 * to its nearest frame.
 */
@API(status = INTERNAL)
public record Neighbours(int k) implements ScoringLearner {
  private static final double LEAST_SQUARE = 1e-30;

  /** With scikit-learn's default. */
  public Neighbours() {
    this(5);
  }

  @Override
  public String name() {
    return "knn";
  }

  @Override
  public List<String> settings() {
    return List.of("k");
  }

  @Override
  public Neighbours with(String setting, String value) {
    return new Neighbours(PluginName.whole(setting, value, 1000));
  }

  @Override
  public ScoringClassifier fit(FeatureSet features) {
    return remember(Rows.of(features));
  }

  @Override
  public ScoringClassifier restore(double[][] state) {
    return remember(
        new Rows(
            Arrays.copyOfRange(state, 1, state.length),
            Arrays.stream(state[0]).mapToInt(device -> (int) device).toArray()));
  }

  private ScoringClassifier remember(Rows rows) {
    if (rows.devices().length < k) {
      throw new BadInputException(
          "too few frames to train: knn needs k = %d, and has %d. Record more, or lower k, as in knn:k=1."
              .formatted(k, rows.devices().length));
    }
    if (Arrays.stream(rows.devices()).allMatch(device -> device == 0)) {
      return new Remembered(rows, _ -> 0);
    }
    // In this many dimensions, a tree spares no comparisons.
    KNN<double[]> vote =
        new KNN<>(LinearSearch.of(rows.values(), MathEx::distance), rows.devices(), k);
    return new Remembered(rows, vote::predict);
  }

  private record Remembered(Rows rows, ToIntFunction<double[]> vote) implements ScoringClassifier {
    @Override
    public double[] likeness(Sample sample) {
      int[] devices = rows.devices();
      double[] nearest = new double[devices[devices.length - 1] + 1];
      Arrays.fill(nearest, Double.POSITIVE_INFINITY);
      for (int row = 0; row < devices.length; row++) {
        double square = MathEx.squaredDistance(rows.values()[row], sample.values());
        nearest[devices[row]] = Math.min(nearest[devices[row]], square);
      }
      return Arrays.stream(nearest)
          .map(square -> -10 * Math.log10(Math.max(LEAST_SQUARE, square)))
          .toArray();
    }

    @Override
    public int[] predict(List<Sample> samples) {
      return Rows.classifier(vote).predict(samples);
    }

    @Override
    public Recogniser.Match match(Sample sample) {
      int device = vote.applyAsInt(sample.values());
      return new Recogniser.Match(device, likeness(sample)[device]);
    }

    /** Each frame's device, and then the frames. */
    @Override
    public double[][] state() {
      return Stream.concat(
              Stream.<double[]>of(Arrays.stream(rows.devices()).asDoubleStream().toArray()),
              Arrays.stream(rows.values()))
          .toArray(double[][]::new);
    }
  }
}
