package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import org.jspecify.annotations.Nullable;

/**
 * The room around the emulated radios.
 *
 * @param place names the random draw: environments with one place have the same channels
 * @param snrDb sets the noise so that an ordinary frame at the usual gain arrives with this SNR, on
 *     average over fading; null for a receiver's own thermal noise
 * @param motion the share of the scattered power that comes from moving things
 * @param dopplerHz their greatest Doppler shift at 2.4 GHz
 */
public record Environment(
    String place,
    Profile profile,
    boolean lineOfSight,
    double pathLossDb,
    @Nullable Double snrDb,
    double motion,
    double dopplerHz) {

  /** Thermal noise in 20 MHz, with a noise figure of 8 dB. */
  private static final double NOISE_DBM = -93;

  /** A typical office in which a few people move, at an SNR of 30 dB, or 25 behind a wall. */
  public static Environment office(String place, boolean lineOfSight) {
    return new Environment(place, Profile.D, lineOfSight, lineOfSight ? 55 : 60, null, 0.1, 3);
  }

  public Environment withSnr(double db) {
    return new Environment(place, profile, lineOfSight, pathLossDb, db, motion, dopplerHz);
  }

  /** At the antenna, in milliwatts. */
  double noisePower() {
    return Decibels.toPower(snrDb == null ? NOISE_DBM : FrontEnd.FRAME_DBM - pathLossDb - snrDb);
  }
}
