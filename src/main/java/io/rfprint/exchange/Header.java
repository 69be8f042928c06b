package io.rfprint.exchange;

import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The part of a challenge or reply that is an ordinary 6 Mb/s frame, in a buffer that can be used
 * again. Its first byte has the reserved MAC protocol version 3, so WiFi stations defer to it and
 * then discard it.
 */
final class Header {
  private static final int FIELD_BYTES = 22;
  static final Signal SIGNAL = new Signal(Rate.MBPS_6, FIELD_BYTES + MacFrame.FCS_BYTES);
  static final int SAMPLES = SIGNAL.samples();

  private final byte[] bytes = new byte[SIGNAL.length()];
  private final ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32 crc = new CRC32();

  /** Where the fields after the tag go. */
  ByteBuffer begin(byte tag) {
    return fields.clear().put(tag);
  }

  /** The bytes, with their FCS. */
  byte[] seal() {
    fields.putInt(FIELD_BYTES, checksum());
    return bytes;
  }

  /** The fields after the tag; null if the tag is another or the checksum fails. */
  @Nullable ByteBuffer open(Receiver receiver, byte tag) {
    if (!receiver.holds(SAMPLES)) {
      return null;
    }
    receiver.payload(SIGNAL, bytes);
    return bytes[0] == tag && fields.getInt(FIELD_BYTES) == checksum() ? fields.position(1) : null;
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes, 0, FIELD_BYTES);
    return (int) crc.getValue();
  }
}
