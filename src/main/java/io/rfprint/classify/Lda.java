package io.rfprint.classify;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import smile.classification.LDA;
import smile.tensor.IdentityMatrix;
import smile.tensor.Vector;

/**
 * Textbook linear discriminant analysis, on Smile's {@code LDA}.
 *
 * <p>{@code LDA.fit} is not used. It refuses normalised features, whose values sum to zero, and it
 * whitens by the total covariance. Here Smile's model is built from the pooled within-class
 * covariance, on the subspace where that is not zero. Of that, only the directions in which the
 * devices' means differ are kept, which changes no decision.
 *
 * <p>Smile's model names one frame at a time. For many, the same discriminants are worked out for
 * whole blocks, which is over ten times as fast.
 */
public final class Lda implements Recogniser {
  private record Model(double[][] axes, LDA smile) {}

  private final double[] priors;
  private final double[][] whitening;
  private final double[][] means;
  private final double[] centre;
  private final double[][] whiteMeans;

  // A device's log-likelihood is weights·feature + offset, but for a term that all share.
  private final double[][] weights;
  private final double[] offsets;
  private volatile @Nullable Model model;

  /** {@code whitening} has a row for each direction, scaled so that the noise along it is 1. */
  public Lda(double[][] whitening, double[] priors, double[][] means) {
    this.whitening = whitening;
    this.means = means;
    centre = Centroid.weighted(Arrays.stream(means).map(Sample::new).toList()).values();
    this.priors = priors;
    whiteMeans = Arrays.stream(means).map(this::whiten).toArray(double[][]::new);
    weights = new double[means.length][];
    offsets = new double[means.length];
    RealMatrix back = new Array2DRowRealMatrix(whitening, false);
    for (int device = 0; device < means.length; device++) {
      weights[device] = back.preMultiply(whiteMeans[device]);
      offsets[device] =
          Math.log(priors[device])
              - dot(weights[device], centre)
              - dot(whiteMeans[device], whiteMeans[device]) / 2;
    }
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
  public static Lda train(FeatureSet features, double shrinkage) {
    List<List<Sample>> byDevice = features.byDevice();
    if (!(shrinkage >= 0 && shrinkage <= 1)) {
      throw new BadInputException("shrinkage must be between 0 and 1, not " + shrinkage + ".");
    }
    if (byDevice.size() < 2 || byDevice.stream().anyMatch(List::isEmpty)) {
      throw new BadInputException("training needs frames of at least two devices.");
    }
    int frames = features.frames();
    int size = byDevice.get(0).get(0).values().length;
    if (shrinkage == 1 && frames == byDevice.size()) {
      // One frame of each shows no noise, and at this shrinkage only its size would count.
      double[] priors = byDevice.stream().mapToDouble(_ -> 1.0 / frames).toArray();
      return new Lda(
          MatrixUtils.createRealIdentityMatrix(size).getData(), priors, features.moments().means());
    }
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
    double[][] means = features.moments().means();
    return new Lda(
        Whitening.of(features, means, shrinkage),
        byDevice.stream().mapToDouble(device -> (double) device.size() / frames).toArray(),
        means);
  }

  /** The shrinkage that so few frames need; 0 if they are plenty. */
  @API(status = INTERNAL)
  public static double shrinkageFor(FeatureSet features) {
    return Whitening.oracleShrinkage(features);
  }

  /** The most likely device, by its place in the list that it was trained on. */
  public int predict(double[] feature) {
    return model().smile.predict(project(feature));
  }

  @Override
  public int[] predict(List<Sample> samples) {
    return predict(FeatureSet.of(List.of(samples))).get(0);
  }

  @Override
  public List<int[]> predict(FeatureSet features) {
    IntBuffer all = IntBuffer.allocate(features.frames());
    features.map(this::likeliest).forEach(all::put);
    all.flip();
    List<int[]> byDevice = features.byDevice().stream().map(own -> new int[own.size()]).toList();
    byDevice.forEach(all::get);
    return byDevice;
  }

  @Override
  public Match match(Sample sample) {
    int device = predict(sample.values());
    return new Match(device, scores(sample).applyAsDouble(device));
  }

  /**
   * A score compares directions from the centre of all devices, after whitening. It uses every
   * direction, because a stranger can differ in one where the known devices do not.
   */
  @Override
  public IntToDoubleFunction scores(Sample sample) {
    Sample white = new Sample(whiten(sample.values()));
    return device ->
        Match.ofCosine(device, WeightedMeans.cosine(white, whiteMeans[device])).score();
  }

  @Override
  public double[][] means() {
    return means.clone();
  }

  /** The priors, each device's mean, and then the whitening's rows. */
  @Override
  public double[][] state() {
    return Stream.of(new double[][] {priors}, means, whitening)
        .flatMap(Arrays::stream)
        .toArray(double[][]::new);
  }

  public double[][] whitening() {
    return whitening.clone();
  }

  /**
   * A feature on the discriminant axes, the one that separates the devices most first. The unit is
   * the standard deviation within a device.
   */
  public double[] project(double[] feature) {
    return onto(model().axes, feature);
  }

  private int[] likeliest(FeatureBlock block) {
    int[] named = new int[block.frames()];
    double[] best = new double[named.length];

    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    block.dots(weights, offsets, (likelihood, device) -> keepBest(likelihood, device, best, named));
    return named;
  }

  private static void keepBest(double[] likelihood, int device, double[] best, int[] named) {
    for (int n = 0; n < named.length; n++) {
      if (likelihood[n] > best[n]) {
        best[n] = likelihood[n];
        named[n] = device;
      }
    }
  }

  /** Built when first needed. Threads that come together build equal ones. */
  private Model model() {
    Model built = model;
    if (built == null) {
      int kept = Math.min(means.length - 1, whitening.length);
      double[][] axes =
          new SingularValueDecomposition(new Array2DRowRealMatrix(whiteMeans, false))
              .getVT()
              .getSubMatrix(0, kept - 1, 0, whitening.length - 1)
              .multiply(new Array2DRowRealMatrix(whitening, false))
              .getData();
      double[] variances = new double[kept];
      Arrays.fill(variances, 1);
      built =
          new Model(
              axes,
              new LDA(
                  priors,
                  Arrays.stream(means).map(mean -> onto(axes, mean)).toArray(double[][]::new),
                  Vector.column(variances),
                  new IdentityMatrix(kept)));
      model = built;
    }
    return built;
  }

  private double[] whiten(double[] feature) {
    return onto(whitening, MathArrays.ebeSubtract(feature, centre));
  }

  private static double[] onto(double[][] axes, double[] feature) {
    double[] projected = new double[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      projected[axis] = dot(axes[axis], feature);
    }
    return projected;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int n = 0; n < a.length; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }
}
