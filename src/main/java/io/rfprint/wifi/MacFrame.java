package io.rfprint.wifi;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The frame check sequence and the sender's address (IEEE 802.11-2020, 9.2 and 9.3). */
public final class MacFrame {
  public static final int FCS_BYTES = 4;

  /** So many of a frame's first bytes name its sender. */
  public static final int BYTES_TO_TRANSMITTER = 16;

  private static final int ADDRESS_BYTES = 6;
  private static final int ADDRESS_2_AT = 10;
  private static final int CONTROL = 1;
  private static final int EXTENSION = 3;

  /** Control Wrapper, CTS and Ack. */
  private static final Set<Integer> CONTROL_WITHOUT_ADDRESS_2 = Set.of(7, 12, 13);

  private MacFrame() {}

  /** {@code body} followed by its FCS. */
  public static byte[] withFcs(byte[] body) {
    return ByteBuffer.allocate(body.length + FCS_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(body)
        .putInt(crc(body, body.length))
        .array();
  }

  public static boolean fcsOk(byte[] frame) {
    return fcsOk(frame, frame.length);
  }

  /** The same for a frame that takes the array's first {@code length} bytes. */
  static boolean fcsOk(byte[] frame, int length) {
    int body = length - FCS_BYTES;
    return body > 0
        && ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN).getInt(body) == crc(frame, body);
  }

  /** Address 2, as {@code aa:bb:…}; null if the FCS is bad or this kind of frame has none. */
  public static @Nullable String transmitter(byte[] frame) {
    return frame.length >= BYTES_TO_TRANSMITTER + FCS_BYTES && fcsOk(frame)
        ? statedTransmitter(frame)
        : null;
  }

  /** The same from a frame's first bytes, for which no checksum vouches. */
  public static @Nullable String statedTransmitter(byte[] frame) {
    if (frame.length < BYTES_TO_TRANSMITTER) {
      return null;
    }
    int version = frame[0] & 3;
    int type = (frame[0] >> 2) & 3;
    int subtype = (frame[0] >> 4) & 15;
    if (version != 0
        || type == EXTENSION
        || (type == CONTROL && CONTROL_WITHOUT_ADDRESS_2.contains(subtype))) {
      return null;
    }
    byte[] address = Arrays.copyOfRange(frame, ADDRESS_2_AT, ADDRESS_2_AT + ADDRESS_BYTES);
    if (type == CONTROL) {
      // Control frames borrow the group bit of this address to signal their bandwidth.
      address[0] &= (byte) 0xfe;
    }
    return HexFormat.ofDelimiter(":").formatHex(address);
  }

  /** An address as people write it, in the form {@code aa:bb:…}; null if it is not one. */
  public static @Nullable String address(String typed) {
    String digits = typed.replaceAll("[:. -]", "").toLowerCase(Locale.ROOT);
    return digits.matches("[0-9a-f]{12}") ? digits.replaceAll("(..)(?!$)", "$1:") : null;
  }

  private static int crc(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
