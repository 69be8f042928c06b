package io.rfprint.evaluation;

import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/**
 * Confidence intervals by batch means. Neighbouring frames are alike, so a count of frames would
 * overstate the evidence. Each device's frames are cut into consecutive batches, and the scores'
 * spread across batches is used. It says nothing of other devices or other channels.
 */
final class Uncertainty {
  private static final int MOST_BATCHES = 10;
  private static final double LEVEL = 0.95;

  private Uncertainty() {}

  /** Never narrower than Wilson's interval, which stays wide where every batch is right. */
  static Interval ofAccuracy(List<int[]> predictions) {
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
                        .mapToInt(
                            own ->
                                edge(own.length, batch + 1, batches)
                                    - edge(own.length, batch, batches))
                        .sum());
    return new Interval(
        Math.max(0, Math.min(wilson.getLowerBound(), accuracy - reach)),
        Math.min(1, Math.max(wilson.getUpperBound(), accuracy + reach)));
  }

  static Interval ofSilhouette(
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
    if (batches < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = StatUtils.variance(IntStream.range(0, batches).mapToDouble(score).toArray());
    return new TDistribution(batches - 1).inverseCumulativeProbability((1 + LEVEL) / 2)
        * Math.sqrt(variance / batches);
  }

  private static int correct(List<int[]> predictions, int batch, int batches) {
    int correct = 0;
    for (int device = 0; device < predictions.size(); device++) {
      int[] own = predictions.get(device);
      for (int n = edge(own.length, batch, batches);
          n < edge(own.length, batch + 1, batches);
          n++) {
        correct += own[n] == device ? 1 : 0;
      }
    }
    return correct;
  }

  private static FeatureSet batch(List<List<Sample>> byDevice, int batch, int batches) {
    return FeatureSet.of(
        byDevice.stream()
            .map(
                own ->
                    own.subList(
                        edge(own.size(), batch, batches), edge(own.size(), batch + 1, batches)))
            .toList());
  }

  private static int edge(int size, int batch, int batches) {
    return (int) ((long) size * batch / batches);
  }
}
