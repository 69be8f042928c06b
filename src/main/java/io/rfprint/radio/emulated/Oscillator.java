package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;
import java.util.SplittableRandom;

/** The one crystal behind a radio's sample clock and its carrier. True time is in samples. */
final class Oscillator {
  /** A synthesiser's loop bandwidth. */
  private static final double PHASE_NOISE_HZ = 100e3;

  private final double error;
  private final double epoch;
  private final double phaseNoise;
  private final Seed seed;

  /** {@code occasion} differs each time that the radio is switched on. */
  Oscillator(UnitDraw unit, Seed occasion) {
    SplittableRandom random = occasion.with("oscillator").random();
    double jump = unit.nominal(Impairment.CLOCK_JUMP);
    error =
        1e-6
            * unit.nominal(Impairment.CLOCK)
            * ((1 - jump) * unit.random("clock").nextDouble(-1, 1)
                + jump * random.nextDouble(-1, 1));
    epoch = random.nextDouble(Ofdm.SAMPLE_RATE);
    phaseNoise = Math.toRadians(unit.nominal(Impairment.PHASE_NOISE));
    seed = occasion.with("phase noise");
  }

  /** Its frequency's relative error. */
  double error() {
    return error;
  }

  double clockAt(double trueTime) {
    return epoch + trueTime * (1 + error);
  }

  double trueTime(double clock) {
    return (clock - epoch) / (1 + error);
  }

  /** Adds phase noise, a first-order low-pass process, to a burst that begins at {@code clock}. */
  void jitter(Samples burst, long clock) {
    SplittableRandom random = seed.with(clock).random();
    double memory = Math.exp(-2 * Math.PI * PHASE_NOISE_HZ / Ofdm.SAMPLE_RATE);
    double step = phaseNoise * Math.sqrt(1 - memory * memory);
    double phase = phaseNoise * random.nextGaussian();
    for (int n = 0; n < burst.length(); n++) {
      // Angles are a few degrees, so two terms of each series are enough.
      burst.multiply(n, 1 - phase * phase / 2, phase - phase * phase * phase / 6);
      phase = memory * phase + step * random.nextGaussian();
    }
  }
}
