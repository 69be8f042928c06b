package io.rfprint.capture.csi;

import io.rfprint.BadInputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The packets of a pcap or pcapng file. It never reads beyond the one that it gives. */
final class Pcap {
  /**
   * One packet, from its link's header on.
   *
   * @param number its place among all packets, from 0
   * @param link its interface's link type
   * @param snapped how many bytes the capture left off its end
   */
  record Packet(long number, int link, ByteBuffer bytes, long snapped) {}

  private record Interface(int link, long snapLength) {}

  private static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
  private static final int NANOSECOND_MAGIC = 0xa1b23c4d;
  private static final int FILE_HEADER = 24;
  private static final int PACKET_HEADER = 16;

  private static final int SECTION_BLOCK = 0x0a0d0d0a;
  private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  private static final int INTERFACE_BLOCK = 1;
  private static final int OBSOLETE_PACKET_BLOCK = 2;
  private static final int SIMPLE_PACKET_BLOCK = 3;
  private static final int ENHANCED_PACKET_BLOCK = 6;

  /** libpcap's largest snap length. */
  private static final int LONGEST_PACKET = 1 << 18;

  private static final int MOST_INTERFACES = 1 << 16;

  private final Path path;
  private final InputStream in;
  private final List<Interface> interfaces = new ArrayList<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private boolean blocks;
  private long packets;
  private long position;

  Pcap(Path path, InputStream in) {
    this.path = path;
    this.in = in;
  }

  /** By a file's first bytes. */
  static boolean begins(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head);
    return head.length >= Integer.BYTES
        && (isClassic(bytes.getInt(0)) || bytes.getInt(0) == SECTION_BLOCK);
  }

  /**
   * Null at the end.
   *
   * @throws EOFException if the file ends inside a header or a packet
   */
  @Nullable Packet next() throws IOException {
    try {
      for (int first = in.read(); first >= 0; first = in.read()) {
        boolean opening = position++ == 0;
        int word = ByteBuffer.allocate(4).put((byte) first).put(read(3)).order(order).getInt(0);
        blocks |= opening && word == SECTION_BLOCK;
        Packet packet = blocks ? block(word) : classic(word);
        if (packet != null) {
          packets++;
          return packet;
        }
      }
      return null;
    } catch (EOFException _) {
      throw new EOFException(
          interfaces.isEmpty() && packets == 0
              ? "it ends inside its header"
              : "it ends inside packet " + (packets + 1));
    }
  }

  /** The number of whole packets read. */
  long packets() {
    return packets;
  }

  /** Whether all its packets must have one link type, as in pcap but not in pcapng. */
  boolean hasOneLink() {
    return !blocks;
  }

  /** Null for a file header, which comes again where files were joined with cat. */
  private @Nullable Packet classic(int word) throws IOException {
    if (isClassic(word)) {
      if (!isMagic(word)) {
        swapOrder();
      }
      ByteBuffer header = read(FILE_HEADER - Integer.BYTES);
      interfaces.clear();
      // The upper half of the link's field says whether packets end in a checksum.
      interfaces.add(new Interface(header.getInt(16) & 0xffff, unsigned(header, 12)));
      return null;
    }
    ByteBuffer header = read(PACKET_HEADER - Integer.BYTES);
    return packet(0, unsigned(header, 4), unsigned(header, 8), LONGEST_PACKET);
  }

  /** Null for a block without a packet. */
  private @Nullable Packet block(int type) throws IOException {
    long start = position - Integer.BYTES;
    ByteBuffer size = read(Integer.BYTES);
    if (type == SECTION_BLOCK) {
      int magic = read(Integer.BYTES).getInt();
      if (magic == Integer.reverseBytes(BYTE_ORDER_MAGIC)) {
        swapOrder();
      } else if (magic != BYTE_ORDER_MAGIC) {
        throw damaged("the section at byte " + start + " names no byte order");
      }
      interfaces.clear();
    }
    long length = unsigned(size.order(order), 0);
    long end = start + length - Integer.BYTES;
    int fixed =
        switch (type) {
          case INTERFACE_BLOCK -> 8;
          case SIMPLE_PACKET_BLOCK -> 4;
          case ENHANCED_PACKET_BLOCK, OBSOLETE_PACKET_BLOCK -> 20;
          default -> 0;
        };
    if (length % Integer.BYTES != 0 || position + fixed > end) {
      throw damaged("the block at byte " + start + " claims " + length + " bytes");
    }
    Packet packet = body(type, read(fixed), end - position);
    IOUtils.skipFully(in, end - position);
    position = end;
    if (unsigned(read(Integer.BYTES), 0) != length) {
      throw damaged("the two lengths of the block at byte " + start + " differ");
    }
    return packet;
  }

  private @Nullable Packet body(int type, ByteBuffer fields, long room) throws IOException {
    return switch (type) {
      case INTERFACE_BLOCK -> {
        if (interfaces.size() == MOST_INTERFACES) {
          throw damaged("it describes more than " + MOST_INTERFACES + " interfaces");
        }
        interfaces.add(new Interface(Short.toUnsignedInt(fields.getShort(0)), unsigned(fields, 4)));
        yield null;
      }
      case SIMPLE_PACKET_BLOCK -> {
        long original = unsigned(fields, 0);
        long snap = described(0).snapLength();
        yield packet(0, snap == 0 ? original : Math.min(snap, original), original, room);
      }
      case ENHANCED_PACKET_BLOCK, OBSOLETE_PACKET_BLOCK ->
          packet(
              type == ENHANCED_PACKET_BLOCK
                  ? unsigned(fields, 0)
                  : Short.toUnsignedInt(fields.getShort(0)),
              unsigned(fields, 12),
              unsigned(fields, 16),
              room);
      default -> null;
    };
  }

  private Packet packet(long source, long captured, long original, long room) throws IOException {
    if (captured > Math.min(room, LONGEST_PACKET)) {
      throw damaged("packet " + (packets + 1) + " claims " + captured + " bytes");
    }
    return new Packet(
        packets,
        described(source).link(),
        read((int) captured).order(ByteOrder.BIG_ENDIAN),
        Math.max(0, original - captured));
  }

  private Interface described(long source) {
    if (source >= interfaces.size()) {
      throw damaged("packet " + (packets + 1) + " is from an interface that it does not describe");
    }
    return interfaces.get((int) source);
  }

  private void swapOrder() {
    order = order.equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  private ByteBuffer read(int count) throws IOException {
    byte[] bytes = new byte[count];
    IOUtils.readFully(in, bytes);
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  private BadInputException damaged(String evidence) {
    return new BadInputException(path, "is damaged: " + evidence + ". Copy it again.");
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  private static boolean isClassic(int word) {
    return isMagic(word) || isMagic(Integer.reverseBytes(word));
  }

  private static boolean isMagic(int word) {
    return word == MICROSECOND_MAGIC || word == NANOSECOND_MAGIC;
  }
}
