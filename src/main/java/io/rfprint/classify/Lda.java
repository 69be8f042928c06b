package io.rfprint.classify;

import io.rfprint.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import smile.classification.LDA;
import smile.math.matrix.Matrix;

/**
 * Textbook linear discriminant analysis, on Smile's {@code LDA}.
 *
 * <p>{@code LDA.fit} is not used. It refuses normalised features, whose values sum to zero, and it
 * whitens by the total covariance. Here Smile's model is built from the pooled within-class
 * covariance, on the subspace where that is not zero. Of that, only the directions in which the
 * devices' means differ are kept, which changes no decision.
 */
public final class Lda implements Recogniser {
  /**
   * A direction with less than this share of the largest variance is dropped, as in scikit-learn.
   */
  private static final double NULL_VARIANCE = 1e-8;

  /** Features have unit variance, so copies of one frame differ by no more than this. */
  private static final double NO_VARIANCE = 1e-20;

  private final double[][] axes;
  private final LDA model;
  private final double[][] whitening;
  private final double[][] means;
  private final double[] centre;
  private final double[][] whiteMeans;

  /** {@code whitening} has a row for each direction, scaled so that the noise along it is 1. */
  public Lda(double[][] whitening, double[] priors, double[][] means) {
    this.whitening = whitening;
    this.means = means;
    centre = Centroid.of(Arrays.asList(means));
    whiteMeans = Arrays.stream(means).map(this::whiten).toArray(double[][]::new);
    RealMatrix apart = new Array2DRowRealMatrix(whiteMeans, false);
    int kept = Math.min(means.length - 1, whitening.length);
    axes =
        new SingularValueDecomposition(apart)
            .getVT()
            .getSubMatrix(0, kept - 1, 0, whitening.length - 1)
            .multiply(new Array2DRowRealMatrix(whitening, false))
            .getData();
    double[] variances = new double[kept];
    Arrays.fill(variances, 1);
    model =
        new LDA(
            priors,
            Arrays.stream(means).map(this::project).toArray(double[][]::new),
            variances,
            new Identity(kept));
  }

  /** The frames that training needs, without shrinkage, for features of {@code size} values. */
  public static int fewestFrames(int devices, int size) {
    // With fewer, some directions would show no noise, and be dropped although they tell devices
    // apart.
    return devices + size - 1;
  }

  /**
   * Trains on each device's features. A device's prior is its share of them.
   *
   * @param shrinkage from 0 to 1: how far the covariance is drawn towards its mean variance times
   *     the identity
   */
  public static Lda train(List<List<double[]>> byDevice, double shrinkage) {
    if (!(shrinkage >= 0 && shrinkage <= 1)) {
      throw new BadInputException("shrinkage must be between 0 and 1, not " + shrinkage + ".");
    }
    if (byDevice.size() < 2 || byDevice.stream().anyMatch(List::isEmpty)) {
      throw new BadInputException("training needs frames of at least two devices.");
    }
    int frames = byDevice.stream().mapToInt(List::size).sum();
    int size = byDevice.get(0).get(0).length;
    int needed = shrinkage > 0 ? byDevice.size() + 1 : fewestFrames(byDevice.size(), size);
    if (frames < needed) {
      throw new BadInputException(
          "too few frames to train: LDA on "
              + size
              + " values and "
              + byDevice.size()
              + " devices needs "
              + needed
              + ", and has "
              + frames
              + ". Record more"
              + (shrinkage > 0 ? "." : ", or add --shrinkage 0.1."));
    }
    double[][] means = byDevice.stream().map(Centroid::of).toArray(double[][]::new);
    double[][] covariance = pooledCovariance(byDevice, means, frames - byDevice.size());
    shrink(covariance, shrinkage);
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(covariance, false));
    double[] variances = eigen.getRealEigenvalues();
    if (!(variances[0] > NO_VARIANCE)) {
      throw new BadInputException(
          "each device's training frames are identical, so there is no noise for LDA to measure."
              + " Use frames that were received separately.");
    }
    int rank =
        (int)
            Arrays.stream(variances)
                .filter(variance -> variance > NULL_VARIANCE * variances[0])
                .count();
    return new Lda(
        IntStream.range(0, rank)
            .mapToObj(n -> eigen.getEigenvector(n).mapDivide(Math.sqrt(variances[n])).toArray())
            .toArray(double[][]::new),
        byDevice.stream().mapToDouble(device -> (double) device.size() / frames).toArray(),
        means);
  }

  /** The most likely device, by its place in the list that it was trained on. */
  public int predict(double[] feature) {
    return model.predict(project(feature));
  }

  @Override
  public int[] predict(List<Sample> samples) {
    return samples.stream().mapToInt(sample -> predict(sample.values())).toArray();
  }

  /**
   * The score compares directions from the centre of all devices, after whitening. It uses every
   * direction, because a stranger can differ in one where the known devices do not.
   */
  @Override
  public Match match(Sample sample) {
    int device = predict(sample.values());
    return Match.ofCosine(
        device, WeightedMeans.cosine(new Sample(whiten(sample.values())), whiteMeans[device]));
  }

  @Override
  public double[][] means() {
    return means.clone();
  }

  public double[][] whitening() {
    return whitening.clone();
  }

  /**
   * A feature on the discriminant axes, the one that separates the devices most first. The unit is
   * the standard deviation within a device.
   */
  public double[] project(double[] feature) {
    return onto(axes, feature);
  }

  private double[] whiten(double[] feature) {
    return onto(whitening, MathArrays.ebeSubtract(feature, centre));
  }

  private static double[] onto(double[][] axes, double[] feature) {
    double[] projected = new double[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      double[] weights = axes[axis];
      double sum = 0;
      for (int n = 0; n < weights.length; n++) {
        sum += weights[n] * feature[n];
      }
      projected[axis] = sum;
    }
    return projected;
  }

  private static double[][] pooledCovariance(
      List<List<double[]>> byDevice, double[][] means, int degreesOfFreedom) {
    int size = means[0].length;
    double[][] covariance = new double[size][size];
    double[] residual = new double[size];
    double scale = 1 / Math.sqrt(degreesOfFreedom);
    for (int device = 0; device < means.length; device++) {
      for (double[] feature : byDevice.get(device)) {
        for (int n = 0; n < size; n++) {
          residual[n] = (feature[n] - means[device][n]) * scale;
        }
        for (int row = 0; row < size; row++) {
          double[] sums = covariance[row];
          double factor = residual[row];
          for (int column = 0; column < size; column++) {
            sums[column] += factor * residual[column];
          }
        }
      }
    }
    return covariance;
  }

  private static void shrink(double[][] covariance, double shrinkage) {
    int size = covariance.length;
    double meanVariance = IntStream.range(0, size).mapToDouble(n -> covariance[n][n]).sum() / size;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        covariance[row][column] *= 1 - shrinkage;
      }
      covariance[row][row] += shrinkage * meanVariance;
    }
  }

  /**
   * Smile turns a feature onto the covariance's axes once for each class, through native BLAS. Ours
   * arrive already turned, so this stands in for that matrix and no native library is needed.
   */
  private static final class Identity extends Matrix {
    Identity(int size) {
      super(size, size);
      for (int n = 0; n < size; n++) {
        set(n, n, 1);
      }
    }

    @Override
    public void tv(double[] x, double[] y) {
      System.arraycopy(x, 0, y, 0, x.length);
    }
  }
}
