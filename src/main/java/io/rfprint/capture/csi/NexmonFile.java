package io.rfprint.capture.csi;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.io.EOFException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** A packet capture of the reports of a Broadcom chip that runs Nexmon. */
public final class NexmonFile extends ReportFormat {
  private static final short MAGIC = 0x1111;
  private static final int HEADER = 18;
  private static final int MAC_AT = 4;
  private static final int MAC_BYTES = 6;
  private static final int ANTENNA_AT = 12;
  private static final int CHIP_AT = 16;

  /** The bcm4339 and bcm43455c0, which give two int16 a bin. */
  private static final Set<Integer> INT16_CHIPS = Set.of(0x0001, 0x0065, 0xa6dc);

  /** The bcm4366c0, which packs two 12-bit magnitudes with one exponent. */
  private static final Set<Integer> PACKED_CHIPS = Set.of(0x006a, 0xe834);

  @Override
  public boolean recognises(Head head, ReadOptions options) {
    return Pcap.isPcap(head.path(), head.bytes());
  }

  @Override
  protected String name() {
    return "a packet capture";
  }

  @Override
  protected String whyNoReports() {
    return "none of its packets is Nexmon CSI (UDP that begins 11 11).";
  }

  @Override
  protected Reader reader(Path path, InputStream in, Progress progress) {
    Pcap pcap = new Pcap(path, in);
    return () -> {
      try {
        ByteBuffer payload = pcap.next();
        return payload == null
            ? null
            : payload.limit() >= HEADER && payload.getShort(0) == MAGIC
                ? List.of(parse(path, payload.order(ByteOrder.LITTLE_ENDIAN), pcap.packets() - 1))
                : List.of();
      } catch (EOFException e) {
        throw new EOFException("it ends inside packet " + (pcap.packets() + 1));
      }
    };
  }

  private static CsiReport parse(Path path, ByteBuffer report, long packet) {
    int bins = (report.limit() - HEADER) / Integer.BYTES;
    // Some firmware appends a word to each report.
    if (bins != Ofdm.FFT_SIZE && bins != Ofdm.FFT_SIZE + 1) {
      throw new BadInputException(
          path,
          "packet "
              + (packet + 1)
              + " has "
              + bins
              + " bins, where a 20 MHz channel has 64. Capture at 20 MHz, with whole packets.");
    }
    int chip = Short.toUnsignedInt(report.getShort(CHIP_AT));
    IntToDoubleFunction real;
    IntToDoubleFunction imaginary;
    if (PACKED_CHIPS.contains(chip)) {
      real = k -> unpack(report.getInt(at(k)), 18);
      imaginary = k -> unpack(report.getInt(at(k)), 6);
    } else if (INT16_CHIPS.contains(chip)) {
      real = k -> report.getShort(at(k));
      imaginary = k -> report.getShort(at(k) + Short.BYTES);
    } else {
      throw new BadInputException(
          path,
          String.format(
              "comes from chip 0x%04x. rfprint reads the bcm4339, bcm43455c0 and bcm4366c0.",
              chip));
    }
    byte[] mac = new byte[MAC_BYTES];
    report.get(MAC_AT, mac);
    return new CsiReport(
        packet,
        HexFormat.ofDelimiter(":").formatHex(mac),
        report.getShort(ANTENNA_AT) & 7,
        report.getShort(ANTENNA_AT) >> 3 & 7,
        null,
        MeasuredTones.of(ToneSet.LEGACY, real, imaginary));
  }

  private static int at(int subcarrier) {
    return HEADER + Integer.BYTES * Math.floorMod(subcarrier, Ofdm.FFT_SIZE);
  }

  /** A sign over an 11-bit magnitude at {@code shift}, times two to the signed lowest six bits. */
  private static double unpack(int word, int shift) {
    double magnitude = Math.scalb((double) ((word >> shift) & 0x7ff), word << 26 >> 26);
    return ((word >> (shift + 11)) & 1) == 0 ? magnitude : -magnitude;
  }
}
