package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The reply scheme of tempered RC. From the smoothed challenge Ŷ, at unit mean power, it makes
 * conj(Ŷ) / (|Ŷ|·√(|Ŷ|² + λ)), which inverts the strong tones and spends little on the faded ones.
 */
@API(status = INTERNAL)
public final class Tempering implements ReplyScheme {
  /** λ. Recordings do not hold it, so another value would be another method. */
  public static final double LAMBDA = 0.1;

  @Override
  public String name() {
    return "trc";
  }

  @Override
  public Tones reply(Tones challenge) {
    DelayFit fit = new DelayFit();
    fit.fit(challenge);
    double[] re = new double[Tones.COUNT];
    double[] im = new double[Tones.COUNT];
    for (int n = 0; n < Tones.COUNT; n++) {
      double power = fit.power(n);
      double gain = 1 / Math.sqrt(power + LAMBDA);
      double amplitude = Math.sqrt(power);
      re[n] = amplitude > 0 ? gain * fit.re[n] / amplitude : gain;
      im[n] = amplitude > 0 ? -gain * fit.im[n] / amplitude : 0;
    }
    return new Tones(re, im);
  }
}
