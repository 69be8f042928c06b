package io.rfprint.theory;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A normal distribution. */
record Gaussian(double mean, double deviation) {
  double variance() {
    return deviation * deviation;
  }

  double meanSquare() {
    return mean * mean + variance();
  }

  double[] draw(SplittableRandom random, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, _ -> mean + deviation * random.nextGaussian());
    return values;
  }
}
