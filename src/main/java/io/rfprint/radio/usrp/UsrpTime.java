package io.rfprint.radio.usrp;

/** A time as UHD holds it. */
public record UsrpTime(long seconds, double fraction) {
  /** A stamp lies on a sample or a few master-clock ticks after one; this absorbs rounding only. */
  private static final double ROUNDING = 0.05;

  /** {@code rateHz} must be a whole number, here and below. */
  public static UsrpTime of(long samples, double rateHz) {
    long rate = Math.round(rateHz);
    return new UsrpTime(Math.floorDiv(samples, rate), Math.floorMod(samples, rate) / rateHz);
  }

  /** The last sample at or before it. */
  public long samples(double rateHz) {
    return seconds * Math.round(rateHz) + (long) Math.floor(fraction * rateHz + ROUNDING);
  }
}
