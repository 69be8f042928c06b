package io.rfprint.classify;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdaTest {
  /** Nine values and 12 devices of unequal counts, so that blocks and their groups end unevenly. */
  private static List<List<double[]>> features(String form) {
    SplittableRandom random = new SplittableRandom(1);
    List<List<double[]>> byDevice = new ArrayList<>();
    for (int device = 0; device < 12; device++) {
      double[] mean = random.doubles(9).toArray();
      List<double[]> own = new ArrayList<>();
      for (int n = 0; n < 5 + 41 * device; n++) {
        double[] values =
            Arrays.stream(mean).map(value -> value + 0.3 * random.nextGaussian()).toArray();
        values[8] = form.equals("repeated") ? values[0] : values[8];
        own.add(form.equals("normalised") ? Signals.standardised(values) : values);
      }
      byDevice.add(own);
    }
    return byDevice;
  }

  @ParameterizedTest
  @ValueSource(strings = {"free", "normalised", "repeated"})
  void wholeBlocksAreNamedAsSmileNamesEachFrame(String form) {
    List<List<double[]>> features = features(form);
    Lda lda = Lda.train(FeatureSet.ofValues(features), 0);
    assertThat(lda.predict(FeatureSet.ofValues(features)))
        .containsExactlyElementsOf(
            features.stream().map(own -> own.stream().mapToInt(lda::predict).toArray()).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"free", "normalised", "repeated"})
  void whiteningIsThatOfTheCovariancesPseudoInverse(String form) {
    List<List<double[]>> features = features(form);
    int frames = features.stream().mapToInt(List::size).sum();
    RealMatrix pooled = MatrixUtils.createRealMatrix(9, 9);
    for (List<double[]> own : features) {
      pooled =
          pooled.add(
              new Covariance(own.toArray(double[][]::new))
                  .getCovarianceMatrix()
                  .scalarMultiply((own.size() - 1.0) / (frames - 12)));
    }
    RealMatrix rows =
        MatrixUtils.createRealMatrix(Lda.train(FeatureSet.ofValues(features), 0).whitening());
    RealMatrix inverse = rows.transpose().multiply(rows);
    // The Moore-Penrose conditions, for symmetric matrices.
    assertThat(pooled.multiply(inverse).multiply(pooled).subtract(pooled).getNorm())
        .isLessThan(1e-9);
    assertThat(inverse.multiply(pooled).multiply(inverse).subtract(inverse).getNorm())
        .isLessThan(1e-9);
    assertThat(pooled.multiply(inverse).subtract(inverse.multiply(pooled)).getNorm())
        .isLessThan(1e-9);
  }
}
