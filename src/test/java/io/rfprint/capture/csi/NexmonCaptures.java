package io.rfprint.capture.csi;

import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Writes captures after the pcap and pcapng specifications and nexmon_csi's csi_udp_frame. */
final class NexmonCaptures {
  static final ByteOrder LITTLE = ByteOrder.LITTLE_ENDIAN;
  static final int PI = 0x65;
  static final int CHANNEL_6 = 0x1006;
  static final String ETHERNET = "ffffffffffff 4e45584d4f4e 0800";

  private NexmonCaptures() {}

  /** {@code words} gives the word of each subcarrier, counted from the capture's centre. */
  static byte[] report(
      int chip, int chanspec, int coreAndStream, int bins, IntUnaryOperator words) {
    ByteBuffer report = ByteBuffer.allocate(18 + 4 * bins).order(LITTLE);
    report.put(hex("1111 ce88 020000000001 1000"));
    report.putShort((short) coreAndStream).putShort((short) chanspec).putShort((short) chip);
    for (int bin = 0; bin < bins; bin++) {
      report.putInt(words.applyAsInt(bin < bins / 2 ? bin : bin - bins));
    }
    return report.array();
  }

  /** A legacy frame with 500 + k - 7i on subcarrier k. */
  static byte[] legacy(int coreAndStream) {
    return report(
        PI, CHANNEL_6, coreAndStream, 64, k -> k == 0 || Math.abs(k) > 26 ? 0 : int16(500 + k, -7));
  }

  static int int16(long re, long im) {
    return (int) ((im << 16) | (re & 0xffff));
  }

  static byte[] packet(byte[] payload) {
    return packet(ETHERNET, 5500, payload);
  }

  static byte[] packet(String linkHeader, int port, byte[] payload) {
    ByteBuffer ip = ByteBuffer.allocate(28);
    ip.putShort((short) 0x4500).putShort((short) (28 + payload.length));
    ip.put(hex("0001 0000 0111 0000 0a0a0a0a ffffffff"));
    ip.putShort((short) port).putShort((short) port).putShort((short) (8 + payload.length));
    return join(hex(linkHeader), ip.array(), payload);
  }

  static byte[] pcap(byte[]... packets) {
    return pcap(LITTLE, 0xa1b2c3d4, 1, 65535, packets);
  }

  static byte[] pcap(ByteOrder order, int magic, int link, int snap, byte[]... packets) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(join(ints(order, magic), shorts(order, 2, 4), ints(order, 0, 0, snap, link)));
    for (byte[] packet : packets) {
      int kept = Math.min(snap, packet.length);
      file.writeBytes(ints(order, 1_700_000_000, 0, kept, packet.length));
      file.write(packet, 0, kept);
    }
    return file.toByteArray();
  }

  static byte[] section(ByteOrder order, int... links) {
    byte[] bytes =
        block(order, 0x0a0d0d0a, ints(order, 0x1a2b3c4d), shorts(order, 1, 0), ints(order, -1, -1));
    for (int link : links) {
      bytes = join(bytes, block(order, 1, shorts(order, link, 0), ints(order, 0)));
    }
    return bytes;
  }

  /** An enhanced packet block, with a comment. */
  static byte[] enhanced(ByteOrder order, int source, byte[] packet) {
    return block(
        order,
        6,
        ints(order, source, 0, 0, packet.length, packet.length),
        packet,
        new byte[-packet.length & 3],
        shorts(order, 1, 4),
        hex("6e6f7465 00000000"));
  }

  static byte[] block(ByteOrder order, int type, byte[]... parts) {
    byte[] body = join(parts);
    byte[] padding = new byte[-body.length & 3];
    int length = 12 + body.length + padding.length;
    return join(ints(order, type, length), body, padding, ints(order, length));
  }

  static byte[] ints(ByteOrder order, int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] shorts(ByteOrder order, int first, int second) {
    return ByteBuffer.allocate(4)
        .order(order)
        .putShort((short) first)
        .putShort((short) second)
        .array();
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    List.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  static List<CsiReport> read(byte[] file) throws IOException {
    NexmonReports reader =
        new NexmonReports(Path.of("a.pcap"), new ByteArrayInputStream(file), true, Progress.SILENT);
    List<CsiReport> all = new ArrayList<>();
    for (List<CsiReport> some = reader.next(); some != null; some = reader.next()) {
      all.addAll(some);
    }
    return all;
  }
}
