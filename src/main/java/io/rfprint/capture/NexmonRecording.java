package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.csi.Pcap;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Channel state information from a Broadcom chip running Nexmon: the L-LTF tones of each frame. */
public final class NexmonRecording implements CsiRecording {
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

  private final Path path;
  private final ReadOptions options;
  private final Member file;

  public NexmonRecording(Member file, ReadOptions options) {
    this.file = file;
    this.options = options;
    path = file.path();
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public long bytes() {
    return file.size();
  }

  /**
   * Reads the reports of one antenna: the core and spatial stream that the first report names. Each
   * antenna has a channel and a receiver of its own, so mixing them would blur every feature.
   */
  @Override
  public void forEachFrame(Consumer<Csi> visitor, Progress progress) {
    Short antenna = null;
    long otherAntennas = 0;
    try (Pcap pcap = new Pcap(file)) {
      long reported = 0;
      for (ByteBuffer report = next(pcap, progress);
          report != null;
          report = next(pcap, progress)) {
        if (antenna == null) {
          antenna = report.getShort(ANTENNA_AT);
        }
        if (report.getShort(ANTENNA_AT) == antenna) {
          visitor.accept(parse(report, pcap.packets() - 1));
        } else {
          otherAntennas++;
        }
        progress.advance(pcap.position() - reported);
        reported = pcap.position();
      }
      if (antenna == null) {
        throw new BadInputException(
            path,
            "none of its " + pcap.packets() + " packets is Nexmon CSI (UDP that begins 11 11).");
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
    if (otherAntennas > 0) {
      progress.note(
          path
              + ": only its first antenna is used; "
              + otherAntennas
              + " reports of others are left out.");
    }
  }

  private @Nullable ByteBuffer next(Pcap pcap, Progress progress) throws IOException {
    try {
      for (ByteBuffer payload = pcap.next(); payload != null; payload = pcap.next()) {
        if (payload.limit() >= HEADER && payload.getShort(0) == MAGIC) {
          return payload.order(ByteOrder.LITTLE_ENDIAN);
        }
      }
    } catch (EOFException e) {
      options.cut(path, "it ends inside packet " + (pcap.packets() + 1), progress);
    }
    return null;
  }

  private Csi parse(ByteBuffer report, long packet) {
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
    return new Csi(packet, HexFormat.ofDelimiter(":").formatHex(mac), Tones.of(real, imaginary));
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
