package io.rfprint.capture.csi;

import static io.rfprint.capture.csi.CardFiles.SENDER;
import static io.rfprint.capture.csi.CardFiles.atheros;
import static io.rfprint.capture.csi.CardFiles.feit;
import static io.rfprint.capture.csi.CardFiles.imaginary;
import static io.rfprint.capture.csi.CardFiles.intel;
import static io.rfprint.capture.csi.CardFiles.intelRecord;
import static io.rfprint.capture.csi.CardFiles.real;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.capture.CsiRecording;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The binary logs of the Intel 5300, Atheros and FeitCSI tools. */
class CardLogsTest {
  @TempDir Path folder;

  @Test
  void anIntelAntennaKeepsItsNumberThroughEveryPermutation() throws IOException {
    List<CsiReport> reports =
        read(
                intelRecord(0xc1, new byte[129]),
                intel(0x101, 1, 2, 0, 1),
                intelRecord(0xc1, new byte[129]),
                intel(0x110, 3, 1, 2, 0),
                intel(0x108, 2, 2, 0),
                intel(0x101, 1, 1))
            .reports();

    assertThat(reports)
        .extracting(CsiReport::antenna)
        .containsExactly(2, 0, 1, 1, 1, 1, 2, 2, 2, 0, 0, 0, 2, 2, 0, 0, 1);
    assertThat(reports).allSatisfy(report -> assertValues(report, places(30, Set.of()), 1, 1));
    assertThat(reports.get(0).tones().set().subcarriers())
        .containsExactly(
            -28, -26, -24, -22, -20, -18, -16, -14, -12, -10, -8, -6, -4, -2, -1, 1, 3, 5, 7, 9, 11,
            13, 15, 17, 19, 21, 23, 25, 27, 28);
  }

  @Test
  void aSingleIntelReportAtFortyMegahertzHasGroupsOfFour() throws IOException {
    CsiReport report = read(intel(0x901, 1, 0)).reports().get(0);

    assertThat(report.tones().set().kind()).isEqualTo("ht40");
    assertThat(report.tones().set().subcarriers())
        .hasSize(30)
        .startsWith(-58, -54)
        .containsSequence(-6, -2, 2, 6)
        .endsWith(58);
  }

  @Test
  void anImpossiblePermutationGetsOneWarning() throws IOException {
    CardFiles.Read read = read(intel(0x101, 1, 0, 0, 0), intel(0x101, 1, 0, 0, 0));

    assertThat(read.reports()).extracting(CsiReport::antenna).containsExactly(0, 1, 2, 0, 1, 2);
    assertThat(read.notes()).singleElement().asString().contains("which antenna is which");
  }

  @Test
  void aCutOrDamagedRecordIsNamed() {
    byte[] whole = intel(0x101, 1, 0, 1, 2);
    byte[] harmed = whole.clone();
    harmed[11] = 2;

    assertThatThrownBy(() -> read(whole, Arrays.copyOf(whole, 100)))
        .hasMessageContainingAll("inside record 2", "--allow-cut");
    assertThatThrownBy(() -> read(whole, harmed, whole))
        .hasMessageContainingAll("Intel 5300", "damaged in record 2", "head -c 215");
  }

  @ParameterizedTest
  @CsvSource({
    "false, '', 2437, 6, 56, 3, 2, ht20, 28",
    "true, '', 5180, 36, 114, 2, 3, ht40, 58",
    "false, 00, 2484, 14, 114, 1, 1, ht40, 58",
    "true, ff, 2412, 1, 56, 3, 3, ht20, 28"
  })
  void atherosIsReadInEitherByteOrder(
      boolean big,
      String flag,
      int mhz,
      int channel,
      int tones,
      int nr,
      int nc,
      String kind,
      int edge)
      throws IOException {
    ByteOrder order = big ? BIG_ENDIAN : LITTLE_ENDIAN;
    List<CsiReport> reports =
        read(
                HexFormat.of().parseHex(flag),
                atheros(order, mhz, 0, 0, 0, true),
                atheros(order, mhz, tones, nr, nc, true),
                atheros(order, mhz, tones, nr, nc, false))
            .reports();

    assertThat(reports).hasSize(2 * nr * nc);
    for (CsiReport report : reports) {
      assertValues(report, places(tones, Set.of()), 4, 4);
      assertThat(report.transmitter()).isEqualTo(report.number() == 1 ? SENDER : null);
      assertThat(report.channel()).isEqualTo(channel);
      assertThat(report.tones().set().kind()).isEqualTo(kind);
      assertThat(report.tones().set().subcarriers()).startsWith(-edge).endsWith(edge);
    }
  }

