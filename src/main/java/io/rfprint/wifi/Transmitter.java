package io.rfprint.wifi;

import io.rfprint.dsp.Samples;
import java.util.Arrays;

/** Builds legacy frames of unit mean power. Not for sharing between threads. */
public final class Transmitter {
  /** Any state but zero will do; this is the one in the standard's worked example. */
  private static final int SCRAMBLER_STATE = 0b1011101;

  private static final int USUAL_BITS = 256;

  private final Modulator modulator = new Modulator();
  private final Samples preamble = Preamble.samples();
  private final byte[] interleaved = new byte[SymbolLayout.MOST_CODED_BITS];
  private byte[] bits = new byte[USUAL_BITS];
  private byte[] coded = new byte[2 * USUAL_BITS];

  /** A frame that carries {@code payload}, which already ends in its FCS. */
  public Samples frame(Rate rate, byte[] payload) {
    Signal signal = new Signal(rate, payload.length);
    Samples frame = new Samples(signal.samples());
    write(signal, payload, signal, frame);
    return frame;
  }

  /**
   * Writes a frame over the start of {@code into}. With a short payload it allocates nothing.
   *
   * @param announced what SIGNAL says: more than {@code actual}, if the caller appends to the frame
   */
  public void write(Signal actual, byte[] payload, Signal announced, Samples into) {
    int count = actual.symbols() * actual.rate().dataBitsPerSymbol();
    if (bits.length < count) {
      bits = new byte[count];
      coded = new byte[2 * count];
    }
    preamble.copyTo(0, into, 0, preamble.length());
    announced.toBits(bits);
    writeSymbols(1, Rate.MBPS_6, 0, into);
    int state = SCRAMBLER_STATE;
    for (int n = 0; n < count; n++) {
      int at = n - Signal.SERVICE_BITS;
      int bit =
          at >= 0 && at < Byte.SIZE * actual.length()
              ? payload[at / Byte.SIZE] >> (at % Byte.SIZE)
              : 0;
      state = Scrambler.next(state);
      bits[n] = (byte) ((bit ^ state) & 1);
    }
    Arrays.fill(bits, actual.bitsToTailEnd() - Signal.TAIL_BITS, actual.bitsToTailEnd(), (byte) 0);
    writeSymbols(actual.symbols(), actual.rate(), 1, into);
  }

  private void writeSymbols(int symbols, Rate rate, int first, Samples into) {
    ConvolutionalCode.encode(bits, symbols * rate.dataBitsPerSymbol(), coded);
    int[] places = SymbolLayout.places(rate);
    for (int symbol = 0; symbol < symbols; symbol++) {
      for (int n = 0; n < places.length; n++) {
        if (places[n] != SymbolLayout.PUNCTURED) {
          interleaved[places[n]] = coded[symbol * places.length + n];
        }
      }
      map(rate, first + symbol);
      modulator.write(
          Ofdm.GUARD, Ofdm.SYMBOL, into, Ofdm.SIGNAL_START + (first + symbol) * Ofdm.SYMBOL);
    }
  }

  private void map(Rate rate, int symbol) {
    int perAxis = SymbolLayout.bitsPerAxis(rate);
    double scale = SymbolLayout.scale(rate);
    int at = 0;
    for (int k : SymbolLayout.DATA) {
      modulator.set(
          k,
          scale * level(at, perAxis),
          rate.bitsPerTone() > 1 ? scale * level(at + perAxis, perAxis) : 0);
      at += rate.bitsPerTone();
    }
    for (int k : SymbolLayout.PILOTS) {
      modulator.set(k, SymbolLayout.pilot(symbol, k), 0);
    }
  }

  /** The odd level that a Gray-coded group of bits selects. */
  private int level(int from, int count) {
    int rank = 0;
    for (int n = from; n < from + count; n++) {
      rank = rank << 1 | ((rank & 1) ^ interleaved[n]);
    }
    return 2 * rank - ((1 << count) - 1);
  }
}
