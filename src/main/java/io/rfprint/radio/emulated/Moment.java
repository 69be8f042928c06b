package io.rfprint.radio.emulated;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.Ofdm;
import org.apiguardian.api.API;

/**
 * Where an occasion lies in the history of an emulated lab. The lab's time is in seconds since its
 * campaign began.
 *
 * @param origin the lab's time at the occasion's true time 0
 * @param waited how much of it has passed in pauses, in which the room has gone on moving
 * @param switchedOn the lab's time of the last power cycle; minus infinity if there was none
 * @param calibration names the radios' last calibration
 */
@API(status = INTERNAL)
public record Moment(
    double origin, double waited, double switchedOn, String calibration, double roomC) {
  public static final double USUAL_ROOM_C = 22;

  /** The radios have long been running. */
  public static final Moment FIRST = new Moment(0, 0, Double.NEGATIVE_INFINITY, "", USUAL_ROOM_C);

  double labSeconds(double trueTime) {
    return origin + trueTime / Ofdm.SAMPLE_RATE;
  }
}
