package io.rfprint.feature.method;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.DelayFit;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tempering;
import io.rfprint.wifi.Tones;
import org.apiguardian.api.API;

/**
 * What a device's IQ imbalance does to its tempered RC symbols. It adds β·conj(P(−k)) to the tone
 * P(k), and so changes that amplitude by the share Re(β·conj(P(−k)) / P(k)). P follows the channel,
 * so the pattern is another in each place, and would pass for another device. But the reply's L-LTF
 * shows it, up to the one complex factor.
 */
@API(status = INTERNAL)
public final class TransmitImage {
  /** Keeps the fit finite where a pattern vanishes, as one of the two does on a flat channel. */
  private static final double NEGLIGIBLE = 1e-3;

  private TransmitImage() {}

  /** Takes the pattern out of each tone's {@code change}, by weighted least squares. */
  public static void remove(Tones preamble, DelayFit fit, double[] weights, double[] change) {
    double[] re = new double[change.length];
    double[] im = new double[change.length];
    for (int k : Tones.SUBCARRIERS) {
      int n = Tones.index(k);
      double mirrored =
          Math.sqrt(
              (fit.power(n) + Tempering.LAMBDA) / (fit.power(Tones.index(-k)) + Tempering.LAMBDA));
      double size = preamble.amplitude(k) * preamble.amplitude(-k);
      double scale = size > 0 ? Preamble.LONG.re(k) * Preamble.LONG.re(-k) * mirrored / size : 0;
      re[n] = scale * (preamble.re(k) * preamble.re(-k) - preamble.im(k) * preamble.im(-k));
      im[n] = scale * (preamble.re(k) * preamble.im(-k) + preamble.im(k) * preamble.re(-k));
    }
    project(re, weights, change);
    project(re, weights, im);
    project(im, weights, change);
  }

  private static void project(double[] pattern, double[] weights, double[] from) {
    double shared = 0;
    double energy = NEGLIGIBLE;
    for (int n = 0; n < from.length; n++) {
      shared += weights[n] * pattern[n] * from[n];
      energy += weights[n] * pattern[n] * pattern[n];
    }
    for (int n = 0; n < from.length; n++) {
      from[n] -= shared / energy * pattern[n];
    }
  }
}
