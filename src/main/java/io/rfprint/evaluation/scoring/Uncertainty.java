package io.rfprint.evaluation.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.Silhouette;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.apiguardian.api.API;

/**
 * Confidence intervals by batch means. Neighbouring frames are alike, so a count of frames would
 * overstate the evidence. Each device's frames are cut into consecutive batches, and the scores'
 * spread across batches is used. It says nothing of other devices or other channels.
 */
@API(status = INTERNAL)
public final class Uncertainty {
  private static final int MOST_BATCHES = 10;
  private static final double LEVEL = 0.95;

  private Uncertainty() {}

  /** Never narrower than Wilson's interval, which stays wide where every batch is right. */
  public static Interval ofAccuracy(List<int[]> predictions) {
    int correct = correct(predictions, 0, 1);
    int total = predictions.stream().mapToInt(own -> own.length).sum();
    ConfidenceInterval wilson = new WilsonScoreInterval().createInterval(total, correct, LEVEL);
    int batches = batches(predictions.stream().mapToInt(own -> own.length));
    double accuracy = (double) correct / total;
    double reach =
        reach(
            batches,
            batch ->
                (double) correct(predictions, batch, batches)
                    / predictions.stream()
                        .mapToLong(own -> inBatch(own, batch, batches).count())
                        .sum());
    return widest(wilson, accuracy, reach);
  }

  /** The same for the balanced accuracy, which is as sure as the plain one of fewer frames. */
  static Interval ofBalancedAccuracy(List<int[]> predictions) {
    int[] sizes =
        predictions.stream().mapToInt(own -> own.length).filter(size -> size > 0).toArray();
    double accuracy = balanced(predictions, 0, 1);
    int worth =
        (int)
            Math.round(
                (double) sizes.length
                    * sizes.length
                    / Arrays.stream(sizes).mapToDouble(size -> 1.0 / size).sum());
    ConfidenceInterval wilson =
        new WilsonScoreInterval().createInterval(worth, (int) Math.round(accuracy * worth), LEVEL);
    int batches = batches(Arrays.stream(sizes));
    return widest(wilson, accuracy, reach(batches, batch -> balanced(predictions, batch, batches)));
  }

  /** To each side of the mean of two or more independent values, by Student's t. */
  public static double reach(double[] values) {
    return new TDistribution(values.length - 1).inverseCumulativeProbability((1 + LEVEL) / 2)
        * Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static Interval widest(ConfidenceInterval wilson, double accuracy, double reach) {
    return new Interval(
        Math.max(0, Math.min(wilson.getLowerBound(), accuracy - reach)),
        Math.min(1, Math.max(wilson.getUpperBound(), accuracy + reach)));
  }

  private static double balanced(List<int[]> predictions, int batch, int batches) {
    return IntStream.range(0, predictions.size())
        .filter(device -> predictions.get(device).length > 0)
        .mapToDouble(device ->
            inBatch(predictions.get(device), batch, batches)
                .mapToDouble(named -> named == device ? 1 : 0)
                .average()
                .orElseThrow())
        .average()
        .orElseThrow();
  }

  private static IntStream inBatch(int[] own, int batch, int batches) {
    return Arrays.stream(
        own, edge(own.length, batch, batches), edge(own.length, batch + 1, batches));
  }

  public static Interval ofSilhouette(
      List<List<Sample>> train, List<List<Sample>> test, double silhouette) {
    int batches = batches(Stream.concat(train.stream(), test.stream()).mapToInt(List::size));
    double reach =
        reach(
            batches,
            batch -> Silhouette.score(batch(train, batch, batches), batch(test, batch, batches)));
    return new Interval(Math.max(-1, silhouette - reach), Math.min(1, silhouette + reach));
  }

  private static int batches(IntStream sizes) {
    return sizes.filter(size -> size > 0).reduce(MOST_BATCHES, Math::min);
  }

  /** Infinite if there is only one batch. */
  private static double reach(int batches, IntToDoubleFunction score) {
    return batches < 2
        ? Double.POSITIVE_INFINITY
        : reach(IntStream.range(0, batches).mapToDouble(score).toArray());
  }

  private static int correct(List<int[]> predictions, int batch, int batches) {
    return IntStream.range(0, predictions.size())
        .map(device ->
            (int)
                inBatch(predictions.get(device), batch, batches)
                    .filter(named -> named == device)
                    .count())
        .sum();
  }

  private static FeatureSet batch(List<List<Sample>> byDevice, int batch, int batches) {
    return FeatureSet.of(
        byDevice.stream()
            .map(own ->
                own.subList(edge(own.size(), batch, batches), edge(own.size(), batch + 1, batches)))
            .toList());
  }

  private static int edge(int size, int batch, int batches) {
    return (int) ((long) size * batch / batches);
  }
}
