package io.rfprint.capture.csi;

import static io.rfprint.capture.csi.NexmonCaptures.PI;
import static io.rfprint.capture.csi.NexmonCaptures.int16;
import static io.rfprint.capture.csi.NexmonCaptures.packet;
import static io.rfprint.capture.csi.NexmonCaptures.pcap;
import static io.rfprint.capture.csi.NexmonCaptures.read;
import static io.rfprint.capture.csi.NexmonCaptures.report;
import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.capture.CsiReport;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NexmonKindsTest {
  private static final int FRAMES = Integer.getInteger("rfprint.frames", 60);

  /** A kind of frame, and the widths in subchannels of the frame and of the capture. */
  private record Sent(String kind, int width, int capture) {
    int chanspec(int primary) {
      return (capture == 1 ? 0xd024 : capture == 2 ? 0xd826 : 0xe02a) | (primary << 8);
    }

    int centre(int primary) {
      return 64 * (primary / width * width) + 32 * (width - capture);
    }

    /** By IEEE 802.11-2016, 21.3.7.2, from the frame's centre. */
    IntPredicate tones() {
      return switch (kind) {
        case "ht20" -> k -> k != 0 && Math.abs(k) <= 28;
        case "ht40" -> k -> Math.abs(k) >= 2 && Math.abs(k) <= 58;
        case "vht80" -> k -> Math.abs(k) >= 2 && Math.abs(k) <= 122;
        default ->
            k -> {
              int inCopy = Math.abs(Math.floorMod(k + 32 * width, 64) - 32);
              return Math.abs(k) < 32 * width && inCopy >= 1 && inCopy <= 26;
            };
      };
    }

    /** By 21.3.7.5. */
    Complex rotation(int k) {
      return width == 2 && k >= 0 ? Complex.I : new Complex(width == 4 && k >= -64 ? -1 : 1);
    }
  }

  private static final List<Sent> ALL =
      List.of(
          new Sent("legacy", 1, 1),
          new Sent("legacy", 1, 2),
          new Sent("legacy", 2, 2),
          new Sent("legacy", 1, 4),
          new Sent("legacy", 2, 4),
          new Sent("legacy", 4, 4),
          new Sent("ht20", 1, 1),
          new Sent("ht20", 1, 2),
          new Sent("ht20", 1, 4),
          new Sent("ht40", 2, 2),
          new Sent("ht40", 2, 4),
          new Sent("vht80", 4, 4));

  /** docs/csi-tools.md has the rates of a longer run, which -Drfprint.frames=2000 prints. */
  @ParameterizedTest
  @CsvSource({"30, 0.98", "20, 0.97", "10, 0.88", "5, 0.7"})
  void theKindIsToldInFadesAndNoiseAmongAPisConstants(double snrDb, double least)
      throws IOException {
    Random random = new Random(Long.getLong("rfprint.seed", 1));
    double all = 0;
    for (Sent sent : ALL) {
      int right = 0;
      for (int frame = 0; frame < FRAMES; frame++) {
        int primary = random.nextInt(sent.capture());
        CsiReport found = read(pcap(packet(faded(sent, primary, snrDb, random)))).get(0);
        if (found.tones().set().kind().equals(sent.kind()) && found.channel() == 36 + 4 * primary) {
          right++;
        }
      }
      if (FRAMES > 1000) {
        System.out.printf("%s dB %s: %.4f%n", snrDb, sent, (double) right / FRAMES);
      }
      assertThat((double) right / FRAMES).as("%s", sent).isGreaterThanOrEqualTo(least);
      all += right;
    }
    assertThat(all / FRAMES / ALL.size()).isGreaterThanOrEqualTo((1 + least) / 2);
  }

  @Test
  void tonesAreNumberedFromTheCentreOfTheFramesOwnChannel() throws IOException {
    for (Sent sent : ALL) {
      for (int primary = 0; primary < sent.capture(); primary++) {
        int centre = sent.centre(primary);
        byte[] report =
            report(
                PI,
                sent.chanspec(primary),
                0,
                64 * sent.capture(),
                bin -> sent.tones().test(bin - centre) ? int16(1000 + bin, 0) : 0);
        MeasuredTones tones = read(pcap(packet(report))).get(0).tones();

        int own = sent.kind().equals("legacy") ? 64 * primary + 32 - 32 * sent.capture() : centre;
        assertThat(tones.set().toString())
            .isIn(
                "52 legacy tones",
                sent.capture() == 1 ? "55 ht20 tones" : "56 ht20 tones",
                sent.capture() == 2 ? "113 ht40 tones" : "114 ht40 tones",
                "241 vht80 tones")
            .contains(sent.kind());
        // Where firmware with RSSI in its header puts status words.
        assertThat(tones.set().subcarriers().stream().map(k -> own + k))
            .doesNotContain(sent.capture() == 1 ? 28 : 2);
        assertThat(tones.amplitudes())
            .containsExactly(
                tones.set().subcarriers().stream().mapToDouble(k -> 1000 + own + k).toArray());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0xe02a, 44", "0,"})
  void aFrameOutsideTheNamedPrimaryIsFound(int chanspec, Integer channel) throws IOException {
    byte[] report = faded(new Sent("legacy", 1, 4), 2, 35, new Random(1));
    report[14] = (byte) chanspec;
    report[15] = (byte) (chanspec >> 8);
    CsiReport found = read(pcap(packet(report))).get(0);
    assertThat(found.channel()).isEqualTo(channel);
    assertThat(found.tones().meanPower()).isGreaterThan(10_000);
  }

  @Test
  void constantsInEveryUnusedBinAreNoTones() throws IOException {
    byte[] report =
        report(PI, 0x1006, 0, 64, k -> int16(k == 0 || Math.abs(k) > 26 ? 7000 + 90 * k : 500, 0));
    assertThat(read(pcap(packet(report))).get(0).tones().set()).isEqualTo(ToneSet.LEGACY);
  }

  @Test
  void theNoiseOfAStreamThatWasNotSentIsNoLegacyFrame() throws IOException {
    Random random = new Random(1);
    byte[] first = faded(new Sent("ht20", 1, 1), 0, 35, random);
    byte[] second =
        report(PI, 0xd024, 8, 64, k -> int16(random.nextInt(9) - 4, random.nextInt(9) - 4));
    assertThat(read(pcap(packet(first), packet(second))))
        .extracting(found -> found.tones().set().kind())
        .containsExactly("ht20", "ht20");
  }

  @Test
  void everyRealLegacyReportIsLegacy() throws IOException {
    List<Path> files = Labs.files(SharedData.path("data/nexmon-locations"), ".pcap");
    assertThat(files).hasSize(40);
    for (Path file : files) {
      List<CsiReport> reports = read(Files.readAllBytes(file));
      assertThat(
              reports.stream().filter(found -> found.tones().set().equals(ToneSet.LEGACY)).count())
          .as("%s", file)
          .isEqualTo(1000);
    }
  }

  @Test
  void aRealWideFrameHasNoJumpOfPhaseWhereTheStandardTurnsIt() throws IOException {
    List<CsiReport> reports =
        read(Files.readAllBytes(SharedData.path("data/cases/real-nexmon-4358.pcap")));
    assertThat(reports).hasSize(4);
    for (CsiReport found : reports) {
      MeasuredTones tones = found.tones();
      assertThat(tones.set().kind()).isEqualTo("vht80");
      int n = tones.set().subcarriers().indexOf(-64);
      assertThat(tones.re()[n] * tones.re()[n - 1] + tones.im()[n] * tones.im()[n - 1])
          .isPositive();
    }
  }

  /** Rayleigh paths with a delay spread of 20 to 100 ns, and a timing error of up to 400 ns. */
  private static byte[] faded(Sent sent, int primary, double snrDb, Random random) {
    int bins = 64 * sent.capture();
    int centre = sent.centre(primary);
    double spread = 20e-9 + 80e-9 * random.nextDouble();
    double timing = 800e-9 * (random.nextDouble() - 0.5);
    Complex[] channel = new Complex[bins];
    Arrays.fill(channel, Complex.ZERO);
    for (int path = 0; path < 12; path++) {
      double step = -2 * Math.PI * 312_500 * (timing - spread * Math.log(1 - random.nextDouble()));
      Complex turn = ComplexUtils.polar2Complex(1, step);
      Complex gain = new Complex(random.nextGaussian(), random.nextGaussian());
      for (int n = 0; n < bins; n++) {
        channel[n] = channel[n].add(gain);
        gain = gain.multiply(turn);
      }
    }
    double power = 0;
    int count = 0;
    for (int n = 0; n < bins; n++) {
      int k = n - bins / 2 - centre;
      channel[n] = sent.tones().test(k) ? channel[n].multiply(sent.rotation(k)) : Complex.ZERO;
      power += Math.pow(channel[n].abs(), 2);
      count += sent.tones().test(k) ? 1 : 0;
    }
    double scale = 600 / Math.sqrt(power / count);
    double noise = 600 * Math.pow(10, -snrDb / 20) / Math.sqrt(2);
    boolean pi = random.nextBoolean();
    return report(
        PI,
        sent.chanspec(primary),
        0,
        bins,
        bin -> {
          // As users of a Raspberry Pi report them: the centre, the guards, and one real tone.
          if (pi
              && (bin == 0
                  || bin < 4 - bins / 2
                  || bin >= bins / 2 - 4
                  || (bins > 64 && bin == 2))) {
            return int16(5000 + 20L * bin, -3000);
          }
          Complex value = channel[bin + bins / 2].multiply(scale);
          return int16(
              Math.round(value.getReal() + noise * random.nextGaussian()),
              Math.round(value.getImaginary() + noise * random.nextGaussian()));
        });
  }
}
