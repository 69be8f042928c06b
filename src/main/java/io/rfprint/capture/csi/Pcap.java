package io.rfprint.capture.csi;

import io.rfprint.BadInputException;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The UDP payloads in a classic pcap file of Ethernet frames. */
public final class Pcap implements Closeable {
  private static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int PCAPNG_MAGIC = 0x0a0d0d0a;
  private static final int FILE_HEADER = 24;
  private static final int LINK_TYPE_AT = 20;
  private static final int LINK_ETHERNET = 1;
  private static final int PACKET_HEADER = 16;
  private static final int CAPTURED_LENGTH_AT = 8;
  private static final int LONGEST_PACKET = 1 << 18;
  private static final int ETHERNET_HEADER = 14;
  private static final int IPV4 = 0x0800;
  private static final int IP_PROTOCOL_AT = 9;
  private static final int UDP = 17;
  private static final int UDP_HEADER = 8;
  private static final int SHORTEST_UDP_PACKET = 42;

  private final Path path;
  private final InputStream in;
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long packets;
  private long position;

  public Pcap(Path path, InputStream in) {
    this.path = path;
    this.in = in;
  }

  /** By a file's first bytes. */
  static boolean isPcap(Path path, byte[] head) {
    int magic = ByteBuffer.wrap(Arrays.copyOf(head, Integer.BYTES)).getInt();
    if (magic == PCAPNG_MAGIC) {
      throw new BadInputException(path, "is pcapng. Convert it with: editcap -F pcap IN OUT");
    }
    return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
  }

  /**
   * The next payload, or null at the end. Packets that are not UDP over IPv4 are passed over.
   *
   * @throws EOFException if the file ends inside a packet
   */
  public @Nullable ByteBuffer next() throws IOException {
    if (position == 0) {
      readFileHeader();
    }
    while (hasMore()) {
      int length = read(PACKET_HEADER).order(order).getInt(CAPTURED_LENGTH_AT);
      if (length < 0 || length > LONGEST_PACKET) {
        throw new BadInputException(
            path,
            "is damaged: packet "
                + (packets + 1)
                + " claims "
                + Integer.toUnsignedString(length)
                + " bytes.");
      }
      ByteBuffer packet = read(length);
      packets++;
      if (length >= SHORTEST_UDP_PACKET
          && packet.getShort(ETHERNET_HEADER - 2) == IPV4
          && packet.get(ETHERNET_HEADER + IP_PROTOCOL_AT) == UDP) {
        int udp = ETHERNET_HEADER + 4 * (packet.get(ETHERNET_HEADER) & 15);
        if (udp + UDP_HEADER <= length) {
          return packet.position(udp + UDP_HEADER).slice();
        }
      }
    }
    return null;
  }

  /** The number of whole packets read, of any kind. */
  public long packets() {
    return packets;
  }

  /** The number of bytes read. */
  public long position() {
    return position;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void readFileHeader() throws IOException {
    ByteBuffer header = read(FILE_HEADER);
    order = isMagic(header.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int link = header.order(order).getInt(LINK_TYPE_AT);
    if (link != LINK_ETHERNET) {
      throw new BadInputException(
          path,
          "has link type "
              + link
              + ", so it holds no Nexmon CSI. Capture that on the WiFi interface itself: tcpdump -i"
              + " wlan0 dst port 5500 -w FILE");
    }
  }

  private boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  private ByteBuffer read(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes);
  }

  private static boolean isMagic(int magic) {
    return magic == MICROSECOND_MAGIC || magic == NANOSECOND_MAGIC;
  }
}
