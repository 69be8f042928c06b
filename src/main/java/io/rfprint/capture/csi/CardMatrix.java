package io.rfprint.capture.csi;

import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ToneKinds;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One frame's matrix, in the packing of a WiFi card, whichever tool saved it.
 *
 * @param bytes from the matrix's first on
 */
record CardMatrix(
    ByteBuffer bytes,
    int antennas,
    int streams,
    long number,
    @Nullable String sender,
    @Nullable Integer channel) {
  static final int ATHEROS_BITS = 10;
  static final int AX_TONE_BYTES = 2 * Short.BYTES;

  private static final int INTEL_GAP_BITS = 3;
  private static final int INTEL_ANTENNAS = 3;

  /** A frame's bytes up to the end of its sender's address. */
  private static final int ADDRESSED_BYTES = 16;

  /** The unused values that an AX card's firmware may put between the halves of 160 MHz. */
  private static final Map<String, Integer> AX_GAPS = Map.of("vht160", 14, "he160", 28);

  /** The values of one antenna and stream. */
  interface Chain {
    MeasuredTones tones(int antenna, int stream);
  }

  List<CsiReport> reports(IntUnaryOperator antennaOfChain, Chain chain) {
    List<CsiReport> reports = new ArrayList<>();
    for (int antenna = 0; antenna < antennas; antenna++) {
      for (int stream = 0; stream < streams; stream++) {
        reports.add(
            new CsiReport(
                number,
                sender,
                antennaOfChain.applyAsInt(antenna),
                stream,
                channel,
                chain.tones(antenna, stream)));
      }
    }
    return reports;
  }

  /** From the real and imaginary part at each place in the set. */
  static MeasuredTones tones(ToneSet set, IntToDoubleFunction real, IntToDoubleFunction imaginary) {
    MeasuredTones tones = new MeasuredTones(set, new double[set.size()], new double[set.size()]);
    Arrays.setAll(tones.re(), real);
    Arrays.setAll(tones.im(), imaginary);
    return tones;
  }

  /** Antennas change fastest, as in the Atheros CSI Tool's read_csi.c. */
  List<CsiReport> atheros(ToneSet set) {
    return reports(
        chain -> chain,
        (antenna, stream) -> {
          IntUnaryOperator bit =
              n -> 2 * ATHEROS_BITS * ((n * streams + stream) * antennas + antenna);
          return tones(
              set,
              n -> signed(bit.applyAsInt(n) + ATHEROS_BITS, ATHEROS_BITS),
              n -> signed(bit.applyAsInt(n), ATHEROS_BITS));
        });
  }

  static int intelToneBits(int antennas, int streams) {
    return INTEL_GAP_BITS + 2 * Byte.SIZE * antennas * streams;
  }

  /** {@code selection} has each receive chain's antenna, which the card chooses for each frame. */
  List<CsiReport> intel5300(ToneSet set, int selection, Consumer<String> notes) {
    IntUnaryOperator selected = chain -> (selection >> (2 * chain)) & 3;
    boolean named =
        IntStream.range(0, antennas)
                .map(selected)
                .filter(n -> n < INTEL_ANTENNAS)
                .distinct()
                .count()
            == antennas;
    if (!named) {
      notes.accept(
          "warning: some reports do not say which antenna is which. Theirs are numbered in the"
              + " order stored, so one number may stand for several antennas.");
    }
    int toneBits = intelToneBits(antennas, streams);
    return reports(
        named ? selected : chain -> chain,
        (chain, stream) -> {
          int first = INTEL_GAP_BITS + 2 * Byte.SIZE * (chain * streams + stream);
          return tones(
              set,
              n -> signed(first + n * toneBits, Byte.SIZE),
              n -> signed(first + n * toneBits + Byte.SIZE, Byte.SIZE));
        });
  }

  /** Whether an AX card lists that kind in so many values. */
  static boolean fitsAx(ToneKinds.Kind kind, int values) {
    int gap = values - kind.all().size();
    return gap == 0 || gap == AX_GAPS.getOrDefault(kind.all().kind(), 0);
  }

  /** An Intel AX200 or AX210 gives zeros for pilots, which are kept only if they hold something. */
  List<CsiReport> intelAx(ToneKinds.Kind kind, int values) {
    int size = kind.all().size();
    return reports(
        chain -> chain,
        (antenna, stream) -> {
          IntUnaryOperator at =
              n ->
                  AX_TONE_BYTES
                      * ((antenna * streams + stream) * values
                          + (n < size / 2 ? n : n + values - size));
          MeasuredTones all =
              tones(
                  kind.all(),
                  n -> bytes.getShort(at.applyAsInt(n)),
                  n -> bytes.getShort(at.applyAsInt(n) + Short.BYTES));
          MeasuredTones data = all.on(kind.data());
          return filled(data) == filled(all) ? data : all;
        });
  }

  /**
   * The second address of the 802.11 frame at that place. A card may pad it, so no FCS is checked.
   */
  static @Nullable String senderAt(ByteBuffer record, int at) {
    if (record.limit() - at < ADDRESSED_BYTES) {
      return null;
    }
    byte[] start = new byte[ADDRESSED_BYTES];
    record.get(at, start);
    String address = MacFrame.transmitter(MacFrame.withFcs(start));
    return "00:00:00:00:00:00".equals(address) ? null : address;
  }

  /** Null for a frequency that is no channel's at 2.4 or 5 GHz. */
  static @Nullable Integer channelAt(long megahertz) {
    if (megahertz == 2484) {
      return 14;
    }
    long above = megahertz - (megahertz < 5000 ? 2407 : 5000);
    return above > 0 && above % 5 == 0 && above / 5 <= (megahertz < 5000 ? 13 : 196)
        ? (int) (above / 5)
        : null;
  }

  private static long filled(MeasuredTones tones) {
    return IntStream.range(0, tones.set().size()).filter(n -> tones.power(n) > 0).count();
  }

  /** The two's complement number of {@code width} bits, lowest first, that begins at that bit. */
  private int signed(int bit, int width) {
    int word = 0;
    for (int at = (bit + width - 1) / Byte.SIZE; at >= bit / Byte.SIZE; at--) {
      word = (word << Byte.SIZE) | Byte.toUnsignedInt(bytes.get(at));
    }
    return (word << (Integer.SIZE - width - bit % Byte.SIZE)) >> (Integer.SIZE - width);
  }
}
