package io.rfprint.wifi;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Equalises and decodes the symbols that follow one preamble. */
final class SymbolDecoder {
  /**
   * A data symbol has only 16 guard samples, so its window opens less early than the preamble's.
   */
  private static final int EARLY = 4;

  /** How fast the phase slope across the band, which sample-clock drift causes, is followed. */
  private static final double SLOPE_GAIN = 0.2;

  private final Demodulator demodulator;
  private final Lock lock;
  private final Tones channel;
  private double slope;

  SymbolDecoder(Demodulator demodulator, Lock lock, Tones channel) {
    this.demodulator = demodulator;
    this.lock = lock;
    this.channel = channel;
  }

  @Nullable Signal signal() {
    return Signal.fromBits(decode(Rate.MBPS_6, 0, 1, Signal.BITS));
  }

  byte[] payload(Signal signal) {
    byte[] bits = decode(signal.rate(), 1, signal.symbols(), signal.bitsToTailEnd());
    // SERVICE begins with seven zeros, so its first seven bits are the scrambler's own.
    int state = 0;
    for (int n = 0; n < 7; n++) {
      state = state << 1 | bits[n];
    }
    Scrambler scrambler = new Scrambler(state);
    for (int n = 7; n < Signal.SERVICE_BITS; n++) {
      scrambler.next();
    }
    byte[] payload = new byte[signal.length()];
    for (int n = 0; n < Byte.SIZE * payload.length; n++) {
      int bit = bits[Signal.SERVICE_BITS + n] ^ scrambler.next();
      payload[n / Byte.SIZE] |= (byte) (bit << (n % Byte.SIZE));
    }
    return payload;
  }

  /**
   * 802.11n and ac mark themselves with BPSK on the imaginary axis in one of the next two symbols.
   */
  boolean hasRotatedBpsk() {
    for (int symbol = 1; symbol <= 2; symbol++) {
      Tones tones = equalise(symbol);
      double excess = 0;
      for (int k : SymbolLayout.DATA) {
        excess += channel.power(k) * (Math.abs(tones.im(k)) - Math.abs(tones.re(k)));
      }
      if (excess > 0) {
        return true;
      }
    }
    return false;
  }

  private byte[] decode(Rate rate, int firstSymbol, int symbols, int bits) {
    float[] soft = new float[2 * symbols * rate.dataBitsPerSymbol()];
    float[] interleaved = new float[SymbolLayout.DATA.size() * rate.bitsPerTone()];
    int at = 0;
    slope = 0;
    for (int symbol = firstSymbol; symbol < firstSymbol + symbols; symbol++) {
      demap(equalise(symbol), rate, interleaved);
      for (int k = 0; k < interleaved.length; k++) {
        while (!rate.sends(at)) {
          at++;
        }
        soft[at++] = interleaved[SymbolLayout.interleave(k, rate)];
      }
    }
    return ConvolutionalCode.decode(soft, bits);
  }

  /** Soft bits, weighted by each tone's strength so that a faded tone counts for little. */
  private void demap(Tones tones, Rate rate, float[] soft) {
    int perAxis = SymbolLayout.bitsPerAxis(rate);
    double scale = SymbolLayout.scale(rate);
    double meanPower = channel.meanPower();
    int at = 0;
    for (int k : SymbolLayout.DATA) {
      double weight = channel.power(k) / meanPower;
      for (int axis = 0; axis < rate.bitsPerTone() / perAxis; axis++) {
        double level = (axis == 0 ? tones.re(k) : tones.im(k)) / scale;
        for (int bit = 1; bit <= perAxis; bit++) {
          soft[at++] = (float) (weight * level);
          level = (1 << (perAxis - bit)) - Math.abs(level);
        }
      }
    }
  }

  /** One symbol over the channel, with the phase and phase slope that its pilots show removed. */
  private Tones equalise(int symbol) {
    int offset = Ofdm.SIGNAL_START + symbol * Ofdm.SYMBOL + Ofdm.GUARD;
    Tones tones = demodulator.tones(lock, offset, EARLY, 1).over(channel);
    Complex common = Complex.ZERO;
    for (int k : SymbolLayout.PILOTS) {
      common = common.add(pilot(tones, symbol, k, 0));
    }
    double phase = common.getArgument();
    double error = 0;
    double weight = 0;
    for (int k : SymbolLayout.PILOTS) {
      error += k * pilot(tones, symbol, k, phase).getImaginary();
      weight += k * k * channel.power(k);
    }
    slope += weight > 0 ? SLOPE_GAIN * error / weight : 0;
    return tones.over(Tones.of(k -> Math.cos(phase + slope * k), k -> Math.sin(phase + slope * k)));
  }

  private Complex pilot(Tones tones, int symbol, int k, double phase) {
    return new Complex(tones.re(k), tones.im(k))
        .multiply(new Complex(Math.cos(phase + slope * k), -Math.sin(phase + slope * k)))
        .multiply(channel.power(k) * SymbolLayout.pilot(symbol, k));
  }
}
