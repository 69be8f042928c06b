package io.rfprint.wifi;

import io.rfprint.dsp.Fft;

/**
 * Takes the symbols that follow a preamble, one after another, and gives their soft bits. It
 * follows the phase and the phase slope that the pilots show, and reuses its workspace.
 */
final class Equaliser {
  /**
   * A data symbol has only 16 guard samples, so its window opens less early than the preamble's.
   */
  static final int EARLY = 4;

  /** How fast the phase slope across the band, which sample-clock drift causes, is followed. */
  private static final double SLOPE_GAIN = 0.2;

  private static final int[] DATA = SymbolLayout.DATA;
  private static final int[] PILOTS = SymbolLayout.PILOTS;
  private static final int EDGE = Ofdm.EDGE;

  private final Demodulator demodulator;

  // By subcarrier, from −EDGE on: the channel over its mean power, and its power over the same.
  private final double[] channelRe = new double[2 * EDGE + 1];
  private final double[] channelIm = new double[2 * EDGE + 1];
  private final float[] weights = new float[2 * EDGE + 1];

  // exp(−j·slope·k) for k from 0 to EDGE.
  private final double[] slopeRe = new double[EDGE + 1];
  private final double[] slopeIm = new double[EDGE + 1];

  // The last symbol's tones times the channel's conjugate: equalised, and weighted.
  private final double[] re = new double[2 * EDGE + 1];
  private final double[] im = new double[2 * EDGE + 1];

  private Lock lock = new Lock(0, 0, 0, 0, 0);
  private double pilotWeight;
  private double slope;

  Equaliser(Demodulator demodulator) {
    this.demodulator = demodulator;
  }

  void begin(Lock frame, Tones channel) {
    lock = frame;
    double unit = 1 / channel.meanPower();
    for (int n = 0; n < Tones.COUNT; n++) {
      int k = Tones.subcarrier(n);
      channelRe[k + EDGE] = channel.re(k) * unit;
      channelIm[k + EDGE] = channel.im(k) * unit;
      weights[k + EDGE] = (float) (channel.power(k) * unit);
    }
    pilotWeight = 0;
    for (int k : PILOTS) {
      pilotWeight += k * k * weights[k + EDGE];
    }
    rewind();
  }

  /** Forgets the slope, to begin again at an early symbol. */
  void rewind() {
    setSlope(0);
  }

  /** Equalises a symbol. SIGNAL is symbol 0. */
  void take(int symbol) {
    Fft tones =
        demodulator.transformAtAnyPhase(
            lock, Ofdm.SIGNAL_START + symbol * Ofdm.SYMBOL + Ofdm.GUARD, EARLY);
    for (int k = -EDGE; k <= EDGE; k++) {
      double x = tones.re(k);
      double y = tones.im(k);
      re[k + EDGE] = x * channelRe[k + EDGE] + y * channelIm[k + EDGE];
      im[k + EDGE] = y * channelRe[k + EDGE] - x * channelIm[k + EDGE];
    }
    double sumRe = 0;
    double sumIm = 0;
    double tiltRe = 0;
    double tiltIm = 0;
    for (int k : PILOTS) {
      double cos = SymbolLayout.pilot(symbol, k) * slopeRe[Math.abs(k)];
      double sin = SymbolLayout.pilot(symbol, k) * Integer.signum(k) * slopeIm[Math.abs(k)];
      double x = re[k + EDGE] * cos - im[k + EDGE] * sin;
      double y = re[k + EDGE] * sin + im[k + EDGE] * cos;
      sumRe += x;
      sumIm += y;
      tiltRe += k * x;
      tiltIm += k * y;
    }
    double size = Math.sqrt(sumRe * sumRe + sumIm * sumIm);
    double cos = size > 0 ? sumRe / size : 1;
    double sin = size > 0 ? sumIm / size : 0;
    if (pilotWeight > 0) {
      setSlope(slope + SLOPE_GAIN * (tiltIm * cos - tiltRe * sin) / pilotWeight);
    }
    turn(cos, -sin);
  }

  /** Whether the symbol lies nearer the imaginary axis than the real one. */
  boolean isRotated() {
    double excess = 0;
    for (int k : DATA) {
      excess += Math.abs(im[k + EDGE]) - Math.abs(re[k + EDGE]);
    }
    return excess > 0;
  }

  /**
   * Writes the symbol's soft bits in the code's order from {@code at} on, and leaves the punctured
   * places as they are. Each is weighted by its tone's strength, so a faded tone counts for little.
   */
  void demap(Rate rate, float[] soft, int at) {
    int[] origins = SymbolLayout.origins(rate);
    double scale = 1 / SymbolLayout.scale(rate);
    switch (rate.bitsPerTone()) {
      case 1 -> demapAxis(re, scale, origins, 0, 1, soft, at);
      case 2 -> {
        demapAxis(re, scale, origins, 0, 2, soft, at);
        demapAxis(im, scale, origins, 1, 2, soft, at);
      }
      case 4 -> demap16(scale, origins, soft, at);
      default -> demap64(scale, origins, soft, at);
    }
  }

  private static void demapAxis(
      double[] values, double scale, int[] origins, int first, int step, float[] soft, int at) {
    for (int n = 0; n < DATA.length; n++) {
      soft[at + origins[first + step * n]] = (float) (values[DATA[n] + EDGE] * scale);
    }
  }

  private void demap16(double scale, int[] origins, float[] soft, int at) {
    for (int n = 0; n < DATA.length; n++) {
      int tone = DATA[n] + EDGE;
      float x = (float) (re[tone] * scale);
      float y = (float) (im[tone] * scale);
      float two = 2 * weights[tone];
      soft[at + origins[4 * n]] = x;
      soft[at + origins[4 * n + 1]] = two - Math.abs(x);
      soft[at + origins[4 * n + 2]] = y;
      soft[at + origins[4 * n + 3]] = two - Math.abs(y);
    }
  }

  private void demap64(double scale, int[] origins, float[] soft, int at) {
    for (int n = 0; n < DATA.length; n++) {
      int tone = DATA[n] + EDGE;
      float x = (float) (re[tone] * scale);
      float y = (float) (im[tone] * scale);
      float two = 2 * weights[tone];
      float innerX = 2 * two - Math.abs(x);
      float innerY = 2 * two - Math.abs(y);
      soft[at + origins[6 * n]] = x;
      soft[at + origins[6 * n + 1]] = innerX;
      soft[at + origins[6 * n + 2]] = two - Math.abs(innerX);
      soft[at + origins[6 * n + 3]] = y;
      soft[at + origins[6 * n + 4]] = innerY;
      soft[at + origins[6 * n + 5]] = two - Math.abs(innerY);
    }
  }

  /** Removes the slope, and multiplies by cos + j·sin. */
  private void turn(double cos, double sin) {
    for (int k = 1; k <= EDGE; k++) {
      double a = slopeRe[k] * cos;
      double b = slopeIm[k] * sin;
      double c = slopeRe[k] * sin;
      double d = slopeIm[k] * cos;
      double x = re[EDGE + k];
      double y = im[EDGE + k];
      re[EDGE + k] = x * (a - b) - y * (c + d);
      im[EDGE + k] = x * (c + d) + y * (a - b);
      x = re[EDGE - k];
      y = im[EDGE - k];
      re[EDGE - k] = x * (a + b) - y * (c - d);
      im[EDGE - k] = x * (c - d) + y * (a + b);
    }
  }

  private void setSlope(double radiansPerTone) {
    slope = radiansPerTone;
    Unwinding.powers(slope, slopeRe, slopeIm);
  }
}
