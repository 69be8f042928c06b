package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ToneKinds;
import io.rfprint.storage.Framing;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** What FeitCSI writes for an Intel AX200 or AX210. */
@API(status = INTERNAL)
public final class FeitCsiLog extends RecordFormat {
  private static final int ANTENNAS_AT = 46;
  private static final int STREAMS_AT = 47;
  private static final int TONES_AT = 52;
  private static final int MAC_AT = 68;
  private static final int MAC_BYTES = 6;
  private static final int RATE_AT = 92;
  private static final int HEADER = 272;

  private static final int MOST_CHAINS = 4;
  private static final int MOST_TONES = 4096;

  /** By bits 8 to 10 of the rate. Bits 11 to 13 double the width. */
  private static final List<String> FORMATS =
      List.of("cck", "legacy", "ht", "vht", "he", "eht", "unknown", "unknown");

  /** It keeps the standard's rotations, as CSIKit's real samples show. */
  @Override
  protected Map<String, List<Integer>> knownTurns() {
    return Map.of(
        "ht40",
        List.of(0, 1),
        "vht40",
        List.of(0, 1),
        "vht80",
        List.of(2, 0),
        "vht160",
        List.of(0, 2, 0, 2));
  }

  @Override
  protected String name() {
    return "a FeitCSI file";
  }

  @Override
  protected String whyNoReports() {
    return "is a FeitCSI file without a report that rfprint can read. It reads legacy, HT, VHT and"
        + " HE frames that fill their channel.";
  }

  @Override
  Framing framing(byte[] start) {
    return new Framing(0, HEADER, ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  int length(ByteBuffer prefix) {
    int antennas = prefix.get(ANTENNAS_AT);
    int streams = prefix.get(STREAMS_AT);
    int tones = prefix.getInt(TONES_AT);
    return Math.min(antennas, streams) >= 1
            && Math.max(antennas, streams) <= MOST_CHAINS
            && tones > 0
            && tones <= MOST_TONES
            && prefix.getInt(0) == CardMatrix.AX_TONE_BYTES * antennas * streams * tones
        ? HEADER + prefix.getInt(0)
        : -1;
  }

  @Override
  Content content(ByteBuffer record) {
    ToneKinds.Kind grid = ToneKinds.named(kind(record));
    return grid != null && CardMatrix.fitsAx(grid, record.getInt(TONES_AT))
        ? Content.REPORTS
        : Content.EMPTY;
  }

  @Override
  List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes) {
    ToneKinds.Kind grid = ToneKinds.named(kind(record));
    if (grid == null || content(record) != Content.REPORTS) {
      notes.accept(
          "some reports of "
              + kind(record)
              + " frames are left out, because rfprint does not know their subcarriers.");
      return List.of();
    }
    byte[] address = new byte[MAC_BYTES];
    record.get(MAC_AT, address);
    String sender = HexFormat.ofDelimiter(":").formatHex(address);
    return new CardMatrix(
            from(record, HEADER),
            record.get(ANTENNAS_AT),
            record.get(STREAMS_AT),
            number,
            sender,
            null)
        .intelAx(grid, record.getInt(TONES_AT));
  }

  private static String kind(ByteBuffer record) {
    int rate = record.getInt(RATE_AT);
    String format = FORMATS.get((rate >> 8) & 7);
    return format.equals(ToneSet.LEGACY.kind()) ? format : format + (20 << ((rate >> 11) & 7));
  }
}
