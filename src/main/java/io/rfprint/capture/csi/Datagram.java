package io.rfprint.capture.csi;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The UDP over IPv4 in a captured packet.
 *
 * @param port of its destination
 * @param payload as far as it was captured
 * @param length of the payload as it was sent
 */
record Datagram(int port, ByteBuffer payload, long length) {
  /** Where a link's header names the protocol, and where the header ends. */
  private record Link(int protocolAt, int length) {}

  /** Ethernet, and Linux's cooked links SLL and SLL2, by their link types. */
  private static final Map<Integer, Link> LINKS =
      Map.of(1, new Link(12, 14), 113, new Link(14, 16), 276, new Link(0, 20));

  private static final Set<Integer> VLAN_PROTOCOLS = Set.of(0x8100, 0x88a8, 0x9100);
  private static final int VLAN_TAG = 4;
  private static final int IPV4 = 0x0800;
  private static final int IP_HEADER = 20;
  private static final int FRAGMENT_AT = 6;
  private static final int FRAGMENT_OFFSET = 0x1fff;
  private static final int MORE_FRAGMENTS = 0x2000;
  private static final int IP_PROTOCOL_AT = 9;
  private static final int UDP = 17;
  private static final int UDP_HEADER = 8;

  static boolean canBeOn(int link) {
    return LINKS.containsKey(link);
  }

  /** Null if the packet holds something else, or ends before the payload begins. */
  static @Nullable Datagram in(Pcap.Packet packet) {
    Link link = LINKS.get(packet.link());
    ByteBuffer bytes = packet.bytes();
    if (link == null || bytes.limit() < link.length()) {
      return null;
    }
    int protocol = unsigned(bytes, link.protocolAt());
    int ip = link.length();
    for (; VLAN_PROTOCOLS.contains(protocol) && ip + VLAN_TAG <= bytes.limit(); ip += VLAN_TAG) {
      protocol = unsigned(bytes, ip + Short.BYTES);
    }
    if (protocol != IPV4
        || ip + IP_HEADER > bytes.limit()
        || bytes.get(ip + IP_PROTOCOL_AT) != UDP
        || (unsigned(bytes, ip + FRAGMENT_AT) & FRAGMENT_OFFSET) != 0) {
      return null;
    }
    int udp = ip + Integer.BYTES * (bytes.get(ip) & 15);
    int captured = bytes.limit() - udp - UDP_HEADER;
    if (captured < 0) {
      return null;
    }
    // UDP's own length leaves out padding and checksums, but programs that write captures may not
    // fill it in.
    long stated = (long) unsigned(bytes, udp + 4) - UDP_HEADER;
    long length = captured + packet.snapped();
    if (stated >= 0
        && (stated < length || (unsigned(bytes, ip + FRAGMENT_AT) & MORE_FRAGMENTS) != 0)) {
      length = stated;
    }
    return new Datagram(
        unsigned(bytes, udp + 2),
        bytes.slice(udp + UDP_HEADER, (int) Math.min(captured, length)),
        length);
  }

  private static int unsigned(ByteBuffer bytes, int at) {
    return Short.toUnsignedInt(bytes.getShort(at));
  }
}