  /** Each receive chain's gain jumps from frame to frame, and both of its streams follow it. */
  @Test
  void theStreamsOfARealAtherosAntennaShareItsGain() throws IOException {
    List<CsiReport> reports =
        read(Files.readAllBytes(SharedData.path("data/cases/real-atheros.dat"))).reports();

    for (int antenna = 0; antenna < 3; antenna++) {
      int own = antenna;
      double[] powers =
          reports.stream()
              .filter(report -> report.antenna() == own)
              .mapToDouble(report -> report.tones().meanPower())
              .toArray();
      assertThat(powers).hasSize(40);
      for (int n = 2; n < powers.length; n += 2) {
        assertThat(powers[n] / powers[n + 1]).isCloseTo(powers[0] / powers[1], within(0.1));
      }
    }
  }

  @Test
  void anAtherosLogWithoutMatricesSaysSo() {
    byte[] empty = atheros(BIG_ENDIAN, 2437, 0, 0, 0, true);

    assertThatThrownBy(() -> read(empty, empty, empty))
        .hasMessageContainingAll("Atheros", "sounding");
  }

  /** The pilots' places are FeitCSI's, for the lower half; the edges are the standard's. */
  @ParameterizedTest
  @CsvSource({
    "0x0100, legacy, 52, 0, 1, 26, 5 19",
    "0x0200, ht20, 56, 0, 1, 28, 7 21",
    "0x0a00, ht40, 114, 0, 2, 58, 5 33 47",
    "0x0300, vht20, 56, 0, 1, 28, 7 21",
    "0x0b00, vht40, 114, 0, 2, 58, 5 33 47",
    "0x1300, vht80, 242, 0, 2, 122, 19 47 83 111",
    "0x1b00, vht160, 484, 0, 6, 250, 19 47 83 111 130 158 194 222",
    "0x1b00, vht160, 484, 14, 6, 250, 19 47 83 111 130 158 194 222",
    "0x0400, he20, 242, 0, 2, 122, 6 32 74 100",
    "0x0c00, he40, 484, 0, 3, 244, 6 32 74 100 140 166 208 234",
    "0x1400, he80, 996, 0, 3, 500, 32 100 166 234 274 342 408 476",
    "0x1c00, he160, 1992, 28, 12, 1012, 32 100 166 234 274 342 408 476 519 587 653 721 761 829 895"
        + " 963"
  })
  void feitCsiIsReadWithoutItsPilots(
      int rate, String kind, int tones, int gap, int inner, int outer, String lower)
      throws IOException {
    Set<Integer> pilots =
        Arrays.stream(lower.split(" "))
            .map(Integer::valueOf)
            .flatMap(place -> Set.of(place, tones - 1 - place).stream())
            .collect(Collectors.toSet());
    List<CsiReport> reports = new ArrayList<>();
    // As stored: ToneRotationTest covers what is done to their phases.
    ((CsiRecording)
            Recording.open(
                Files.write(folder.resolve("log.dat"), feit(0x10c007 | rate, tones, gap, pilots)),
                ReadOptions.DEFAULT.withoutCorrections(),
                Progress.SILENT))
        .forEachReport(reports::add, Progress.SILENT);

    assertThat(reports).extracting(CsiReport::antenna).containsExactly(0, 0, 1, 1);
    for (CsiReport report : reports) {
      assertValues(report, places(tones, pilots), 200, 1);
      assertThat(report.transmitter()).isEqualTo(SENDER);
      assertThat(report.tones().set().kind()).isEqualTo(kind);
      assertThat(report.tones().set().subcarriers())
          .startsWith(-outer)
          .containsSequence(-inner, inner)
          .endsWith(outer);
    }
  }

