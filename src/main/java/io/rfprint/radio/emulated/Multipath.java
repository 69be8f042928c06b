package io.rfprint.radio.emulated;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.dsp.Sinc;
import io.rfprint.wifi.Ofdm;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A tapped delay line. Each tap is the sum of a line of sight, a fixed Rayleigh draw for walls and
 * furniture, and sinusoids with Clarke's Doppler spectrum for what moves.
 */
public final class Multipath implements Channel {
  private static final int SINUSOIDS = 8;
  private static final double DOPPLER_REFERENCE_HZ = 2.4e9;

  private record Ray(int tap, double amplitude, double phase, double dopplerHz) {}

  private final List<Profile.Tap> taps;
  private final List<Ray> rays = new ArrayList<>();

  public Multipath(Environment environment, double frequencyHz, long seed) {
    taps = environment.profile().taps(environment.lineOfSight());
    SplittableRandom random = new SplittableRandom(seed);
    double dopplerHz = environment.dopplerHz() * frequencyHz / DOPPLER_REFERENCE_HZ;
    for (int n = 0; n < taps.size(); n++) {
      Profile.Tap tap = taps.get(n);
      // The carrier turns each path by its delay, so a nearby frequency has a related channel.
      double turn = -2 * Math.PI * frequencyHz * tap.delaySeconds();
      double fixed = tap.scattered() * (1 - environment.motion()) * random.nextExponential();
      rays.add(new Ray(n, Math.sqrt(tap.direct()), turn + angle(random), 0));
      rays.add(new Ray(n, Math.sqrt(fixed), turn + angle(random), 0));
      double moving = Math.sqrt(tap.scattered() * environment.motion() / SINUSOIDS);
      for (int s = 0; s < SINUSOIDS; s++) {
        rays.add(new Ray(n, moving, turn + angle(random), dopplerHz * Math.cos(angle(random))));
      }
    }
  }

  @Override
  public Samples carry(Samples burst, double seconds, double delay) {
    double[] re = new double[taps.size()];
    double[] im = new double[taps.size()];
    for (Ray ray : rays) {
      double phase = ray.phase + 2 * Math.PI * ray.dopplerHz * seconds;
      re[ray.tap] += ray.amplitude * Math.cos(phase);
      im[ray.tap] += ray.amplitude * Math.sin(phase);
    }
    Samples response = new Samples(SPREAD + 1);
    for (int tap = 0; tap < taps.size(); tap++) {
      double centre = LEAD + delay + taps.get(tap).delaySeconds() * Ofdm.SAMPLE_RATE;
      for (int n = 0; n < response.length(); n++) {
        double weight = Sinc.at(n - centre);
        response.i()[n] += (float) (weight * re[tap]);
        response.q()[n] += (float) (weight * im[tap]);
      }
    }
    return new Fir(response).apply(burst);
  }

  private static double angle(SplittableRandom random) {
    return random.nextDouble(2 * Math.PI);
  }
}
