package io.rfprint.radio.usrp;

import io.rfprint.radio.Health;
import java.time.Instant;

/**
 * When a B2xx last calibrated its transmitter. UHD does not tell, so this follows the rules of its
 * ad9361_device.cpp. A change of gain or temperature calibrates nothing.
 */
final class TransmitCalibration {
  /** Opening leaves it tuned here, with both gains at 0 dB (ad936x_manager.cpp). */
  private static final double FIRST_HZ = 100e6;

  /** UHD's AD9361_CAL_VALID_WINDOW. */
  private static final double VALID_WITHIN_HZ = 100e6;

  private double calibratedOscillatorHz = FIRST_HZ;
  private Health.Calibration last = now(FIRST_HZ, 0, 0);

  /** Making the transmit streamer calibrates it, and comes before any tuning or gain. */
  void madeStreamer() {
    last = now(FIRST_HZ, 0, 0);
  }

  /** The oscillator's distance decides, but the record has the channel, as the settings do. */
  void tuned(double oscillatorHz, double channelHz, double txGainDb, double rxGainDb) {
    if (Math.abs(oscillatorHz - calibratedOscillatorHz) > VALID_WITHIN_HZ) {
      calibratedOscillatorHz = oscillatorHz;
      last = now(channelHz, txGainDb, rxGainDb);
    }
  }

  Health.Calibration last() {
    return last;
  }

  private static Health.Calibration now(double frequencyHz, double txGainDb, double rxGainDb) {
    return new Health.Calibration(frequencyHz, txGainDb, rxGainDb, Instant.now().toString());
  }
}
