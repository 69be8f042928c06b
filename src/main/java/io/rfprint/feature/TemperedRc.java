package io.rfprint.feature;

import static io.rfprint.wifi.Tempering.LAMBDA;

import io.rfprint.classify.Sample;
import io.rfprint.feature.method.TransmitImage;
import io.rfprint.wifi.DelayFit;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;

/**
 * Tempered RC, our exchange method without a side link. The device inverts only the strong tones,
 * and Alice undoes the tempering from the reply's own L-LTF.
 *
 * <p>Let a be the amplitude of the smoothed L-LTF, at unit mean power, and s = a² / (a² + λ). Alice
 * expects the amplitude √s on a tone of the TRC symbols. A fingerprint 1 + φ changes that by the
 * factor 1 + φ where it is rough across the band. Where it is smooth it has entered a too, so only
 * 1 + sφ is left.
 */
public final class TemperedRc extends MethodWithWeights {
  /** Each of these draws a quotient towards no fingerprint in a fade, so that it stays finite. */
  private static final double FADED_BLOCK = 0.02;

  private static final double FADED_PREAMBLE = 0.05;

  public TemperedRc() {}

  @Override
  public String name() {
    return "trc";
  }

  @Override
  public String description() {
    return "In tempered RC, the device divides its reply by the channel only on the strong"
        + " subcarriers, so that fades cost little power.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG, Part.TRC);
  }

  @Override
  public Sample sample(Observation observation) {
    DelayFit fit = new DelayFit();
    fit.fit(observation.tones(Part.LONG));
    double[] preamble = amplitudes(observation.tones(Part.LONG));
    double[] block = amplitudes(observation.tones(Part.TRC));
    int tones = block.length;
    double[] s = new double[tones];
    double preambleGain = 0;
    double blockGain = 0;
    double sentPower = 0;
    for (int n = 0; n < tones; n++) {
      double power = fit.power(n);
      s[n] = power / (power + LAMBDA);
      preambleGain += preamble[n] * Math.sqrt(power) / tones;
      // Both ends scale their channel to unit mean power, which makes the mean of a²φ zero.
      blockGain += block[n] * Math.sqrt(s[n]) * (power + LAMBDA) / tones;
      sentPower += 1 / (power + LAMBDA) / tones;
    }
    double[] change = new double[tones];
    for (int n = 0; n < tones; n++) {
      change[n] = change(block[n] / blockGain, Math.sqrt(s[n]), FADED_BLOCK);
    }
    TransmitImage.remove(observation.tones(Part.LONG), fit, s, change);
    double[] smoothChange = fit.smooth(MathArrays.ebeMultiply(change, s));
    double[] smoothWeight = fit.smooth(s);
    double[] values = new double[tones];
    double[] weights = new double[tones];
    for (int n = 0; n < tones; n++) {
      double power = fit.power(n);
      double smooth = smoothChange[n] / Math.max(smoothWeight[n], FADED_PREAMBLE);
      // The preamble shows the rough part too. Each counts by its received power at η = 1.
      double share = 1 / (1 + 1 / ((power + LAMBDA) * sentPower));
      double rough =
          share * change(preamble[n] / preambleGain, Math.sqrt(power), FADED_PREAMBLE)
              + (1 - share) * (change[n] - smooth);
      values[n] = 1 + smooth * s[n] / (s[n] * s[n] + FADED_BLOCK) + rough;
      // The block arrives with a power of s, and dividing by s raises its noise by 1/s².
      weights[n] = s[n] * s[n] * s[n];
    }
    return new Sample(values, weights);
  }

  /** By what share an amplitude exceeds the expected one. */
  private static double change(double amplitude, double expected, double faded) {
    return (amplitude - expected) * expected / (expected * expected + faded);
  }
}
