package io.rfprint.capture.csi;

import static io.rfprint.capture.csi.NexmonCaptures.CHANNEL_6;
import static io.rfprint.capture.csi.NexmonCaptures.ETHERNET;
import static io.rfprint.capture.csi.NexmonCaptures.LITTLE;
import static io.rfprint.capture.csi.NexmonCaptures.PI;
import static io.rfprint.capture.csi.NexmonCaptures.block;
import static io.rfprint.capture.csi.NexmonCaptures.enhanced;
import static io.rfprint.capture.csi.NexmonCaptures.hex;
import static io.rfprint.capture.csi.NexmonCaptures.ints;
import static io.rfprint.capture.csi.NexmonCaptures.join;
import static io.rfprint.capture.csi.NexmonCaptures.legacy;
import static io.rfprint.capture.csi.NexmonCaptures.packet;
import static io.rfprint.capture.csi.NexmonCaptures.pcap;
import static io.rfprint.capture.csi.NexmonCaptures.read;
import static io.rfprint.capture.csi.NexmonCaptures.report;
import static io.rfprint.capture.csi.NexmonCaptures.section;
import static io.rfprint.capture.csi.NexmonCaptures.shorts;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.cli.Cli;
import io.rfprint.wifi.Tones;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.io.input.BrokenInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NexmonFileTest {
  private static final int MAGIC = 0xa1b2c3d4;
  private static final String COOKED = "0001 0001 0006 4e45584d4f4e0000 0800";
  private static final byte[] PACKET = packet(legacy(0));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, " + ETHERNET,
    "1, ffffffffffff 4e45584d4f4e 8100 0005 0800",
    "1, ffffffffffff 4e45584d4f4e 88a8 0005 8100 0006 0800",
    "113, " + COOKED,
    "113, 0001 0001 0006 4e45584d4f4e0000 8100 0005 0800",
    "276, 0800 0000 00000003 0001 01 06 4e45584d4f4e0000"
  })
  void everyLinkIsReadInEveryContainer(int link, String header) throws IOException {
    byte[] packet = packet(header, 5500, legacy(0));
    for (ByteOrder order : List.of(LITTLE, BIG_ENDIAN)) {
      assertLegacy(pcap(order, MAGIC, link, 65535, packet), 0);
      assertLegacy(pcap(order, 0xa1b23c4d, link, 65535, packet), 0);
      assertLegacy(join(section(order, link), enhanced(order, 0, packet)), 0);
    }
  }

  @Test
  void sectionsHaveTheirOwnByteOrderAndInterfaces() throws IOException {
    assertLegacy(sections(), 1, 2, 3, 4);
  }

  @Test
  void joinedFilesPaddingChecksumsAndOtherTrafficDoNoHarm() throws IOException {
    byte[] fragment = PACKET.clone();
    fragment[21] = 9;
    // Older firmware has no RSSI, and puts Q first.
    byte[] stockHeader =
        NexmonCaptures.report(
            NexmonCaptures.PI,
            NexmonCaptures.CHANNEL_6,
            0,
            64,
            k -> k == 0 || Math.abs(k) > 26 ? 0 : NexmonCaptures.int16(-7, 500 + k));
    stockHeader[2] = 0x11;
    stockHeader[3] = 0x11;
    assertLegacy(
        join(
            pcap(
                packet(ETHERNET, 53, join(hex("1111"), new byte[272])),
                fragment,
                new byte[3],
                packet(join(legacy(0), new byte[26])),
                packet(ETHERNET, 6000, stockHeader)),
            pcap(BIG_ENDIAN, MAGIC, 0x24000001, PACKET.length + 1, join(PACKET, new byte[4]))),
        3,
        4,
        5);
  }

  /** The words hold -3 + 5i times 2 to the -2, or else plain. */
  @ParameterizedTest
  @CsvSource({
    "0x0001, 0000000000000101 1111111111111101, -3, 5",
    "0xa6dc, 0000000000000101 1111111111111101, -3, 5",
    "0x0003, 1 00000011 0 00000101 11110, -0.75, 1.25",
    "0xdead, 0 11111111 1 00000101 00010, 1020, -20",
    "0x006a, 1 00000000011 0 00000000101 111110, -0.75, 1.25",
    "0xe834, 0 11111111111 1 00000000101 000010, 8188, -20"
  })
  void eachChipsNumbersAreDecoded(int chip, String bits, double re, double im) throws IOException {
    int word = Integer.parseUnsignedInt(bits.replace(" ", ""), 2);
    CsiReport found = read(pcap(packet(report(chip, CHANNEL_6, 0, 64, k -> word)))).get(0);
    assertThat(found.tones().re()).containsOnly(re);
    assertThat(found.tones().im()).containsOnly(im);
  }

  @ParameterizedTest
  @CsvSource({"0x0001, 1, 0", "0x0100, 1, 0", "0x0008, 0, 1", "0x001a, 2, 3", "0x1a00, 2, 3"})
  void coreAndStreamAreInEitherByte(int field, int core, int stream) throws IOException {
    CsiReport found = read(pcap(packet(legacy(field)))).get(0);
    assertThat(List.of(found.antenna(), found.stream())).containsExactly(core, stream);
  }

  /** 0xe29b is 157/80 in nexmon_csi's README. */
  @ParameterizedTest
  @CsvSource({"0xe29b, 256, 157", "0xe06a, 256, 100", "0x1904, 128, 6", "0xd024, 64, 36"})
  void theChanspecNamesThePrimaryChannel(int chanspec, int bins, int channel) throws IOException {
    assertThat(read(pcap(packet(report(PI, chanspec, 0, bins, k -> 0)))).get(0).channel())
        .isEqualTo(channel);
  }

  @Test
  void aReportIsGivenBeforeAnyLaterByteIsAskedFor() throws IOException {
    for (byte[] file :
        List.of(pcap(PACKET), join(section(LITTLE, 1), enhanced(LITTLE, 0, PACKET)))) {
      InputStream pipe =
          new SequenceInputStream(new ByteArrayInputStream(file), new BrokenInputStream());
      assertThat(new NexmonReports(Path.of("-"), pipe, true, Progress.SILENT).next()).hasSize(1);
    }
  }

  @Test
  void refusalsNameTheirCause() throws IOException {
    byte[] wide = packet(report(PI, 0xe02a, 0, 256, k -> 1));
    extract(pcap(LITTLE, MAGIC, 1, 316, wide)).refused("274 of the 1042 bytes", "-s 0");
    extract(pcap(LITTLE, MAGIC, 1, 48, wide)).refused("6 of the 1042 bytes", "-s 0");
    extract(pcap(LITTLE, MAGIC, 1, 30, wide)).refused("snap length");
    extract(pcap(LITTLE, MAGIC, 127, 999, PACKET)).refused("radiotap", "-i wlan0");
    extract(join(section(LITTLE, 127), enhanced(LITTLE, 0, PACKET))).refused("radiotap");
    extract(pcap(LITTLE, MAGIC, 189, 999, PACKET)).refused("link type 189");
    extract(pcap(packet(report(0x4375, CHANNEL_6, 0, 64, k -> 1)))).refused("chip 0x4375");
    extract(pcap(packet(report(PI, 0xe832, 0, 512, k -> 1)))).refused("2066 bytes");
    extract(pcap()).refused("without packets");
    extract(pcap(packet(new byte[40]))).refused("none of its 1 packets");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12:00:01.123456 IP 10.10.10.10.5500 > 255.255.255.255.5500: UDP, length 1042",
        "12:00:01.123456 wlan0 B   IP 10.10.10.10.5500 > 255.255.255.255.5500: UDP, length 274",
        "IP (tos 0x0)\n    10.10.10.10.5500 > 255.255.255.255.5500: [no cksum] UDP, length 274",
        "tcpdump: verbose output suppressed, use -v or -vv for full protocol decode"
      })
  void whatTcpdumpPrintsIsRefused(String text) throws IOException {
    extract(text.getBytes(StandardCharsets.UTF_8)).refused("text", "-w ");
    extract(text.getBytes(StandardCharsets.UTF_16)).refused("text", "-w ");
  }

  @Test
  void aReportOfAWrongSizeIsLeftOutAndCounted() throws IOException {
    assertThat(extract(pcap(PACKET, packet(Arrays.copyOf(legacy(0), 200)))).succeeded().err())
        .contains("1 in all", "packet 2 has 200 bytes");
  }

  @Test
  void aCutFileNeedsItsFlag() throws IOException {
    byte[] cut = Arrays.copyOf(sections(), sections().length - 2);
    extract(cut).refused("inside packet 5", "--allow-cut");
    extract(cut, "--allow-cut").succeeded();
    assertThat(Files.readAllLines(folder.resolve("f.csv"))).hasSize(1 + 3);
  }

  @Test
  @Timeout(120)
  void aCutOrCorruptFileGivesAResultOrAClearErrorInLittleMemory() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    byte[] wide = packet(report(0x6a, 0xe29b, 0, 256, k -> random.nextInt()));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int refused = 0;
    for (int trial = 0; trial < 4000; trial++) {
      byte[] whole = random.nextBoolean() ? sections() : pcap(wide, PACKET, wide);
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int harm = trial % 4; harm > 0; harm--) {
        bytes[(int) (Math.pow(random.nextDouble(), 3) * bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      try {
        assertThat(read(bytes)).allMatch(found -> Double.isFinite(found.tones().meanPower()));
      } catch (BadInputException | EOFException e) {
        assertThat(e.getMessage()).isNotBlank().doesNotContain("null");
        refused++;
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(32 << 20);
      if (trial % 101 == 0) {
        Cli run = extract(bytes);
        assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
        assertThat(run.err()).doesNotContain("Exception", "null");
      }
    }
    assertThat(refused).isBetween(1000, 3500);
  }

  /** Five packets in every kind of block, of which the first is on a monitor interface. */
  private static byte[] sections() {
    int length = PACKET.length;
    return join(
        section(LITTLE, 127, 1),
        enhanced(LITTLE, 0, PACKET),
        block(LITTLE, 4, new byte[4]),
        enhanced(LITTLE, 1, PACKET),
        section(BIG_ENDIAN, 1, 113),
        block(BIG_ENDIAN, 3, ints(BIG_ENDIAN, length), PACKET),
        block(
            BIG_ENDIAN,
            2,
            shorts(BIG_ENDIAN, 0, 7),
            ints(BIG_ENDIAN, 0, 0, length, length),
            PACKET),
        enhanced(BIG_ENDIAN, 1, packet(COOKED, 5500, legacy(0))));
  }

  private static void assertLegacy(byte[] file, long... numbers) throws IOException {
    List<CsiReport> reports = read(file);
    assertThat(reports.stream().mapToLong(CsiReport::number).toArray()).containsExactly(numbers);
    for (CsiReport found : reports) {
      assertThat(found.transmitter()).isEqualTo("02:00:00:00:00:01");
      assertThat(found.channel()).isEqualTo(6);
      assertThat(found.tones().re())
          .containsExactly(Tones.SUBCARRIERS.stream().mapToDouble(k -> 500 + k).toArray());
      assertThat(found.tones().im()).containsOnly(-7);
    }
  }

  private Cli extract(byte[] bytes, String... flags) throws IOException {
    Path file = Files.write(folder.resolve("a.pcap"), bytes);
    return Cli.run(
        Stream.concat(
                Stream.of("extract", file, "--method", "raw", "--out", folder.resolve("f.csv")),
                Stream.of(flags))
            .toArray());
  }
}
