package io.rfprint.exchange;

import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ordinary;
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
  static final int SHORT_FIELD_BYTES = 22;

  /** The length of a short one. */
  static final int SAMPLES = new Header(SHORT_FIELD_BYTES).samples();

  /** It and the symbols in a block follow a long header's tag. */
  private static final byte VERSION = 1;

  private final byte symbols;
  private final int fieldBytes;
  private final Signal signal;
  private final byte[] bytes;
  private final ByteBuffer fields;
  private final CRC32 crc = new CRC32();

  /** {@code fieldBytes} counts the tag, and not the FCS. */
  Header(int fieldBytes) {
    this(fieldBytes, Ordinary.USUAL_SYMBOLS);
  }

  Header(int fieldBytes, int symbols) {
    this.symbols = (byte) symbols;
    this.fieldBytes = fieldBytes;
    signal = new Signal(Rate.MBPS_6, fieldBytes + MacFrame.FCS_BYTES);
    bytes = new byte[signal.length()];
    fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  Signal signal() {
    return signal;
  }

  /** With the preamble. */
  int samples() {
    return signal.samples();
  }

  /** Where the fields after the tag go. */
  ByteBuffer begin(byte tag) {
    return fields.clear().put(tag);
  }

  /** Where the fields after a long header's tag, version and number of symbols go. */
  ByteBuffer beginLong(byte tag) {
    return begin(tag).put(VERSION).put(symbols);
  }

  /** The bytes, with their FCS. */
  byte[] seal() {
    fields.putInt(fieldBytes, checksum());
    return bytes;
  }

  /** The fields after the tag; null if the tag is another or the checksum fails. */
  @Nullable ByteBuffer open(Receiver receiver, byte tag) {
    // Not waiting for the whole frame first lets each symbol be demodulated as it arrives.
    receiver.payload(signal, bytes);
    return receiver.holds(samples()) && bytes[0] == tag && fields.getInt(fieldBytes) == checksum()
        ? fields.position(1)
        : null;
  }

  /** The same for a long header. It is also null for another version or number of symbols. */
  @Nullable ByteBuffer openLong(Receiver receiver, byte tag) {
    return open(receiver, tag) != null && fields.get() == VERSION && fields.get() == symbols
        ? fields
        : null;
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes, 0, fieldBytes);
    return (int) crc.getValue();
  }
}
