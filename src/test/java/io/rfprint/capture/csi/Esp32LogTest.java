package io.rfprint.capture.csi;

import static io.rfprint.capture.csi.CardFiles.SENDER;
import static io.rfprint.capture.csi.CardFiles.csiToolLine;
import static io.rfprint.capture.csi.CardFiles.espCsiLine;
import static io.rfprint.capture.csi.CardFiles.espValues;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.capture.AnyFile;
import io.rfprint.capture.CsiReport;
import io.rfprint.cli.Cli;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Esp32LogTest {
  private static final int[] FFT_ORDER = espValues(false, 26, 128);
  private static final String LINE = csiToolLine(0, 384, FFT_ORDER);
  private static final String HEADER =
      "type,role,mac,rssi,rate,sig_mode,mcs,bandwidth,smoothing,not_sounding,aggregation,stbc,"
          + "fec_coding,sgi,noise_floor,ampdu_cnt,channel,secondary_channel,local_timestamp,ant,"
          + "sig_len,rx_state,real_time_set,real_timestamp,len,CSI_DATA\n";
  private static final String BOOT = "\033[0;32mI (31) boot: no file system\033[0m\n".repeat(200);

  @TempDir Path folder;

  static Stream<String> forms() {
    return Stream.of(
        LINE,
        HEADER + LINE,
        LINE.replace("CSI_DATA", "\033[0;32mCSI_DATA\033[0m").replace(",6,0,", ",6.0,0.0,"),
        BOOT + HEADER + LINE + "wifi: station left\n",
        HEADER.replace("\n", ",timestamp\r\n") + LINE.replace("\n", ",1700000000.5\r\n"),
        (HEADER + LINE).replace(',', ';').replace('.', ','),
        "12:00:01.123 -> " + LINE.strip(),
        csiToolLine(1, 384, espValues(true, 26, 384)),
        csiToolLine(0, 128, espValues(true, 26, 128)),
        csiToolLine(0, 128, IntStream.of(FFT_ORDER).map(value -> value & 0xff).toArray()),
        espCsiLine(0, espValues(false, 26, 256)),
        espCsiLine(2, espValues(true, 26, 612)),
        espCsiLine(1, FFT_ORDER));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("forms")
  void everyFormGivesTheSameLegacyField(String text) throws IOException {
    CardFiles.Read read = read(text);

    assertThat(read.notes()).isEmpty();
    assertThat(read.reports()).singleElement().satisfies(one -> assertField(one, "legacy", 26));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aLogNamedCsvIsNoManifest(String charset) throws IOException {
    Path log = folder.resolve("log.csv");
    Files.writeString(log, "\uFEFF" + BOOT + LINE + LINE, Charset.forName(charset));
    Path out = folder.resolve("features.csv");

    Cli.run("extract", log, "--method", "raw", "--out", out).succeeded();
    assertThat(Files.readAllLines(out)).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Executing action: monitor",
        "--- idf_monitor on /dev/ttyUSB0 921600 ---",
        "rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)",
        "I (27) boot: ESP-IDF v4.3 2nd stage bootloader"
      })
  void aLogIsKnownByItsStartHoweverLateItsReportsCome(String start) throws IOException {
    String waiting = start + "\n" + "I (5120) wifi: no access point, trying again\n".repeat(3000);
    Path log = Files.writeString(folder.resolve("log.csv"), waiting + LINE + LINE);

    assertThat(Cli.run("extract", log, "--method", "raw", "--out", folder.resolve("f.npz")).out())
        .contains("2 raw features");
    Cli.run("frames", Files.writeString(log, waiting)).refused("CSI is switched on");
  }

  @Test
  void aManifestMayNameFilesAfterTheMarkAndTheSender() throws IOException {
    Path manifest = folder.resolve("dataset.csv");
    Files.writeString(manifest, "file,device,condition\nCSI_DATA_1.csv," + SENDER + ",1\n");

    assertThat(AnyFile.isRecording(manifest)).isFalse();
  }

  @Test
  void garbledLinesAreCountedAndLeftOut() throws IOException {
    CardFiles.Read read =
        read(
            (HEADER
                    + LINE
                    + LINE.replace(" -7 43 ", " ")
                    + LINE.replace(" 43 ", " 4\u00ff3 ")
                    + LINE.replace(" 43 ", " 443 ")
                    + LINE.replace(",-97,", ",")
                    + LINE.replace(":AB", "")
                    + LINE.substring(0, 150)
                    + LINE
                    + LINE.substring(0, 150)
                    + "7 ".repeat(100_000)
                    + "\n"
                    + LINE.replace("CSI_", "CS_")
                    + LINE.substring(0, 200))
                .replace("\n", "\r\n"));

    assertThat(read.reports()).extracting(CsiReport::number).containsExactly(0L, 7L);
    assertThat(read.reports()).allSatisfy(report -> assertField(report, "legacy", 26));
    assertThat(read.notes()).singleElement().asString().contains("9 of its 11", "line 3 has 126");
  }

  @Test
  void aFirstFieldWithFourMoreTonesIsNotCalledLegacy() throws IOException {
    assertField(read(espCsiLine(0, espValues(false, 28, 128))).reports().get(0), "ht20", 28);
  }

  @Test
  void aLogWithNothingToReadNamesTheCause() {
    String wifi6 = "CSI_DATA,7," + SENDER + ",-23,11,-96,32,4,11,372852,47,0,4,0,\"[0,0,1,2]\"\n";

    assertThatThrownBy(() -> read(BOOT + HEADER)).hasMessageContaining("without any line");
    assertThatThrownBy(() -> read(wifi6)).hasMessageContaining("4 values from an ESP32-C5 or C6");
    assertThatThrownBy(() -> read(espCsiLine(0, espValues(false, 32, 256))))
        .hasMessageContaining("lltf_en");
  }

  @Test
  void columnsInAnyOrderAreReadByTheirNames() throws IOException {
    Random random = new Random(1);
    List<String> names = List.of(HEADER.strip().split(","));
    List<String> cells = List.of(csiToolLine(1, 128, espValues(true, 26, 128)).strip().split(","));
    for (int trial = 0; trial < 30; trial++) {
      List<Integer> order =
          new ArrayList<>(IntStream.range(trial % 2, names.size()).boxed().toList());
      Collections.shuffle(order, random);
      CardFiles.Read read =
          read(
              Stream.of(names, cells, cells)
                  .map(row -> String.join(",", order.stream().map(row::get).toList()) + "\n")
                  .collect(Collectors.joining()));
      assertThat(read.notes()).isEmpty();
      assertThat(read.reports()).hasSize(2).allSatisfy(one -> assertField(one, "legacy", 26));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "128, 64, 2, 58, ht40",
    "117, 58, 2, 58, ht40",
    "117, 0, 2, 58, ht40",
    "57, 28, 1, 28, ht20",
    "256, 128, 2, 122, he20",
    "245, 0, 2, 122, he20"
  })
  void aC5OrC6GivesOneFieldInEitherOrder(int bins, int centre, int inner, int outer, String kind)
      throws IOException {
    List<Integer> used =
        IntStream.rangeClosed(-outer, outer).filter(k -> Math.abs(k) >= inner).boxed().toList();
    int[] values = new int[2 * bins];
    for (int k : used) {
      values[2 * Math.floorMod(centre + k, bins)] = k;
      values[2 * Math.floorMod(centre + k, bins) + 1] = 100;
    }
    CsiReport report =
        read("CSI_DATA,7,"
                + SENDER
                + ",-23,11,-96,32,4,149,372852,47,0,"
                + values.length
                + ",0,\""
                + Arrays.toString(values)
                + "\"\n")
            .reports()
            .get(0);
    assertThat(report.channel()).isEqualTo(149);
    assertThat(report.tones().set()).isEqualTo(new ToneSet(kind, used, true));
    assertThat(report.tones().re()).containsOnly(100);
    assertThat(report.tones().im()).containsExactly(used.stream().mapToDouble(k -> k).toArray());
  }

  private CardFiles.Read read(String text) throws IOException {
    return CardFiles.read(folder.resolve("serial.txt"), text.getBytes(UTF_8));
  }

  private static void assertField(CsiReport report, String kind, int edge) {
    List<Integer> subcarriers =
        IntStream.rangeClosed(-edge, edge).filter(k -> k != 0 && k != 1).boxed().toList();
    assertThat(report.transmitter()).isEqualTo(SENDER);
    assertThat(report.channel()).isEqualTo(6);
    assertThat(report.tones().set().kind()).isEqualTo(kind);
    assertThat(report.tones().set().subcarriers()).isEqualTo(subcarriers);
    assertThat(report.tones().re())
        .isEqualTo(subcarriers.stream().mapToDouble(k -> 40 + k).toArray());
    assertThat(report.tones().im())
        .isEqualTo(subcarriers.stream().mapToDouble(k -> k - 10).toArray());
  }
}