  @Test
  void feitCsiFramesOfAnUnknownKindAreLeftOutWithANote() throws IOException {
    CardFiles.Read read = read(feit(0x500, 242, 0, Set.of()), feit(0x200, 56, 0, Set.of()));

    assertThat(read.reports()).extracting(CsiReport::number).containsOnly(1L);
    assertThat(read.notes()).singleElement().asString().contains("eht20");
  }

  @Test
  void realIntelReportsGiveTheReferenceAccuracyAndTheirCopiesAreRefused() throws IOException {
    Path data = SharedData.path("data/intel-locations");

    assertThat(
            pooled(data.resolve("dataset.csv"))
                .json()
                .at("/across_conditions/0/accuracy")
                .asDouble())
        .isCloseTo(0.8137, within(0.01));
    pooled(data.resolve("as-published.csv")).refused("frames in common", "device3-06.dat");
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 3", "2, 4"})
  void picoScenesHoldsEachCardsOwnMatrix(int record, int version) throws IOException {
    byte[] intel = intel(0x101, 2, 0, 1, 2);
    byte[] atheros = atheros(LITTLE_ENDIAN, 2437, 56, 3, 2, false);
    byte[] ax = feit(0x200, 56, 0, Set.of(7, 21, 34, 48));
    List<CsiReport> reports =
        read(
                CardFiles.pico(record, version, 0x1234, 0, 52, 3, 2, CardFiles.usrpMatrix(3, 2)),
                CardFiles.pico(
                    record,
                    version,
                    0x5300,
                    1,
                    30,
                    3,
                    2,
                    Arrays.copyOfRange(intel, 23, intel.length)),
                CardFiles.pico(
                    record,
                    version,
                    0x9300,
                    1,
                    56,
                    3,
                    2,
                    Arrays.copyOfRange(atheros, 27, atheros.length)),
                CardFiles.pico(
                    record, version, 0x2000, 1, 56, 2, 2, Arrays.copyOfRange(ax, 272, ax.length)))
            .reports();
    assertThat(reports)
        .hasSize(22)
        .allSatisfy(report -> {
          assertThat(report.transmitter()).isEqualTo(SENDER);
          assertThat(report.channel()).isEqualTo(6);
          switch ((int) report.number()) {
            case 0 -> assertValues(report, places(52, Set.of()), 1, 1);
            case 1 -> assertValues(report, places(30, Set.of()), 1, 1);
            case 2 -> assertValues(report, places(56, Set.of()), 4, 4);
            default -> assertValues(report, places(56, Set.of(7, 21, 34, 48)), 200, 1);
          }
        });
  }

  @Test
  void aPicoScenesDeviceThatIsUnknownPointsToAFrameSet() {
    assertThatThrownBy(() -> read(CardFiles.pico(1, 2, 0x7777, 0, 52, 1, 1, new byte[208])))
        .hasMessageContainingAll("PicoScenes", "frame set");
  }

  private static Cli pooled(Path manifest) {
    return Cli.run("evaluate", manifest, "--method", "raw", "--pool", "--no-intruders", "--json");
  }

  private CardFiles.Read read(byte[]... records) throws IOException {
    return CardFiles.read(folder.resolve("log.dat"), records);
  }

  private static int[] places(int tones, Set<Integer> pilots) {
    return IntStream.range(0, tones).filter(place -> !pilots.contains(place)).toArray();
  }

  private static void assertValues(CsiReport report, int[] places, int reScale, int imScale) {
    assertThat(report.tones().re())
        .isEqualTo(
            IntStream.of(places)
                .mapToDouble(place -> reScale * real(report.antenna(), report.stream(), place))
                .toArray());
    assertThat(report.tones().im())
        .isEqualTo(IntStream.of(places).mapToDouble(place -> imScale * imaginary(place)).toArray());
  }
}
