package io.rfprint.classify;

import io.rfprint.BadInputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Finds the directions in which features' noise is independent and of variance 1. */
final class Whitening {
  /**
   * A direction with less than this share of the largest variance is dropped, as in scikit-learn.
   */
  private static final double NULL_VARIANCE = 1e-8;

  /** Features have unit variance, so copies of one frame differ by no more than this. */
  private static final double NO_VARIANCE = 1e-20;

  /** A variance below this share of them all is rounding error. */
  private static final double ROUNDING = 1e-11;

  /** With this many frames for each value, a covariance needs no help. */
  private static final int PLENTY = 5;

  private Whitening() {}

  /** Oracle approximating shrinkage (Chen, Wiesel, Eldar and Hero, 2010, eq. 23). */
  static double oracleShrinkage(FeatureSet features) {
    double[][] means = features.moments().means();
    int freedom = features.frames() - means.length;
    double size = means[0].length;
    if (freedom == 0 || freedom >= PLENTY * size) {
      return freedom == 0 ? 1 : 0;
    }
    double[][] covariance = pooledCovariance(features, means);
    double trace = IntStream.range(0, covariance.length).mapToDouble(n -> covariance[n][n]).sum();
    double squares = Arrays.stream(covariance).mapToDouble(StatUtils::sumSq).sum();
    double spread = (freedom + 1 - 2 / size) * (squares - trace * trace / size);
    return spread > 0 ? Math.min(1, ((1 - 2 / size) * squares + trace * trace) / spread) : 1;
  }

  /** Rows W for which WᵀW is the pseudo-inverse of the pooled covariance within devices. */
  static double[][] of(FeatureSet features, double[][] means, double shrinkage) {
    double[][] covariance = pooledCovariance(features, means);
    shrink(covariance, shrinkage);
    double[][] quick = byCholesky(covariance);
    return quick != null ? quick : byEigenvectors(covariance);
  }

  /**
   * Ten times as fast. Null unless it is certain that no direction is to be dropped, but for that
   * of the values' sum, which is zero in a normalised feature.
   */
  private static double @Nullable [][] byCholesky(double[][] covariance) {
    int size = covariance.length;
    double trace = 0;
    double alongSum = 0;
    for (int n = 0; n < size; n++) {
      trace += covariance[n][n];
      alongSum += FeatureBlock.sum(covariance[n], 0, size) / size;
    }
    boolean sumIsFixed = alongSum < ROUNDING * trace;
    double[][] rows = inverseFactor(covariance, sumIsFixed ? trace / size / size : 0);
    double inverseTrace = 0;
    for (double[] row : rows) {
      double mean = sumIsFixed ? FeatureBlock.sum(row, 0, size) / size : 0;
      for (int n = 0; n < size; n++) {
        row[n] -= mean;
        inverseTrace += row[n] * row[n];
      }
    }
    // The two traces bound the largest variance from above, and the least from below.
    return trace > size * NO_VARIANCE && trace * inverseTrace < 1 / NULL_VARIANCE ? rows : null;
  }

  /** L⁻¹, where L·Lᵀ is the matrix with {@code added} in every cell. NaN if there is no such L. */
  private static double[][] inverseFactor(double[][] matrix, double added) {
    int size = matrix.length;
    double[][] factor = new double[size][size];
    double[][] inverse = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column] + added;
        for (int n = 0; n < column; n++) {
          rest -= factor[row][n] * factor[column][n];
        }
        factor[row][column] = column < row ? rest / factor[column][column] : Math.sqrt(rest);
      }
      inverse[row][row] = 1 / factor[row][row];
      for (int above = 0; above < row; above++) {
        double share = factor[row][above] * inverse[row][row];
        for (int n = 0; n <= above; n++) {
          inverse[row][n] -= share * inverse[above][n];
        }
      }
    }
    return inverse;
  }

  private static double[][] byEigenvectors(double[][] covariance) {
    // Its singular values are its eigenvalues. The search for those can fail where many are zero.
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(covariance, false));
    double[] variances = parts.getSingularValues();
    if (!(variances[0] > NO_VARIANCE)) {
      throw new BadInputException(
          "each device's training frames are identical, so there is no noise for LDA to measure."
              + " Use frames that were received separately.");
    }
    return IntStream.range(0, variances.length)
        .filter(n -> variances[n] > NULL_VARIANCE * variances[0])
        .mapToObj(n -> parts.getV().getColumnVector(n).mapDivide(Math.sqrt(variances[n])).toArray())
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
