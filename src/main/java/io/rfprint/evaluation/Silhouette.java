package io.rfprint.evaluation;

import io.rfprint.classify.FeatureBlock;
import io.rfprint.classify.FeatureSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The paper's silhouette score (eqs. 1 to 6, section VI-B). Unlike the textbook's, it uses squared
 * distances, and measures them from each training sample to the test samples.
 */
public final class Silhouette {
  /** A squared distance below this share of a sample's squared length is rounding error. */
  private static final double ROUNDING = 1e-13;

  private Silhouette() {}

  /**
   * The mean coefficient, from −1 to 1, over the training samples of the devices that have test
   * samples. A sample at distance zero from two devices counts as 0.
   *
   * @param train each device's training features
   * @param test the same devices' test features; at least two devices must have some
   */
  public static double score(List<List<double[]>> train, List<List<double[]>> test) {
    return score(FeatureSet.ofValues(train), FeatureSet.ofValues(test));
  }

  public static double score(FeatureSet train, FeatureSet test) {
    int[] tested =
        IntStream.range(0, test.byDevice().size())
            .filter(d -> !test.byDevice().get(d).isEmpty())
            .toArray();
    if (train.byDevice().size() != test.byDevice().size() || tested.length < 2) {
      throw new IllegalArgumentException(
          "the score needs the same devices in both sets, and two with test samples");
    }
    FeatureSet.Moments clouds = test.moments();
    double sum = 0;
    for (double part : train.map(block -> sum(block, tested, clouds))) {
      sum += part;
    }
    return sum
        / Arrays.stream(tested).map(device -> train.byDevice().get(device).size()).sum(); // eq. 6
  }

  /**
   * The mean of |x − t|² over samples t is |x|² − 2·x·mean(t) + mean(|t|²), so the score takes
   * linear time. The first term is added last.
   */
  private static double sum(FeatureBlock block, int[] tested, FeatureSet.Moments clouds) {

    double[] intra = new double[block.frames()];
    double[] inter = new double[block.frames()];
    Arrays.fill(intra, Double.NaN);
    Arrays.fill(inter, Double.POSITIVE_INFINITY);
    block.dots(
        Arrays.stream(tested)
            .mapToObj(device -> MathArrays.scale(-2, clouds.means()[device]))
            .toArray(double[][]::new),
        Arrays.stream(tested).mapToDouble(device -> clouds.squares()[device]).toArray(),
        (distance, n) -> {
          moveOwn(block.devices(), tested[n], distance, intra); // eq. 1
          keepLeast(distance, inter); // eq. 3
        });
    return coefficients(block.squares(), intra, inter);
  }

  private static void moveOwn(int[] devices, int device, double[] distance, double[] intra) {
    if (device < devices[0] || device > devices[devices.length - 1]) {
      return;
    }
    for (int n = 0; n < devices.length; n++) {
      if (devices[n] == device) {
        intra[n] = distance[n];
        distance[n] = Double.POSITIVE_INFINITY;
      }
    }
  }

  private static void keepLeast(double[] values, double[] least) {
    for (int n = 0; n < least.length; n++) {
      least[n] = Math.min(least[n], values[n]);
    }
  }

  /** A device without test samples has an {@code intra} of NaN, and adds nothing. */
  private static double coefficients(double[] squares, double[] intra, double[] inter) {
    double sum = 0;
    for (int n = 0; n < squares.length; n++) {
      double own = Math.max(0, squares[n] + intra[n]);
      double other = Math.max(0, squares[n] + inter[n]);
      double greater = Math.max(own, other);
      sum += greater > ROUNDING * squares[n] ? (other - own) / greater : 0; // eq. 5
    }
    return sum;
  }
}
