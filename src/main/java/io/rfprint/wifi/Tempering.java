package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Samples;
import org.apiguardian.api.API;

/**
 * The device's half of tempered RC. From the smoothed challenge Ŷ, at unit mean power, it makes
 * conj(Ŷ) / (|Ŷ|·√(|Ŷ|² + λ)), which inverts the strong tones and spends little on the faded ones.
 * Not for sharing between threads.
 */
@API(status = INTERNAL)
public final class Tempering {
  /** λ. Recordings do not hold it, so another value would be another method. */
  public static final double LAMBDA = 0.1;

  private final DelayFit fit = new DelayFit();
  private final Modulator modulator = new Modulator();
  private final double[] re = new double[Tones.COUNT];
  private final double[] im = new double[Tones.COUNT];

  /**
   * Precodes {@code known}, and scales the result to unit mean power. It allocates nothing.
   *
   * @param challenge as it arrived, over the known tones
   * @param known real on every tone
   */
  public void precode(Tones challenge, Tones known) {
    fit.fit(challenge);
    double energy = 0;
    for (int n = 0; n < Tones.COUNT; n++) {
      double power = fit.power(n);
      double gain = known.re(Tones.subcarrier(n)) / Math.sqrt(power + LAMBDA);
      double amplitude = Math.sqrt(power);
      re[n] = amplitude > 0 ? gain * fit.re[n] / amplitude : gain;
      im[n] = amplitude > 0 ? -gain * fit.im[n] / amplitude : 0;
      energy += gain * gain;
    }
    double scale = Math.sqrt(Tones.COUNT / energy);
    for (int n = 0; n < Tones.COUNT; n++) {
      re[n] *= scale;
      im[n] *= scale;
    }
  }

  /** A copy of what was precoded last. */
  public Tones tones() {
    return new Tones(re.clone(), im.clone());
  }

  /** Fills {@code block} with its symbol, after a cyclic prefix. It allocates nothing. */
  public void modulate(int prefix, Samples block) {
    for (int n = 0; n < Tones.COUNT; n++) {
      modulator.set(Tones.subcarrier(n), re[n], im[n]);
    }
    modulator.write(prefix, block.length(), block, 0);
  }
}
