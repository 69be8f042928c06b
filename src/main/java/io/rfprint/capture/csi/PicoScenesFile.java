package io.rfprint.capture.csi;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.ToneKinds;
import io.rfprint.storage.Framing;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What PicoScenes writes: records of named segments, each followed by its 802.11 frame. */
@API(status = INTERNAL)
public final class PicoScenesFile extends RecordFormat {
  private static final int MAGIC = 0x20150315;
  private static final int VERSION_AT = 8;
  private static final int SEGMENTS_AT = 10;
  private static final int HEADER = 11;

  /** A frame may carry its baseband samples. */
  private static final int LONGEST_FRAME = 1 << 26;

  private static final int MOST_CHAINS = 16;
  private static final int NEWEST_CSI = 4;
  private static final List<String> FORMATS = List.of("legacy", "ht", "vht", "he");

  /** The head of a segment named CSI. */
  private record Csi(
      int device, String kind, int tones, int selection, int offset, CardMatrix matrix) {}

  @Override
  protected String name() {
    return "a PicoScenes file";
  }

  @Override
  protected String whyNoReports() {
    return "is a PicoScenes file without a report that rfprint can read. It reads legacy, HT, VHT"
        + " and single-user HE frames from a USRP, an Intel 5300, AX200 or AX210, and an"
        + " Atheros 9300. "
        + FrameSetAdvice.OTHER_LAYOUT;
  }

