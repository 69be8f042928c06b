package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import io.rfprint.evaluation.Interval;
import io.rfprint.storage.Quantity;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Numbers as reports and tables show them. */
public final class Numbers {
  private Numbers() {}

  /** A dash for NaN. */
  public static String fixed(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Never rounds up to 100%, which would claim that no frame was named wrongly. */
  public static String percent(double fraction) {
    // Without its last bits, one value rounds the same way however it was summed.
    double percent = Math.rint(1e11 * fraction) / 1e9;
    return fixed(percent >= 100 ? 100 : Math.min(99.9, percent), 1) + "%";
  }

  /** A dash for null. It never rounds down to 0%, which would claim that there was no error. */
  public static String errorRate(@Nullable Double fraction) {
    return fraction == null ? "-" : percent(fraction > 0 ? Math.max(0.001, fraction) : 0);
  }

  public static String percent(Interval interval) {
    return percent(interval.low()).replace("%", "") + " to " + percent(interval.high());
  }

  public static String fixed(Interval interval, int decimals) {
    return fixed(interval.low(), decimals) + " to " + fixed(interval.high(), decimals);
  }

  /** A ratio of powers in decibels, with its sign. */
  public static String decibels(double power) {
    // Adding zero turns −0 into 0.
    return String.format(Locale.ROOT, "%+.1f", Math.rint(10 * Decibels.ofPower(power)) / 10 + 0.0);
  }

  /** To two digits, or as {@code <0.001}. A dash for null. */
  @API(status = INTERNAL)
  public static String probability(@Nullable Double p) {
    return p == null ? "-" : p < 0.001 ? "<0.001" : fixed(p, p < 0.095 ? 3 : 2);
  }

  /** A difference of two fractions in percentage points, with its sign. */
  @API(status = INTERNAL)
  public static String points(double difference) {
    return String.format(Locale.ROOT, "%+.1f", Math.rint(1000 * difference) / 10 + 0.0);
  }

  /** With no more digits than it has. */
  public static String plain(double value) {
    return Quantity.NUMBER.format(value);
  }
}
