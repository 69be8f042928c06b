package io.rfprint.evaluation;

import io.rfprint.classify.Centroid;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's silhouette score (eqs. 1 to 6, section VI-B). Unlike the textbook's, it uses squared
 * distances, and measures them from each training sample to the test samples.
 */
public final class Silhouette {
  private Silhouette() {}

  /**
   * The mean coefficient, from −1 to 1, over the training samples of the devices that have test
   * samples. A sample at distance zero from two devices counts as 0.
   *
   * @param train each device's training features
   * @param test the same devices' test features; at least two devices must have some
   */
  public static double score(List<List<double[]>> train, List<List<double[]>> test) {
    List<Integer> tested =
        IntStream.range(0, test.size()).filter(d -> !test.get(d).isEmpty()).boxed().toList();
    if (train.size() != test.size() || tested.size() < 2) {
      throw new IllegalArgumentException(
          "the score needs the same devices in both sets, and two with test samples");
    }
    List<Cloud> clouds = tested.stream().map(device -> Cloud.of(test.get(device))).toList();
    double sum = 0;
    long count = 0;
    for (int own = 0; own < clouds.size(); own++) {
      for (double[] feature : train.get(tested.get(own))) {
        double intra = clouds.get(own).meanSquaredDistance(feature); // eq. 1
        double inter = Double.POSITIVE_INFINITY;
        for (int other = 0; other < clouds.size(); other++) {
          if (other != own) {
            inter = Math.min(inter, clouds.get(other).meanSquaredDistance(feature)); // eq. 3
          }
        }
        sum += inter == intra ? 0 : (inter - intra) / Math.max(inter, intra); // eq. 5
        count++;
      }
    }
    return sum / count; // eq. 6
  }

  /**
   * The mean of |x − t|² over samples t is |x − centroid|² + spread, so the score takes linear
   * time.
   */
  private record Cloud(double[] centroid, double spread) {
    static Cloud of(List<double[]> features) {
      Cloud centre = new Cloud(Centroid.of(features), 0);
      return new Cloud(
          centre.centroid,
          features.stream().mapToDouble(centre::meanSquaredDistance).sum() / features.size());
    }

    double meanSquaredDistance(double[] feature) {
      // Two sums, so that each addition need not wait for the one before.
      double even = 0;
      double odd = 0;
      int n = 0;
      for (; n + 1 < centroid.length; n += 2) {
        double first = feature[n] - centroid[n];
        double second = feature[n + 1] - centroid[n + 1];
        even += first * first;
        odd += second * second;
      }
      return even
          + odd
          + (n < centroid.length ? Math.pow(feature[n] - centroid[n], 2) : 0)
          + spread;
    }
  }
}
