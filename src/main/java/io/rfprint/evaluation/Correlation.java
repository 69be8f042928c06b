package io.rfprint.evaluation;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;

/**
 * How accuracy follows the silhouette score: Pearson's r, and the least-squares line accuracy =
 * intercept + slope·silhouette.
 *
 * @param pValue two-sided. It takes the points as independent, which scores that share frames are
 *     not
 */
public record Correlation(int points, double r, double pValue, double slope, double intercept) {
  private static final double LEAST_SHOWN = 1e-300;

  /** Null with fewer than three points, or if either score is the same in all. */
  public static <T> @Nullable Correlation of(
      List<T> results, ToDoubleFunction<T> silhouette, ToDoubleFunction<T> accuracy) {
    SimpleRegression line = new SimpleRegression();
    results.forEach(
        result -> line.addData(silhouette.applyAsDouble(result), accuracy.applyAsDouble(result)));
    if (results.size() < 3 || !Double.isFinite(line.getR())) {
      return null;
    }
    // The lower tail keeps its precision where 1 − F(t), as getSignificance takes it, rounds to 0.
    double t = Math.abs(line.getSlope()) / line.getSlopeStdErr();
    double p = 2 * new TDistribution(results.size() - 2).cumulativeProbability(-t);
    return new Correlation(results.size(), line.getR(), p, line.getSlope(), line.getIntercept());
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "r = %.3f, p %s over %d points; accuracy = %.3f %s %.3f × silhouette",
        r,
        pValue < LEAST_SHOWN ? "< 1e-300" : String.format(Locale.ROOT, "= %.2g", pValue),
        points,
        intercept,
        slope < 0 ? "−" : "+",
        Math.abs(slope));
  }
}
