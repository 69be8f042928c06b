package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.classify.FeatureSet;
import io.rfprint.evaluation.scoring.Uncertainty;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
  @Test
  void correlationMatchesAnscombesFirstSet() {
    double[] x = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};
    double[] y = {8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68};
    List<Integer> points = IntStream.range(0, x.length).boxed().toList();
    Correlation line = Correlation.of(points, n -> x[n], n -> y[n]);
    assertThat(new double[] {line.r(), line.pValue(), line.slope(), line.intercept()})
        .containsExactly(new double[] {0.81642, 0.00217, 0.50009, 3.00009}, within(1e-5));
    assertThat(Correlation.of(points, n -> x[n], n -> 1)).isNull();
    assertThat(Correlation.of(points.subList(0, 2), n -> x[n], n -> y[n])).isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20})
  void theAccuracysIntervalCoversTheTruthEvenWhenErrorsComeInRuns(int run) {
    SplittableRandom random = new SplittableRandom(1);
    int covered = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<int[]> predictions = List.of(new int[400], new int[400]);
      for (int device = 0; device < 2; device++) {
        for (int n = 0; n < 400; n += run) {
          Arrays.fill(
              predictions.get(device), n, n + run, random.nextDouble() < 0.7 ? device : 1 - device);
        }
      }
      Interval interval = Uncertainty.ofAccuracy(predictions);
      covered += interval.low() <= 0.7 && 0.7 <= interval.high() ? 1 : 0;
    }
    assertThat(covered / 400.0).isBetween(0.92, 0.99);
  }

  @Test
  void noErrorInAHundredFramesIsNotCertainty() {
    assertThat(Uncertainty.ofAccuracy(List.of(new int[100])).low())
        .isCloseTo(100 / (100 + 1.96 * 1.96), within(1e-4));
  }

  @Test
  void theSilhouettesIntervalCoversTheTruth() {
    SplittableRandom random = new SplittableRandom(1);
    IntFunction<List<List<double[]>>> draw =
        count ->
            IntStream.range(0, 2)
                .mapToObj(device ->
                    Stream.generate(() ->
                            new double[] {
                              2 * device + random.nextGaussian(), random.nextGaussian()
                            })
                        .limit(count)
                        .toList())
                .toList();
    double truth = Silhouette.score(draw.apply(200_000), draw.apply(200_000));
    int covered = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<List<double[]>> train = draw.apply(200);
      List<List<double[]>> test = draw.apply(200);
      Interval interval =
          Uncertainty.ofSilhouette(
              FeatureSet.ofValues(train).byDevice(),
              FeatureSet.ofValues(test).byDevice(),
              Silhouette.score(train, test));
      covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
    }
    assertThat(covered / 400.0).isBetween(0.92, 0.99);
  }
}