  @Override
  Framing framing(byte[] start) {
    return new Framing(0, 2 * Integer.BYTES, ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  int length(ByteBuffer prefix) {
    int rest = prefix.getInt(0);
    return prefix.getInt(Integer.BYTES) == MAGIC && rest >= HEADER && rest <= LONGEST_FRAME
        ? Integer.BYTES + rest
        : -1;
  }

  @Override
  Content content(ByteBuffer record) {
    return Content.REPORTS;
  }

  @Override
  List<CsiReport> reports(ByteBuffer record, long number, Consumer<String> notes) {
    // Version 2 counts its 802.11 frames, and puts a length before each.
    int version = record.getChar(VERSION_AT);
    if (version != 1 && version != 2) {
      notes.accept(
          "records of version " + version + " are left out, since their layout is unknown.");
      return List.of();
    }
    int at = HEADER + (version == 1 ? 0 : Short.BYTES);
    ByteBuffer body = null;
    for (int n = Byte.toUnsignedInt(record.get(SEGMENTS_AT)); n > 0; n--) {
      ByteBuffer segment =
          record.slice(at + Integer.BYTES, record.getInt(at)).order(record.order());
      byte[] name = new byte[Byte.toUnsignedInt(segment.get())];
      segment.get(name);
      body =
          new String(name, StandardCharsets.ISO_8859_1).replace("\0", "").equals("CSI")
              ? segment
              : body;
      at += Integer.BYTES + segment.limit();
    }
    if (body == null || body.getChar(body.position()) > NEWEST_CSI) {
      notes.accept("records without a CSI segment of version 1 to 4 are left out.");
      return List.of();
    }
    Csi csi =
        head(body, number, CardMatrix.senderAt(record, at + (version == 1 ? 0 : Integer.BYTES)));
    List<CsiReport> reports =
        Math.max(csi.matrix.antennas(), csi.matrix.streams()) > MOST_CHAINS
            ? List.of()
            : decode(csi, notes);
    if (reports.isEmpty()) {
      notes.accept(
          "reports of %s frames from device 0x%04x are left out, since their layout is unknown."
              .formatted(csi.kind, csi.device));
    }
    return reports;
  }

  private static Csi head(ByteBuffer body, long number, @Nullable String sender) {
    int version = body.getChar();
    int device = body.getChar();
    body.get(new byte[version >= 4 ? 1 : 0]); // The firmware's version.
    int format = body.get();
    int megahertz = body.getChar();
    long carrierHz = body.getLong();
    body.get(new byte[Long.BYTES + Integer.BYTES]); // The sample rate and the tones' spacing.
    int tones = body.getChar();
    int streams = Byte.toUnsignedInt(body.get());
    int antennas = Byte.toUnsignedInt(body.get());
    int extraStreams = Byte.toUnsignedInt(body.get());
    body.get(new byte[version >= 3 ? Short.BYTES : 0]); // The count of matrices; the first is read.
    int selection = body.get();
    int offset = version >= 2 ? body.getShort() : 0;
    int size = body.getInt();
    String name = format < 0 || format >= FORMATS.size() ? "unknown" : FORMATS.get(format);
    // The carrier names the primary channel only if the frame is 20 MHz wide and centred on it.
    Integer channel =
        megahertz == 20 && offset == 0 ? CardMatrix.channelAt(Math.round(carrierHz / 1e6)) : null;
    return new Csi(
        device,
        format == 0 ? name : name + megahertz,
        tones,
        selection,
        offset,
        new CardMatrix(
            body.slice(body.position(), size).order(body.order()),
            antennas,
            streams + extraStreams,
            number,
            sender,
            channel));
  }

  /** None for a device or a kind of frame that is not known. */
  private static List<CsiReport> decode(Csi csi, Consumer<String> notes) {
    ToneKinds.Kind kind = ToneKinds.named(csi.kind);
    CardMatrix matrix = csi.matrix;
    if (kind == null) {
      return List.of();
    }
    return switch (csi.device) {
      case 0x1234 -> usrp(csi, kind.all());
      case 0x2000, 0x2100 ->
          CardMatrix.fitsAx(kind, csi.tones) ? matrix.intelAx(kind, csi.tones) : List.of();
      case 0x9300 -> csi.tones == kind.all().size() ? matrix.atheros(kind.all()) : List.of();
      case 0x5300 ->
          ToneKinds.GROUPED.stream()
              .filter(set ->
                  set.kind().equals(csi.kind)
                      && matrix.bytes().limit()
                          == (set.size()
                                      * CardMatrix.intelToneBits(
                                          matrix.antennas(), matrix.streams())
                                  + 7)
                              / Byte.SIZE)
              .flatMap(set -> matrix.intel5300(set, csi.selection, notes).stream())
              .toList();
      default -> List.of();
    };
  }

  /**
   * The tones' indices, and then complex numbers by tone, stream and antenna, the first fastest.
   */
  private static List<CsiReport> usrp(Csi csi, ToneSet all) {
    ByteBuffer bytes = csi.matrix.bytes();
    List<Integer> subcarriers =
        IntStream.range(0, csi.tones).mapToObj(_ -> bytes.getShort() - csi.offset).toList();
    ToneSet set =
        new ToneSet(
            all.kind(),
            all.subcarriers().stream().filter(Set.copyOf(subcarriers)::contains).toList(),
            true);
    String mark = text(bytes);
    bytes.get(
        new byte
            [Byte.toUnsignedInt(bytes.get()) * (mark.equals("BBv1") ? Integer.BYTES : Long.BYTES)]);
    String type = text(bytes);
    if (set.size() == 0
        || !set.subcarriers().equals(subcarriers)
        || !mark.matches("BBv[12]")
        || !type.equals("CD@C")) {
      return List.of();
    }
    ByteBuffer values = from(bytes, bytes.position());
    return csi.matrix.reports(
        antenna -> antenna,
        (antenna, stream) -> {
          int first = (antenna * csi.matrix.streams() + stream) * csi.tones;
          return CardMatrix.tones(
              set,
              n -> values.getDouble(2 * Double.BYTES * (first + n)),
              n -> values.getDouble(2 * Double.BYTES * (first + n) + Double.BYTES));
        });
  }

  private static String text(ByteBuffer bytes) {
    byte[] four = new byte[Integer.BYTES];
    bytes.get(four);
    return new String(four, StandardCharsets.ISO_8859_1);
  }
}
