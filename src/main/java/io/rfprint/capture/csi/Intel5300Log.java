package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ToneKinds;
import io.rfprint.storage.Framing;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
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

  /** Records of other codes hold one frame at most. */
  private static final int LONGEST = 8192;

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
    int matrixBytes = Math.ceilDiv(TONES * CardMatrix.intelToneBits(antennas, streams), Byte.SIZE);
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
    ToneSet set = ToneKinds.GROUPED.get((record.getShort(RATE_AT) & FORTY_MHZ) == 0 ? 0 : 1);
    return new CardMatrix(
            from(record, HEADER),
            record.get(ANTENNAS_AT),
            record.get(STREAMS_AT),
            number,
            null,
            null)
        .intel5300(set, record.get(PERMUTATION_AT), notes);
  }
}
