package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.storage.Framing;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private static final int TONE_BYTES = 2 * Short.BYTES;
  private static final int MOST_CHAINS = 4;
  private static final int MOST_TONES = 4096;

  /** By bits 8 to 10 of the rate. Bits 11 to 13 double the width. */
  private static final List<String> FORMATS =
      List.of("cck", "legacy", "ht", "vht", "he", "eht", "unknown", "unknown");

  /**
   * The subcarriers of one kind of frame.
   *
   * @param all as the card lists them
   * @param data without the pilots, for which the card gives zeros
   * @param gap the unused values that the firmware puts between the halves of 160 MHz, and that
   *     later versions of FeitCSI take out
   */
  private record Grid(ToneSet all, ToneSet data, int gap) {
    static Grid of(String kind, int inner, int outer, int... pilots) {
      ToneSet all = ToneSet.symmetric(kind, inner, outer);
      List<Integer> both = IntStream.of(pilots).flatMap(k -> IntStream.of(-k, k)).boxed().toList();
      return new Grid(all, all.without(both), 0);
    }

    /** Two of these, centred {@code offset} subcarriers below and above the middle. */
    Grid doubled(String kind, int offset, int between) {
      return new Grid(twice(kind, all, offset), twice(kind, data, offset), between);
    }

    private static ToneSet twice(String kind, ToneSet half, int offset) {
      return new ToneSet(
          kind,
          Stream.of(-offset, offset)
              .flatMap(by -> half.subcarriers().stream().map(k -> k + by))
              .toList(),
          true);
    }
  }

  private static final Grid VHT80 = Grid.of("vht80", 2, 122, 11, 39, 75, 103);
  private static final Grid HE80 = Grid.of("he80", 3, 500, 24, 92, 158, 226, 266, 334, 400, 468);
  private static final Map<String, Grid> GRIDS =
      Stream.of(
              Grid.of("legacy", 1, 26, 7, 21),
              Grid.of("ht20", 1, 28, 7, 21),
              Grid.of("ht40", 2, 58, 11, 25, 53),
              Grid.of("vht20", 1, 28, 7, 21),
              Grid.of("vht40", 2, 58, 11, 25, 53),
              VHT80,
              VHT80.doubled("vht160", 128, 14),
              Grid.of("he20", 2, 122, 22, 48, 90, 116),
              Grid.of("he40", 3, 244, 10, 36, 78, 104, 144, 170, 212, 238),
              HE80,
              HE80.doubled("he160", 512, 28))
          .collect(Collectors.toUnmodifiableMap(grid -> grid.all.kind(), grid -> grid));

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
            && prefix.getInt(0) == TONE_BYTES * antennas * streams * tones
        ? HEADER + prefix.getInt(0)
        : -1;
  }

  @Override
  Content content(ByteBuffer record) {
    Grid grid = GRIDS.get(kind(record));
    int tones = record.getInt(TONES_AT);
    return grid != null && (tones == grid.all.size() || tones == grid.all.size() + grid.gap)
        ? Content.REPORTS
        : Content.EMPTY;
  }

  @Override
  List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes) {
    Grid grid = GRIDS.get(kind(record));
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
    int tones = record.getInt(TONES_AT);
    int streams = record.get(STREAMS_AT);
    List<CsiReport> reports = new ArrayList<>();
    for (int n = 0; n < record.get(ANTENNAS_AT) * streams; n++) {
      MeasuredTones measured = measured(record, HEADER + n * tones * TONE_BYTES, grid);
      reports.add(new CsiReport(number, sender, n / streams, n % streams, null, measured));
    }
    return reports;
  }

  /** Pilots are kept only if they hold something. */
  private static MeasuredTones measured(ByteBuffer record, int start, Grid grid) {
    int size = grid.all.size();
    int gap = record.getInt(TONES_AT) - size;
    MeasuredTones all = new MeasuredTones(grid.all, new double[size], new double[size]);
    for (int n = 0; n < size; n++) {
      int at = start + TONE_BYTES * (n < size / 2 ? n : n + gap);
      all.re()[n] = record.getShort(at);
      all.im()[n] = record.getShort(at + Short.BYTES);
    }
    MeasuredTones data = all.on(grid.data);
    return filled(data) == filled(all) ? data : all;
  }

  private static long filled(MeasuredTones tones) {
    return IntStream.range(0, tones.set().size()).filter(n -> tones.power(n) > 0).count();
  }

  private static String kind(ByteBuffer record) {
    int rate = record.getInt(RATE_AT);
    String format = FORMATS.get((rate >> 8) & 7);
    return format.equals(ToneSet.LEGACY.kind()) ? format : format + (20 << ((rate >> 11) & 7));
  }
}
