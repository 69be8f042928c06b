package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What changes in a radio by itself, and so changes its fingerprint.
 *
 * @param temperatureC null if it has no sensor, or that cannot be read
 * @param calibration its transmitter's last; null if it does not calibrate itself
 */
@API(status = INTERNAL)
public record Health(@Nullable Double temperatureC, @Nullable Calibration calibration) {
  public static final Health UNKNOWN = new Health(null, null);

  /** The settings under which a radio calibrated itself, and when, by its computer's clock. */
  public record Calibration(double frequencyHz, double txGainDb, double rxGainDb, String time) {}
}
