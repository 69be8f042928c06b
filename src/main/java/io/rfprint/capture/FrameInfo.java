package io.rfprint.capture;

import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import org.jspecify.annotations.Nullable;

/**
 * What can be read of a WiFi frame without knowing its sender.
 *
 * @param start the first L-STF sample, counted in the file's own samples
 * @param rateMbps null, as is {@code length}, if SIGNAL is missing or damaged
 * @param ht whether it is 802.11n or ac, whose SIGNAL only stands for its duration
 * @param fcsOk null if the payload was not decoded: it is cut off, or not in the legacy format
 * @param transmitter Address 2, if the frame has one and its FCS is good
 */
public record FrameInfo(
    long start,
    double cfoHz,
    double snrDb,
    @Nullable Integer rateMbps,
    @Nullable Integer length,
    boolean ht,
    @Nullable Boolean fcsOk,
    @Nullable String transmitter) {

  /** Decodes the frame that the receiver is on. */
  public static FrameInfo of(long start, Frame frame, Receiver receiver) {
    Signal signal = frame.signal();
    if (signal == null) {
      return new FrameInfo(start, frame.cfoHz(), frame.snrDb(), null, null, false, null, null);
    }
    // The last samples of a frame lie after its last FFT window, so a clip may lack them.
    byte[] payload =
        receiver.holds(signal.samples() - Ofdm.FFT_SIZE / 8) ? receiver.payload(signal) : null;
    boolean good = payload != null && MacFrame.fcsOk(payload);
    boolean ht =
        !good
            && signal.rate() == Rate.MBPS_6
            && receiver.holds(Ofdm.DATA_START + 2 * Ofdm.SYMBOL)
            && receiver.isHighThroughput();
    return new FrameInfo(
        start,
        frame.cfoHz(),
        frame.snrDb(),
        signal.rate().mbps(),
        signal.length(),
        ht,
        (payload == null || ht) ? null : good,
        payload == null ? null : MacFrame.transmitter(payload));
  }
}
