package io.rfprint.evaluation;

/** A 95% confidence interval. */
public record Interval(double low, double high) {
  /** The standard errors on each side, for a normal estimate. */
  public static final double STANDARD_ERRORS = 1.959964;

  public static Interval around(double value, double standardError) {
    return new Interval(
        value - STANDARD_ERRORS * standardError, value + STANDARD_ERRORS * standardError);
  }

  public boolean overlaps(Interval other) {
    return low <= other.high && other.low <= high;
  }
}
