package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.SharedData;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.openset.IntruderTrials;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Against scikit-learn and NumPy. */
class ReferenceScoresTest {
  private static List<List<double[]>> byDevice(String set) throws IOException {
    Map<Integer, List<double[]>> features = new TreeMap<>();
    for (String[] row : SharedData.rows("reference/lda.csv")) {
      if (row[0].equals(set)) {
        features
            .computeIfAbsent(Integer.valueOf(row[1]), added -> new ArrayList<>())
            .add(values(row));
      }
    }
    return List.copyOf(features.values());
  }

  private static double[] values(String[] row) {
    return Arrays.stream(row).skip(3).mapToDouble(Double::parseDouble).toArray();
  }

  /** From NumPy's pseudo-inverse and scikit-learn's roc_curve. */
  @Test
  void bothEqualErrorRatesAreTheReferenceOnes() throws IOException {
    List<List<Sample>> train = FeatureSet.ofValues(byDevice("train")).byDevice();
    Fold<Sample> fold =
        new Fold<>(
            IntStream.range(0, train.size()).mapToObj(String::valueOf).toList(),
            train,
            FeatureSet.ofValues(byDevice("test")).byDevice());
    IntruderTrials trials =
        IntruderTrials.of(IntruderTrials.withoutEach(fold, Training.DEFAULT), fold);
    assertThat(trials.openSet().eer()).isCloseTo(0.2925, within(1e-6));
    assertThat(trials.verification().eer()).isCloseTo(0.1041667, within(1e-6));
    assertThat(trials.verification().roc())
        .filteredOn(point -> point.falseAcceptance() == 0.05)
        .singleElement()
        .satisfies(point -> assertThat(point.falseRejection()).isCloseTo(0.2166667, within(1e-6)));
  }

  @Test
  void ldaGivesTheReferencePredictionOnEveryTestRow() throws IOException {
    Lda lda = Lda.train(FeatureSet.ofValues(byDevice("train")), 0);
    assertThat(SharedData.rows("reference/lda.csv"))
        .filteredOn(row -> row[0].equals("test"))
        .hasSizeGreaterThan(100)
        .allSatisfy(
            row -> assertThat(lda.predict(values(row))).isEqualTo(Integer.parseInt(row[2])));
  }

  @Test
  void silhouetteIsTheReferenceScore() throws IOException {
    assertThat(Silhouette.score(byDevice("train"), byDevice("test")))
        .isCloseTo(0.1944516852, within(1e-10));
  }

  @Test
  void silhouetteFollowsItsDefinitionOnAWorkedExample() {
    // Device 0 trains at 0: own test samples at ±1 give 1, the other's at 3 gives 9, so 8/9.
    // Device 1 trains at 1: own gives 4, the other's (4 + 0)/2 = 2, so −2/4.
    List<List<double[]>> train = List.of(List.of(new double[] {0}), List.of(new double[] {1}));
    List<List<double[]>> test =
        List.of(List.of(new double[] {-1}, new double[] {1}), List.of(new double[] {3}));
    assertThat(Silhouette.score(train, test)).isCloseTo((8.0 / 9 - 0.5) / 2, within(1e-12));
  }

  @Test
  void fullShrinkageNamesTheNearestMean() {
    // The noise lies along (1, 1). The point is nearer to mean 1, but on the line through mean 0.
    List<List<double[]>> train =
        Stream.of(0.0, 1.0)
            .map(x ->
                List.of(
                    new double[] {x + 3, 3.1},
                    new double[] {x - 3, -3.1},
                    new double[] {x + 3, 2.9},
                    new double[] {x - 3, -2.9}))
            .toList();
    assertThat(Lda.train(FeatureSet.ofValues(train), 0).predict(new double[] {2, 2})).isZero();
    assertThat(Lda.train(FeatureSet.ofValues(train), 1).predict(new double[] {2, 2})).isOne();
  }

  @Test
  void realDevicesAcrossPlacesGiveTheReferenceMeans() throws IOException {
    JsonNode document =
        Cli.run(
                "evaluate",
                SharedData.path("data/nexmon-locations/dataset.csv"),
                "--no-intruders",
                "--json")
            .json();
    JsonNode mean = document.get("across_conditions").get(0);
    assertThat(document.get("source").asText()).isEqualTo("recorded");
    assertThat(document.get("results")).hasSize(75);
    assertThat(mean.get("pairs").asInt()).isEqualTo(20);
    assertThat(mean.get("accuracy").asDouble()).isCloseTo(0.5858, within(0.001));
    assertThat(mean.get("silhouette").asDouble()).isCloseTo(-0.0385, within(0.0002));
    assertThat(document.get("across_conditions").findValuesAsText("method"))
        .containsExactly("raw", "wl", "micro");
    assertThat(document.at("/across_conditions/1/accuracy").asDouble())
        .isCloseTo(0.9528, within(0.003));
    assertThat(document.at("/across_conditions/1/silhouette").asDouble())
        .isCloseTo(0.2037, within(0.0002));
    assertThat(document.at("/across_conditions/2/accuracy").asDouble()).isGreaterThan(0.98);
  }
}
