package io.rfprint.classify;

import io.rfprint.BadInputException;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.util.MathArrays;

/** Finds the directions in which features' noise is independent and of variance 1. */
final class Whitening {
  /**
   * A direction with less than this share of the largest variance is dropped, as in scikit-learn.
   */
  private static final double NULL_VARIANCE = 1e-8;

  /** Features have unit variance, so copies of one frame differ by no more than this. */
  private static final double NO_VARIANCE = 1e-20;

  private Whitening() {}

  /** A row for each direction in which the pooled covariance within devices is not zero. */
  static double[][] of(FeatureSet features, double[][] means, double shrinkage) {
    double[][] covariance = pooledCovariance(features, means);
    shrink(covariance, shrinkage);
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(covariance, false));
    double[] variances = eigen.getRealEigenvalues();
    if (!(variances[0] > NO_VARIANCE)) {
      throw new BadInputException(
          "each device's training frames are identical, so there is no noise for LDA to measure."
              + " Use frames that were received separately.");
    }
    return IntStream.range(0, variances.length)
        .filter(n -> variances[n] > NULL_VARIANCE * variances[0])
        .mapToObj(n -> eigen.getEigenvector(n).mapDivide(Math.sqrt(variances[n])).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] pooledCovariance(FeatureSet features, double[][] means) {
    int size = means[0].length;
    double[][] covariance = new double[size][size];
    double scale = 1.0 / (features.frames() - means.length);
    for (double[][] part : features.map(block -> block.scatter(means))) {
      for (int row = 0; row < size; row++) {
        for (int column = 0; column <= row; column++) {
          covariance[row][column] += scale * part[row][column];
          covariance[column][row] = covariance[row][column];
        }
      }
    }
    return covariance;
  }

  private static void shrink(double[][] covariance, double shrinkage) {
    int size = covariance.length;
    double meanVariance = IntStream.range(0, size).mapToDouble(n -> covariance[n][n]).sum() / size;
    for (int row = 0; row < size; row++) {
      MathArrays.scaleInPlace(1 - shrinkage, covariance[row]);
      covariance[row][row] += shrinkage * meanVariance;
    }
  }
}
