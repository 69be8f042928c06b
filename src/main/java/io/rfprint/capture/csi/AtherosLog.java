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

  private static final int MOST_CHAINS = 3;

  private static final ToneSet HT20 = ToneKinds.all("ht20");
  private static final ToneSet HT40 = ToneKinds.all("ht40");

  /** Some versions begin the file with a byte that names the order. */
  private static final List<Framing> FRAMINGS =
      List.of(
          new Framing(0, HEADER, ByteOrder.LITTLE_ENDIAN),
          new Framing(0, HEADER, ByteOrder.BIG_ENDIAN),
          new Framing(1, HEADER, ByteOrder.LITTLE_ENDIAN),
          new Framing(1, HEADER, ByteOrder.BIG_ENDIAN));

  /** Users see it over a cable. */
  @Override
  protected boolean keepsTurn() {
    return true;
  }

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
    int padding =
        matrixBytes - tones * antennas * streams * 2 * CardMatrix.ATHEROS_BITS / Byte.SIZE;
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
    String sender =
        record.get(ERROR_AT) != 0
            ? null
            : CardMatrix.senderAt(record, HEADER + record.getChar(MATRIX_BYTES_AT));
    return new CardMatrix(
            from(record, HEADER),
            record.get(ANTENNAS_AT),
            record.get(STREAMS_AT),
            number,
            sender,
            channel(record))
        .atheros(record.get(TONES_AT) == HT20.size() ? HT20 : HT40);
  }

  private static @Nullable Integer channel(ByteBuffer record) {
    return CardMatrix.channelAt(record.getChar(MEGAHERTZ_AT));
  }
}
