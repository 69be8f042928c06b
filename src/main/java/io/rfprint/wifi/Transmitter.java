package io.rfprint.wifi;

import io.rfprint.dsp.Samples;
import java.util.Arrays;

/** Builds legacy frames of unit mean power. Not for sharing between threads. */
public final class Transmitter {
  /** Any state but zero will do; this is the one in the standard's worked example. */
  private static final int SCRAMBLER_STATE = 0b1011101;

  private final Modulator modulator = new Modulator();
  private final Samples preamble = Preamble.samples();

  /** A frame that carries {@code payload}, which already ends in its FCS. */
  public Samples frame(Rate rate, byte[] payload) {
    return frame(rate, payload, new Signal(rate, payload.length));
  }

  /** A frame whose SIGNAL announces more than the payload, so that the caller can append to it. */
  public Samples frame(Rate rate, byte[] payload, Signal announced) {
    Signal actual = new Signal(rate, payload.length);
    Samples frame = new Samples(actual.samples());
    frame.add(preamble, 0);
    writeSymbols(announced.toBits(), Rate.MBPS_6, 0, frame);
    writeSymbols(scrambled(payload, actual), rate, 1, frame);
    return frame;
  }

  private static byte[] scrambled(byte[] payload, Signal signal) {
    byte[] bits = new byte[signal.symbols() * signal.rate().dataBitsPerSymbol()];
    for (int n = 0; n < Byte.SIZE * payload.length; n++) {
      bits[Signal.SERVICE_BITS + n] = (byte) ((payload[n / Byte.SIZE] >> (n % Byte.SIZE)) & 1);
    }
    Scrambler scrambler = new Scrambler(SCRAMBLER_STATE);
    for (int n = 0; n < bits.length; n++) {
      bits[n] = (byte) (bits[n] ^ scrambler.next());
    }
    Arrays.fill(bits, signal.bitsToTailEnd() - Signal.TAIL_BITS, signal.bitsToTailEnd(), (byte) 0);
    return bits;
  }

  private void writeSymbols(byte[] bits, Rate rate, int firstSymbol, Samples frame) {
    byte[] coded = ConvolutionalCode.encode(bits);
    byte[] interleaved = new byte[SymbolLayout.DATA.size() * rate.bitsPerTone()];
    int symbol = firstSymbol;
    int filled = 0;
    for (int n = 0; n < coded.length; n++) {
      if (rate.sends(n)) {
        interleaved[SymbolLayout.interleave(filled++, rate)] = coded[n];
      }
      if (filled == interleaved.length) {
        Samples samples =
            modulator.modulate(map(interleaved, rate, symbol), Ofdm.GUARD, Ofdm.SYMBOL);
        frame.add(samples, Ofdm.SIGNAL_START + (long) symbol * Ofdm.SYMBOL);
        symbol++;
        filled = 0;
      }
    }
  }

  private static Tones map(byte[] bits, Rate rate, int symbol) {
    double[] re = new double[Tones.COUNT];
    double[] im = new double[Tones.COUNT];
    int perAxis = SymbolLayout.bitsPerAxis(rate);
    int at = 0;
    for (int k : SymbolLayout.DATA) {
      re[Tones.index(k)] = SymbolLayout.scale(rate) * level(bits, at, perAxis);
      if (rate.bitsPerTone() > 1) {
        im[Tones.index(k)] = SymbolLayout.scale(rate) * level(bits, at + perAxis, perAxis);
      }
      at += rate.bitsPerTone();
    }
    for (int k : SymbolLayout.PILOTS) {
      re[Tones.index(k)] = SymbolLayout.pilot(symbol, k);
    }
    return new Tones(re, im);
  }

  /** The odd level that a Gray-coded group of bits selects. */
  private static int level(byte[] bits, int from, int count) {
    int rank = 0;
    for (int n = from; n < from + count; n++) {
      rank = rank << 1 | ((rank & 1) ^ bits[n]);
    }
    return 2 * rank - ((1 << count) - 1);
  }
}
