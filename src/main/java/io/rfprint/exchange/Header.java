package io.rfprint.exchange;

import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The part of a challenge or reply that is an ordinary 6 Mb/s frame. Its first byte has the
 * reserved MAC protocol version 3, so WiFi stations defer to it and then discard it.
 */
final class Header {
  private static final int FIELD_BYTES = 22;

  static final Signal SIGNAL = new Signal(Rate.MBPS_6, FIELD_BYTES + MacFrame.FCS_BYTES);
  static final int SAMPLES = SIGNAL.samples();

  private Header() {}

  static ByteBuffer begin(byte tag) {
    return ByteBuffer.allocate(FIELD_BYTES).order(ByteOrder.LITTLE_ENDIAN).put(tag);
  }

  static byte[] seal(ByteBuffer fields) {
    byte[] bytes = new byte[FIELD_BYTES];
    fields.get(0, bytes);
    return MacFrame.withFcs(bytes);
  }

  /** The fields after the tag; null if the tag is another or the checksum fails. */
  static @Nullable ByteBuffer open(Receiver receiver, byte tag) {
    if (!receiver.holds(SAMPLES)) {
      return null;
    }
    byte[] bytes = receiver.payload(SIGNAL);
    return bytes[0] == tag && MacFrame.fcsOk(bytes)
        ? ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(1)
        : null;
  }
}
