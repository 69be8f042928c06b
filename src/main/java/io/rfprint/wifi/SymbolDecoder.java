package io.rfprint.wifi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes the symbols that follow a preamble. It reuses its workspace. */
final class SymbolDecoder {
  private static final int USUAL_BITS = 256;

  /** A shorter payload goes straight to the full search. */
  private static final int LEAST_BYTES_TO_GUESS = 64;

  /** The narrow search keeps paths down to this natural logarithm of the best one's likelihood. */
  private static final double LOG_LIKELIHOOD_KEPT = 18;

  /**
   * The channel's estimate adds half as much noise as a symbol has; the 12 empty tones take some.
   */
  private static final double NOISE_ON_A_TONE = 1.5 * Tones.COUNT / Ofdm.FFT_SIZE;

  /**
   * At a high SNR, distortion makes the errors. The search then keeps a quarter of a level's worth.
   */
  private static final double LEAST_WIDTH = 0.25;

  /** So many later bits settle a bit's value, even at rate 3/4. */
  private static final int SETTLING_BITS = 96;

  private final Equaliser equaliser;
  private final ConvolutionalCode code = new ConvolutionalCode();
  private final NarrowSearch narrow = new NarrowSearch();

  private float[] soft = new float[2 * USUAL_BITS];
  private byte[] bits = new byte[USUAL_BITS];
  private double snr;
  private @Nullable Transmitter encoder;

  SymbolDecoder(Demodulator demodulator) {
    equaliser = new Equaliser(demodulator);
  }

  void begin(Lock frame, Tones response) {
    snr = frame.snr();
    equaliser.begin(frame, response);
  }

  @Nullable Signal signal() {
    demodulate(Rate.MBPS_6, 0, 1);
    code.decode(soft, Signal.BITS, bits);
    return Signal.fromBits(bits);
  }

  /** The narrow search's payload if its FCS holds, and otherwise the likeliest of all. */
  void payload(Signal signal, byte[] into) {
    demodulate(signal.rate(), 1, signal.symbols());
    if (signal.length() >= LEAST_BYTES_TO_GUESS
        && narrow.decode(soft, signal.bitsToTailEnd(), width(signal.rate()), bits)) {
      Scrambler.descramble(bits, signal.length(), into);
      if (MacFrame.fcsOk(into, signal.length())) {
        return;
      }
    }
    code.decode(soft, signal.bitsToTailEnd(), bits);
    Scrambler.descramble(bits, signal.length(), into);
  }

  /** What was sent in SIGNAL, and in the payload's symbols if one of these gives a good FCS. */
  List<Tones> sent(Signal announced, List<Signal> candidates) {
    encoder = encoder == null ? new Transmitter() : encoder;
    List<Tones> sent = new ArrayList<>(List.of(encoder.signalTones(announced)));
    for (Signal signal : candidates) {
      byte[] payload = new byte[signal.length()];
      payload(signal, payload);
      if (MacFrame.fcsOk(payload)) {
        sent.addAll(encoder.dataTones(signal, bits));
        break;
      }
    }
    return sent;
  }

  /** Fills the array with the payload's first bytes. */
  void start(Signal signal, byte[] into) {
    int count =
        Math.min(
            signal.bitsToTailEnd(), Signal.SERVICE_BITS + Byte.SIZE * into.length + SETTLING_BITS);
    demodulate(signal.rate(), 1, Math.ceilDiv(count, signal.rate().dataBitsPerSymbol()));
    if (!narrow.decode(soft, count, width(signal.rate()), bits)) {
      code.decodeStart(soft, count, bits);
    }
    Scrambler.descramble(bits, into.length, into);
  }

  /**
   * 802.11n and ac mark themselves with BPSK on the imaginary axis in one of the next two symbols.
   */
  boolean hasRotatedBpsk() {
    equaliser.rewind();
    for (int symbol = 1; symbol <= 2; symbol++) {
      equaliser.take(symbol);
      if (equaliser.isRotated()) {
        return true;
      }
    }
    return false;
  }

  /** A soft bit is a log-likelihood ratio times half the noise's variance on one axis. */
  private float width(Rate rate) {
    double scale = SymbolLayout.scale(rate);
    double variance = NOISE_ON_A_TONE / (2 * snr * scale * scale);
    return (float) Math.max(LEAST_WIDTH, LOG_LIKELIHOOD_KEPT * variance / 2);
  }

  private void demodulate(Rate rate, int firstSymbol, int symbols) {
    int each = 2 * rate.dataBitsPerSymbol();
    if (soft.length < symbols * each) {
      soft = new float[symbols * each];
      bits = new byte[soft.length / 2];
    }
    Arrays.fill(soft, 0, symbols * each, 0);
    equaliser.rewind();
    for (int symbol = 0; symbol < symbols; symbol++) {
      equaliser.take(firstSymbol + symbol);
      equaliser.demap(rate, soft, symbol * each);
    }
  }
}
