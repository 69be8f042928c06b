package io.rfprint.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CopyFitTest {
  private static final int LONG_SYMBOLS = 192;

  /** A frame of unit power, 80 kHz off, through a mixer whose image is 20 dB down. */
  private static Samples received(double noisePower, Random random) {
    Samples frame = new Transmitter().frame(Rate.MBPS_6, new byte[4]);
    frame.rotate(0, 2 * Math.PI * 80e3 / 20e6);
    double deviation = Math.sqrt(noisePower / 2);
    for (int n = 0; n < frame.length(); n++) {
      frame.i()[n] = (float) (1.1 * frame.i()[n] + 0.3 + deviation * random.nextGaussian());
      frame.q()[n] = (float) (0.9 * frame.q()[n] + deviation * random.nextGaussian());
    }
    return frame;
  }

  @Test
  void anUnbalancedMixerAloneIsNoNoise() {
    Disturbance found = Disturbance.at(received(0, new Random(1)), LONG_SYMBOLS);
    assertThat(found.signal()).isCloseTo(1, withinPercentage(10));
    assertThat(found.noise()).isBetween(0.0, 1e-9);
  }

  @Test
  void whiteNoiseShowsInTheTonesThatTheFitLeaves() {
    Random random = new Random(1);
    double sum = 0;
    for (int trial = 0; trial < 200; trial++) {
      sum += Disturbance.at(received(1e-3, random), LONG_SYMBOLS).noise();
    }
    // Of 64 bins, 52 are used, and the fit has four terms.
    assertThat(sum / 200).isCloseTo(1e-3 * 48 / 64, withinPercentage(5));
  }

  @Test
  void silenceIsNeitherSignalNorNoise() {
    assertThat(Disturbance.at(new Samples(128), 0)).isEqualTo(new Disturbance(0, 0));
  }
}
