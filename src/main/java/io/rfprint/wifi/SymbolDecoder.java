package io.rfprint.wifi;

import io.rfprint.dsp.Fft;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Equalises and decodes the symbols that follow a preamble. It reuses its workspace. */
final class SymbolDecoder {
  /**
   * A data symbol has only 16 guard samples, so its window opens less early than the preamble's.
   */
  private static final int EARLY = 4;

  /** How fast the phase slope across the band, which sample-clock drift causes, is followed. */
  private static final double SLOPE_GAIN = 0.2;

  private static final int USUAL_BITS = 256;

  private final Demodulator demodulator;
  private final ConvolutionalCode code = new ConvolutionalCode();
  private final float[] interleaved = new float[SymbolLayout.MOST_CODED_BITS];

  // The last symbol's tones times the channel's conjugate: equalised, and weighted by its power.
  private final double[] re = new double[Tones.COUNT];
  private final double[] im = new double[Tones.COUNT];

  private float[] soft = new float[2 * USUAL_BITS];
  private byte[] bits = new byte[USUAL_BITS];
  private Lock lock = new Lock(0, 0, 0, 0, 0);
  private Tones channel = Preamble.LONG;
  private double slope;

  SymbolDecoder(Demodulator demodulator) {
    this.demodulator = demodulator;
  }

  void begin(Lock frame, Tones response) {
    lock = frame;
    channel = response;
    slope = 0;
  }

  @Nullable Signal signal() {
    decode(Rate.MBPS_6, 0, 1, Signal.BITS);
    return Signal.fromBits(bits);
  }

  void payload(Signal signal, byte[] into) {
    decode(signal.rate(), 1, signal.symbols(), signal.bitsToTailEnd());
    // SERVICE begins with seven zeros, so its first seven bits are the scrambler's own.
    int state = 0;
    for (int n = 0; n < Signal.SERVICE_BITS; n++) {
      state = n < Scrambler.BITS ? state << 1 | bits[n] : Scrambler.next(state);
    }
    Arrays.fill(into, 0, signal.length(), (byte) 0);
    for (int n = 0; n < Byte.SIZE * signal.length(); n++) {
      state = Scrambler.next(state);
      into[n / Byte.SIZE] |=
          (byte) ((bits[Signal.SERVICE_BITS + n] ^ (state & 1)) << (n % Byte.SIZE));
    }
  }

  /**
   * 802.11n and ac mark themselves with BPSK on the imaginary axis in one of the next two symbols.
   */
  boolean hasRotatedBpsk() {
    for (int symbol = 1; symbol <= 2; symbol++) {
      equalise(symbol);
      double excess = 0;
      for (int k : SymbolLayout.DATA) {
        excess += Math.abs(im[Tones.index(k)]) - Math.abs(re[Tones.index(k)]);
      }
      if (excess > 0) {
        return true;
      }
    }
    return false;
  }

  private void decode(Rate rate, int firstSymbol, int symbols, int count) {
    int length = symbols * rate.dataBitsPerSymbol();
    if (bits.length < length) {
      bits = new byte[length];
      soft = new float[2 * length];
    }
    int[] places = SymbolLayout.places(rate);
    slope = 0;
    for (int symbol = 0; symbol < symbols; symbol++) {
      equalise(firstSymbol + symbol);
      demap(rate);
      for (int n = 0; n < places.length; n++) {
        soft[symbol * places.length + n] =
            places[n] == SymbolLayout.PUNCTURED ? 0 : interleaved[places[n]];
      }
    }
    code.decode(soft, count, bits);
  }

  /** Soft bits, weighted by each tone's strength so that a faded tone counts for little. */
  private void demap(Rate rate) {
    int perAxis = SymbolLayout.bitsPerAxis(rate);
    int axes = rate.bitsPerTone() / perAxis;
    double unit = 1 / channel.meanPower();
    double scale = unit / SymbolLayout.scale(rate);
    int at = 0;
    for (int k : SymbolLayout.DATA) {
      double weight = channel.power(k) * unit;
      for (int axis = 0; axis < axes; axis++) {
        double level = (axis == 0 ? re : im)[Tones.index(k)] * scale;
        for (int bit = 1; bit <= perAxis; bit++) {
          interleaved[at++] = (float) level;
          level = weight * (1 << (perAxis - bit)) - Math.abs(level);
        }
      }
    }
  }

  /** Takes one symbol, and removes the phase and phase slope that its pilots show. */
  private void equalise(int symbol) {
    Fft tones =
        demodulator.transform(
            lock, Ofdm.SIGNAL_START + symbol * Ofdm.SYMBOL + Ofdm.GUARD, EARLY, 1);
    for (int n = 0; n < Tones.COUNT; n++) {
      int k = Tones.subcarrier(n);
      re[n] = tones.re(k) * channel.re(k) + tones.im(k) * channel.im(k);
      im[n] = tones.im(k) * channel.re(k) - tones.re(k) * channel.im(k);
    }
    if (slope != 0) {
      Tones.turn(re, im, 1, 0, -slope);
    }
    double sumRe = 0;
    double sumIm = 0;
    for (int k : SymbolLayout.PILOTS) {
      sumRe += re[Tones.index(k)] * SymbolLayout.pilot(symbol, k);
      sumIm += im[Tones.index(k)] * SymbolLayout.pilot(symbol, k);
    }
    double size = Math.sqrt(sumRe * sumRe + sumIm * sumIm);
    double cos = size > 0 ? sumRe / size : 1;
    double sin = size > 0 ? sumIm / size : 0;
    double error = 0;
    double weight = 0;
    for (int k : SymbolLayout.PILOTS) {
      error +=
          k * (im[Tones.index(k)] * cos - re[Tones.index(k)] * sin) * SymbolLayout.pilot(symbol, k);
      weight += k * k * channel.power(k);
    }
    double more = weight > 0 ? SLOPE_GAIN * error / weight : 0;
    slope += more;
    Tones.turn(re, im, cos, -sin, -more);
  }
}
