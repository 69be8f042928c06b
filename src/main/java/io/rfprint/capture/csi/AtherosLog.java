package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What {@code recv_csi} of the Atheros CSI Tool writes, in its host's byte order. */
@API(status = INTERNAL)
public final class AtherosLog extends RecordFormat {
  private static final int MATRIX_BYTES_AT = 10;
  private static final int MEGAHERTZ_AT = 12;
  private static final int ERROR_AT = 14;
  private static final int TONES_AT = 18;
  private static final int ANTENNAS_AT = 19;
  private static final int STREAMS_AT = 20;
  private static final int FRAME_BYTES_AT = 25;
  private static final int HEADER = 27;

  private static final int PART_BITS = 10;
  private static final int MOST_CHAINS = 3;

  /** A frame's bytes up to the end of its sender's address. */
  private static final int ADDRESSED_BYTES = 16;

  private static final ToneSet HT20 = ToneSet.symmetric("ht20", 1, 28);
  private static final ToneSet HT40 = ToneSet.symmetric("ht40", 2, 58);

  /** Some versions begin the file with a byte that names the order. */
  private static final List<Framing> FRAMINGS =
      List.of(
          new Framing(0, HEADER, ByteOrder.LITTLE_ENDIAN),
          new Framing(0, HEADER, ByteOrder.BIG_ENDIAN),
          new Framing(1, HEADER, ByteOrder.LITTLE_ENDIAN),
          new Framing(1, HEADER, ByteOrder.BIG_ENDIAN));

  @Override
  protected String name() {
    return "an Atheros CSI Tool log";
  }

  @Override
  protected String whyNoReports() {
    return "is an Atheros CSI Tool log, and none of its records holds channel state information."
        + " The card measures only 802.11n frames that are marked for sounding.";
  }

  @Override
  int framingBytes() {
    return HEADER + 1;
  }

  @Override
  Framing framing(byte[] start) {
    for (Framing framing : FRAMINGS) {
      if (start.length >= framing.lead() + HEADER) {
        ByteBuffer first =
            ByteBuffer.wrap(start).slice(framing.lead(), HEADER).order(framing.order());
        if (length(first) > 0
            && (content(first) == Content.REPORTS || content(first) == Content.EMPTY)) {
          return framing;
        }
      }
    }
    return FRAMINGS.get(0);
  }

  @Override
  int length(ByteBuffer prefix) {
    int length = Short.BYTES + prefix.getChar(0);
    return length == HEADER + prefix.getChar(MATRIX_BYTES_AT) + prefix.getChar(FRAME_BYTES_AT)
        ? length
        : -1;
  }

  @Override
  Content content(ByteBuffer record) {
    int matrixBytes = record.getChar(MATRIX_BYTES_AT);
    if (matrixBytes == 0) {
      return channel(record) == null ? Content.UNKNOWN : Content.EMPTY;
    }
    int tones = record.get(TONES_AT);
    int antennas = record.get(ANTENNAS_AT);
    int streams = record.get(STREAMS_AT);
    int padding = matrixBytes - tones * antennas * streams * 2 * PART_BITS / Byte.SIZE;
    return (tones == HT20.size() || tones == HT40.size())
            && Math.min(antennas, streams) >= 1
            && Math.max(antennas, streams) <= MOST_CHAINS
            && padding >= 0
            && padding < Integer.BYTES
        ? Content.REPORTS
        : Content.DAMAGED;
  }

  @Override
  List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes) {
    if (content(record) != Content.REPORTS) {
      return List.of();
    }
    ToneSet set = record.get(TONES_AT) == HT20.size() ? HT20 : HT40;
    int antennas = record.get(ANTENNAS_AT);
    int streams = record.get(STREAMS_AT);
    String sender = sender(record);
    List<CsiReport> reports = new ArrayList<>();
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int stream = 0; stream < streams; stream++) {
        MeasuredTones tones =
            new MeasuredTones(set, new double[set.size()], new double[set.size()]);
        for (int n = 0; n < set.size(); n++) {
          // Antennas change fastest, as in the tool's read_csi.c.
          int bit =
              HEADER * Byte.SIZE + 2 * PART_BITS * ((n * streams + stream) * antennas + antenna);
          tones.im()[n] = PackedBits.signed(record, bit, PART_BITS);
          tones.re()[n] = PackedBits.signed(record, bit + PART_BITS, PART_BITS);
        }
        reports.add(new CsiReport(number, sender, antenna, stream, channel(record), tones));
      }
    }
    return reports;
  }

  /** The card may pad a frame's header, which spoils the FCS, so its own verdict is taken. */
  private static @Nullable String sender(ByteBuffer record) {
    if (record.get(ERROR_AT) != 0 || record.getChar(FRAME_BYTES_AT) < ADDRESSED_BYTES) {
      return null;
    }
    byte[] start = new byte[ADDRESSED_BYTES];
    record.get(HEADER + record.getChar(MATRIX_BYTES_AT), start);
    String address = MacFrame.transmitter(MacFrame.withFcs(start));
    return "00:00:00:00:00:00".equals(address) ? null : address;
  }

  /** Null for a frequency that is no channel's at 2.4 or 5 GHz. */
  private static @Nullable Integer channel(ByteBuffer record) {
    int megahertz = record.getChar(MEGAHERTZ_AT);
    if (megahertz == 2484) {
      return 14;
    }
    int above = megahertz - (megahertz < 5000 ? 2407 : 5000);
    return above > 0 && above % 5 == 0 && above / 5 <= (megahertz < 5000 ? 13 : 196)
        ? above / 5
        : null;
  }
}
