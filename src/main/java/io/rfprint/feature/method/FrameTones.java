package io.rfprint.feature.method;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Symbol;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A frame's symbols from the L-LTF on, with each term of {@link ModulationFit}'s model. A row has
 * the subcarriers from −26 to 26, with 0 among them, as real and imaginary parts in turn.
 */
final class FrameTones {
  static final int TONES = 2 * Ofdm.EDGE + 1;

  /** So many samples early, inside the guard, each window opens. */
  private static final int EARLY = 4;

  /** The time constant that is assumed for an amplifier's settling: 3 µs. */
  private static final double SETTLING_SAMPLES = 60;

  /** What was sent, at unit power, with 1 on subcarrier 0 for the leakage. */
  final double[][] sent;

  /** The conjugate of what was sent on the opposite subcarrier. */
  final double[][] mirrored;

  /** The tones of |x|²x, less the 2x of them that pass for gain. */
  final double[][] cubed;

  /** What came, without the carrier offset. */
  final double[][] received;

  /** The same of the samples' conjugates, which is how the receiver's image shows. */
  final double[][] conjugated;

  /** The same of a constant 1, which is how the receiver's DC shows. */
  final double[][] constant;

  private final Samples samples;
  private final double step;
  private final double[] turnRe = new double[Ofdm.FFT_SIZE];
  private final double[] turnIm = new double[Ofdm.FFT_SIZE];
  private final Fft fft = new Fft(Ofdm.FFT_SIZE);

  /** At twice the rate, so that the cube's spectrum does not fold back into the band. */
  private final Fft wide = new Fft(2 * Ofdm.FFT_SIZE);

  FrameTones(Samples samples, List<Symbol> symbols) {
    this.samples = samples;
    double coarse =
        turn(Ofdm.SHORT_FIELD - 2 * Ofdm.FFT_SIZE - EARLY, Ofdm.SHORT_PERIOD, 7)
            / Ofdm.SHORT_PERIOD;
    step =
        coarse
            + Math.IEEEremainder(
                    turn(Ofdm.LONG_START - EARLY, Ofdm.FFT_SIZE, 1) - coarse * Ofdm.FFT_SIZE,
                    2 * Math.PI)
                / Ofdm.FFT_SIZE;
    Arrays.setAll(turnRe, n -> Math.cos(step * n));
    Arrays.setAll(turnIm, n -> -Math.sin(step * n));
    int count = 2 + symbols.size();
    sent = new double[count][2 * TONES];
    mirrored = new double[count][2 * TONES];
    cubed = new double[count][2 * TONES];
    received = new double[count][];
    conjugated = new double[count][];
    constant = new double[count][];
    Samples ones = new Samples(Ofdm.FFT_SIZE);
    Arrays.fill(ones.i(), 1);
    double[] steady = tones(ones, 1, 0);
    for (int m = 0; m < count; m++) {
      int first =
          (m < 2
                  ? Ofdm.LONG_START + m * Ofdm.FFT_SIZE
                  : Ofdm.SIGNAL_START + (m - 2) * Ofdm.SYMBOL + Ofdm.GUARD)
              - EARLY;
      Samples window = samples.slice(first, Ofdm.FFT_SIZE);
      received[m] = tones(window, 1, -step * first);
      conjugated[m] = tones(window, -1, -step * first);
      constant[m] = steady.clone();
      rotate(constant[m], -step * first, 0);
      expect(m, m < 2 ? Preamble.LONG : symbols.get(m - 2).sent());
    }
  }

  /** Multiplies subcarrier k of a row by exp(j·(phase + slope·k)). */
  static void rotate(double[] row, double phase, double slope) {
    double re = Math.cos(phase - slope * Ofdm.EDGE);
    double im = Math.sin(phase - slope * Ofdm.EDGE);
    double stepRe = Math.cos(slope);
    double stepIm = Math.sin(slope);
    for (int n = 0; n < row.length; n += 2) {
      double product = row[n] * re - row[n + 1] * im;
      row[n + 1] = row[n] * im + row[n + 1] * re;
      row[n] = product;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  /** How far below its final gain the L-STF begins. Its first period holds the channel's onset. */
  double settling(Complex receiverImage, Complex dc) {
    SimpleRegression fit = new SimpleRegression();
    for (int first = 2 * Ofdm.SHORT_PERIOD - 2 * EARLY;
        first + Ofdm.SHORT_PERIOD < Ofdm.SHORT_FIELD;
        first += Ofdm.SHORT_PERIOD) {
      double power = 0;
      double decay = 0;
      for (int n = first; n < first + Ofdm.SHORT_PERIOD; n++) {
        Complex sample = new Complex(samples.i()[n], samples.q()[n]);
        power +=
            Math.pow(
                sample.subtract(sample.conjugate().multiply(receiverImage)).subtract(dc).abs(), 2);
        decay += Math.exp(-n / SETTLING_SAMPLES) / Ofdm.SHORT_PERIOD;
      }
      fit.addData(decay, Math.sqrt(power));
    }
    return -fit.getSlope() / fit.getIntercept();
  }

  /** The angle between periods, without their means. */
  private double turn(int from, int period, int pairs) {
    Complex sum = Complex.ZERO;
    for (int first = from; first < from + pairs * period; first += period) {
      Complex earlier = Complex.ZERO;
      Complex later = Complex.ZERO;
      for (int n = first; n < first + period; n++) {
        Complex one = new Complex(samples.i()[n], -samples.q()[n]);
        Complex next = new Complex(samples.i()[n + period], samples.q()[n + period]);
        sum = sum.add(one.multiply(next));
        earlier = earlier.add(one);
        later = later.add(next);
      }
      sum = sum.subtract(earlier.multiply(later).divide(period));
    }
    return sum.getArgument();
  }

  private double[] tones(Samples window, int signOfQ, double phase) {
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      double i = window.i()[n];
      double q = signOfQ * window.q()[n];
      fft.set(n - EARLY, i * turnRe[n] - q * turnIm[n], i * turnIm[n] + q * turnRe[n]);
    }
    fft.forward();
    double[] row = new double[2 * TONES];
    for (int n = 0; n < TONES; n++) {
      row[2 * n] = fft.re(n - Ofdm.EDGE);
      row[2 * n + 1] = fft.im(n - Ofdm.EDGE);
    }
    rotate(row, phase, 0);
    return row;
  }

  private void expect(int m, Tones tones) {
    wide.clear();
    for (int k : Tones.SUBCARRIERS) {
      wide.set(k, tones.re(k), tones.im(k));
    }
    wide.inverse();
    for (int n = 0; n < 2 * Ofdm.FFT_SIZE; n++) {
      double gain = (wide.power(n) / (TONES - 1) - 2) / (2 * Ofdm.FFT_SIZE);
      wide.set(n, gain * wide.re(n), gain * wide.im(n));
    }
    wide.forward();
    for (int k = -Ofdm.EDGE; k <= Ofdm.EDGE; k++) {
      int at = 2 * (k + Ofdm.EDGE);
      sent[m][at] = k == 0 ? 1 : tones.re(k);
      if (k != 0) {
        sent[m][at + 1] = tones.im(k);
        mirrored[m][at] = tones.re(-k);
        mirrored[m][at + 1] = -tones.im(-k);
        cubed[m][at] = wide.re(k);
        cubed[m][at + 1] = wide.im(k);
      }
    }
  }
}
