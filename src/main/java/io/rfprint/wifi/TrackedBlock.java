package io.rfprint.wifi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apiguardian.api.API;

/**
 * The mean of a block's equal symbols. Over a long block the two clocks turn and delay each symbol
 * a little further, which would shrink a plain mean, most at the band's edges.
 *
 * @param tones relative to the L-LTF's known tones
 * @param driftHz the carrier offset that the preamble's estimate has left
 */
@API(status = INTERNAL)
public record TrackedBlock(Tones tones, double driftHz) {
  /** The block whose first symbol begins {@code offset} samples into the receiver's frame. */
  public static TrackedBlock of(Receiver receiver, int offset, int symbols) {
    if (symbols <= Ordinary.USUAL_SYMBOLS) {
      return new TrackedBlock(receiver.tones(offset, symbols).over(Preamble.LONG), 0);
    }
    double[] re = new double[Tones.COUNT];
    double[] im = new double[Tones.COUNT];
    SimpleRegression phases = new SimpleRegression();
    double phase = 0;
    double slope = 0;
    for (int m = 0; m < symbols; m++) {
      MeasuredTones own = receiver.tones(offset + m * Ofdm.FFT_SIZE, 1).measured();
      Tones.turn(own.re(), own.im(), Math.cos(phase), -Math.sin(phase), -slope);
      if (m > 0) {
        Lead more = Lead.between(own, re, im);
        Tones.turn(own.re(), own.im(), Math.cos(more.phase), -Math.sin(more.phase), -more.slope);
        phase += more.phase;
        slope += more.slope;
      }
      phases.addData(m, phase);
      for (int n = 0; n < Tones.COUNT; n++) {
        re[n] += own.re()[n] / symbols;
        im[n] += own.im()[n] / symbols;
      }
    }
    double step = phases.getSlope() / Ofdm.FFT_SIZE;
    return new TrackedBlock(
        unwound(new Tones(re, im), step).over(Preamble.LONG),
        step * Ofdm.SAMPLE_RATE / (2 * Math.PI));
  }

  /** What is left of the offset also turns within each symbol, and mixes tones alike in all. */
  private static Tones unwound(Tones mean, double step) {
    Samples symbol = new Modulator().modulate(mean, 0, Ofdm.FFT_SIZE);
    symbol.rotate(step * Ofdm.FFT_SIZE / 2, -step);
    double scale = Math.sqrt(Tones.COUNT) / Ofdm.FFT_SIZE;
    Fft fft = new Fft(Ofdm.FFT_SIZE);
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      fft.set(n, scale * symbol.i()[n], scale * symbol.q()[n]);
    }
    fft.forward();
    return Tones.of(fft::re, fft::im);
  }

  /** The small angle phase + slope·k by which a symbol leads the mean so far. */
  private record Lead(double phase, double slope) {
    static Lead between(MeasuredTones own, double[] re, double[] im) {
      double weight = 0;
      double first = 0;
      double second = 0;
      double lead = 0;
      double moment = 0;
      for (int n = 0; n < Tones.COUNT; n++) {
        int k = Tones.subcarrier(n);
        double along = own.re()[n] * re[n] + own.im()[n] * im[n];
        double across = own.im()[n] * re[n] - own.re()[n] * im[n];
        weight += along;
        first += k * along;
        second += k * k * along;
        lead += across;
        moment += k * across;
      }
      double determinant = weight * second - first * first;
      double slope =
          weight > 0 && determinant > 0 ? (weight * moment - first * lead) / determinant : 0;
      return new Lead(Math.atan2(lead - slope * first, weight), slope);
    }
  }
}
