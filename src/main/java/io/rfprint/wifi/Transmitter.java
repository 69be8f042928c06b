package io.rfprint.wifi;

import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds legacy frames of unit mean power. Not for sharing between threads. */
public final class Transmitter {
  /** Any state but zero will do; this is the one in the standard's worked example. */
  private static final int SCRAMBLER_STATE = 0b1011101;

  private static final int USUAL_BITS = 256;

  private interface ToneSink {
    void set(int subcarrier, double re, double im);
  }

  private final Modulator modulator = new Modulator();
  private final ToneSink modulate = modulator::set;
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
    int count = makeRoom(actual);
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
    for (int symbol = 0; symbol < symbols; symbol++) {
      interleave(rate, symbol);
      map(rate, first + symbol, modulate);
      modulator.write(
          Ofdm.GUARD, Ofdm.SYMBOL, into, Ofdm.SIGNAL_START + (first + symbol) * Ofdm.SYMBOL);
    }
  }

  /** The tones of SIGNAL. */
  Tones signalTones(Signal signal) {
    signal.toBits(bits);
    return tones(1, Rate.MBPS_6, 0).get(0);
  }

  /** The tones of the data symbols, from their scrambled bits up to the tail's end. */
  List<Tones> dataTones(Signal signal, byte[] scrambled) {
    int count = makeRoom(signal);
    int state = 0;
    for (int n = 0; n < count; n++) {
      // SERVICE begins with seven zeros, and the padding is zeros too: both show the scrambler.
      state = n < Scrambler.BITS ? state << 1 | scrambled[n] : Scrambler.next(state);
      bits[n] = n < signal.bitsToTailEnd() ? scrambled[n] : (byte) (state & 1);
    }
    return tones(signal.symbols(), signal.rate(), 1);
  }

  private List<Tones> tones(int symbols, Rate rate, int first) {
    ConvolutionalCode.encode(bits, symbols * rate.dataBitsPerSymbol(), coded);
    List<Tones> all = new ArrayList<>();
    for (int symbol = 0; symbol < symbols; symbol++) {
      double[] real = new double[Tones.COUNT];
      double[] imaginary = new double[Tones.COUNT];
      interleave(rate, symbol);
      map(
          rate,
          first + symbol,
          (k, re, im) -> {
            real[Tones.index(k)] = re;
            imaginary[Tones.index(k)] = im;
          });
      all.add(new Tones(real, imaginary));
    }
    return all;
  }

  private int makeRoom(Signal signal) {
    int count = signal.symbols() * signal.rate().dataBitsPerSymbol();
    if (bits.length < count) {
      bits = new byte[count];
      coded = new byte[2 * count];
    }
    return count;
  }

  private void interleave(Rate rate, int symbol) {
    int[] places = SymbolLayout.places(rate);
    for (int n = 0; n < places.length; n++) {
      if (places[n] != SymbolLayout.PUNCTURED) {
        interleaved[places[n]] = coded[symbol * places.length + n];
      }
    }
  }

  private void map(Rate rate, int symbol, ToneSink into) {
    int perAxis = SymbolLayout.bitsPerAxis(rate);
    double scale = SymbolLayout.scale(rate);
    int at = 0;
    for (int k : SymbolLayout.DATA) {
      into.set(
          k,
          scale * level(at, perAxis),
          rate.bitsPerTone() > 1 ? scale * level(at + perAxis, perAxis) : 0);
      at += rate.bitsPerTone();
    }
    for (int k : SymbolLayout.PILOTS) {
      into.set(k, SymbolLayout.pilot(symbol, k), 0);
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
