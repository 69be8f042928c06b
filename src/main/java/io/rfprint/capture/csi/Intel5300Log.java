package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** What {@code log_to_file} of the Linux 802.11n CSI Tool writes for an Intel 5300. */
@API(status = INTERNAL)
public final class Intel5300Log extends RecordFormat {
  private static final int CODE_AT = 2;
  private static final int ANTENNAS_AT = 11;
  private static final int STREAMS_AT = 12;
  private static final int PERMUTATION_AT = 18;
  private static final int MATRIX_BYTES_AT = 19;
  private static final int RATE_AT = 21;
  private static final int HEADER = 23;

  private static final byte BEAMFORMING = (byte) 0xbb;
  private static final int FORTY_MHZ = 0x800;
  private static final int MOST_CHAINS = 3;
  private static final int TONES = 30;
  private static final int GAP_BITS = 3;

  /** Records of other codes hold one frame at most. */
  private static final int LONGEST = 8192;

  /** 802.11n's groups of two. */
  private static final ToneSet HT20 =
      new ToneSet(
          "ht20",
          IntStream.rangeClosed(-28, 28)
              .filter(k -> k == -1 || k == 28 || (k < 0 ? k % 2 == 0 : k % 2 == 1))
              .boxed()
              .toList(),
          true);

  /** Its groups of four. */
  private static final ToneSet HT40 =
      new ToneSet("ht40", IntStream.iterate(-58, k -> k + 4).limit(TONES).boxed().toList(), true);

  @Override
  protected String name() {
    return "an Intel 5300 log";
  }

  @Override
  Framing framing(byte[] start) {
    return new Framing(0, CODE_AT + 1, ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  int length(ByteBuffer prefix) {
    // This field alone is big-endian.
    int length = Short.BYTES + Short.toUnsignedInt(Short.reverseBytes(prefix.getShort(0)));
    int shortest = prefix.get(CODE_AT) == BEAMFORMING ? HEADER : CODE_AT + 1;
    return length >= shortest && length <= LONGEST ? length : -1;
  }

  @Override
  Content content(ByteBuffer record) {
    if (record.get(CODE_AT) != BEAMFORMING || record.limit() < HEADER) {
      return Content.UNKNOWN;
    }
    int antennas = record.get(ANTENNAS_AT);
    int streams = record.get(STREAMS_AT);
    int matrixBytes = (TONES * toneBits(antennas, streams) + Byte.SIZE - 1) / Byte.SIZE;
    return Math.min(antennas, streams) >= 1
            && Math.max(antennas, streams) <= MOST_CHAINS
            && record.getShort(MATRIX_BYTES_AT) == matrixBytes
            && length(record) == HEADER + matrixBytes
        ? Content.REPORTS
        : Content.DAMAGED;
  }

  @Override
  List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes) {
    if (record.get(CODE_AT) != BEAMFORMING) {
      return List.of();
    }
    int[] antennas = antennas(record, notes);
    int streams = record.get(STREAMS_AT);
    ToneSet set = (record.getShort(RATE_AT) & FORTY_MHZ) == 0 ? HT20 : HT40;
    int toneBits = toneBits(antennas.length, streams);
    List<CsiReport> reports = new ArrayList<>();
    for (int chain = 0; chain < antennas.length; chain++) {
      for (int stream = 0; stream < streams; stream++) {
        int first = HEADER * Byte.SIZE + GAP_BITS + 2 * Byte.SIZE * (chain * streams + stream);
        MeasuredTones tones = new MeasuredTones(set, new double[TONES], new double[TONES]);
        for (int n = 0; n < TONES; n++) {
          tones.re()[n] = PackedBits.signed(record, first + n * toneBits, Byte.SIZE);
          tones.im()[n] = PackedBits.signed(record, first + n * toneBits + Byte.SIZE, Byte.SIZE);
        }
        reports.add(new CsiReport(number, null, antennas[chain], stream, null, tones));
      }
    }
    return reports;
  }

  /** The antenna of each receive chain, which the card chooses anew for each frame. */
  private static int[] antennas(ByteBuffer record, Consumer<String> notes) {
    int[] antennas = new int[record.get(ANTENNAS_AT)];
    Arrays.setAll(antennas, chain -> (record.get(PERMUTATION_AT) >> (2 * chain)) & 3);
    if (Arrays.stream(antennas).filter(n -> n < MOST_CHAINS).distinct().count() < antennas.length) {
      notes.accept(
          "warning: some reports do not say which antenna is which. Theirs are numbered in the"
              + " order stored, so one number may stand for several antennas.");
      Arrays.setAll(antennas, chain -> chain);
    }
    return antennas;
  }

  private static int toneBits(int antennas, int streams) {
    return GAP_BITS + 2 * Byte.SIZE * antennas * streams;
  }
}
