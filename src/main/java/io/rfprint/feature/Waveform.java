package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Symbol;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What a frame's I/Q samples hold beside its tones. A part is null unless a method has named it in
 * {@link Method#inputs}.
 *
 * @param cfoHz the sender's carrier less the receiver's
 * @param carrierHz the channel's centre; NaN if the recording does not state it
 * @param samples as received, at the channel's own rate, which is 20 MS/s in a 20 MHz channel. They
 *     run from the first L-STF sample to the end that SIGNAL states, or as far as the recording
 *     goes
 * @param symbols SIGNAL, and then the payload's if its checksum holds. Empty if SIGNAL is damaged
 */
public record Waveform(
    double cfoHz, double carrierHz, @Nullable Samples samples, @Nullable List<Symbol> symbols) {
  /** The same, on that carrier if it is known. */
  @API(status = INTERNAL)
  public Waveform on(@Nullable Double carrier) {
    return new Waveform(
        cfoHz, carrier == null || !(carrier > 0) ? Double.NaN : carrier, samples, symbols);
  }

  /** A frame's end, as far as it is known. */
  @API(status = INTERNAL)
  public static int end(Frame frame) {
    return frame.signal() == null ? Ofdm.DATA_START : frame.signal().samples();
  }

  /** Reads the frame that the receiver is on. A reply's blocks begin at those offsets. */
  @API(status = INTERNAL)
  public static Waveform read(
      Frame frame, Receiver receiver, Set<Method.Input> inputs, IntStream blockOffsets) {
    int end = end(frame);
    int payloadEnd =
        blockOffsets
            .map(offset -> offset - (offset - Ofdm.DATA_START) % Ofdm.SYMBOL)
            .map(header -> Math.max(header, Ofdm.DATA_START + 2 * Ofdm.SYMBOL))
            .min()
            .orElse(end);
    Signal signal = frame.signal();
    return new Waveform(
        frame.cfoHz(),
        Double.NaN,
        inputs.contains(Method.Input.SAMPLES) ? receiver.copyHeld(end) : null,
        !inputs.contains(Method.Input.SYMBOLS)
            ? null
            : signal == null ? List.of() : receiver.symbols(signal, payloadEnd));
  }
}
