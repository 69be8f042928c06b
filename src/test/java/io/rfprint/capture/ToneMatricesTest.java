package io.rfprint.capture;

import static io.rfprint.capture.Matrices.FRAMES;
import static io.rfprint.capture.Matrices.bins;
import static io.rfprint.capture.Matrices.each;
import static io.rfprint.capture.Matrices.inTurn;
import static io.rfprint.capture.Matrices.npy;
import static io.rfprint.capture.Matrices.pairs;
import static io.rfprint.capture.Matrices.subcarriers;
import static io.rfprint.capture.Matrices.tones;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each matrix gives the emulated channel's amplitudes on the standard's subcarriers. */
class ToneMatricesTest extends Comparison {
  private static final int[] LEGACY = subcarriers(1, 26);
  private static final int[] HT20 = subcarriers(1, 28);
  private static final int[] INTEL = {
    -28, -26, -24, -22, -20, -18, -16, -14, -12, -10, -8, -6, -4, -2, -1, 1, 3, 5, 7, 9, 11, 13, 15,
    17, 19, 21, 23, 25, 27, 28
  };

  /** Returns the notes. */
  private String assertChannel(
      Path file, int frames, int[] subcarriers, int antenna, String... flags) throws IOException {
    Cli run = extract(file, flags).succeeded();
    List<String> lines = Files.readAllLines(folder.resolve("f.csv"));
    assertThat(Arrays.stream(lines.get(0).split(",")).filter(name -> name.matches("k-?\\d+")))
        .containsExactlyElementsOf(Arrays.stream(subcarriers).mapToObj(k -> "k" + k).toList());
    assertThat(lines).hasSize(frames + 1);
    double[] expected =
        Signals.standardised(
            Arrays.stream(subcarriers)
                .mapToDouble(k -> Matrices.channel(k, antenna).abs())
                .toArray());
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      assertThat(
              Arrays.stream(cells, cells.length - expected.length, cells.length)
                  .mapToDouble(Double::parseDouble)
                  .toArray())
          .containsExactly(expected, within(0.2));
    }
    return run.err();
  }

  private static String kind(Path file) {
    return ((CsiRecording) AnyFile.open(file, ReadOptions.DEFAULT, Progress.SILENT)).tones().kind();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 26, legacy",
    "1, 28, ht20",
    "2, 58, ht40",
    "2, 122, vht80",
    "3, 244, he40",
    "3, 500, he80"
  })
  void tonesLowestFirst(int inner, int outer, String kind) throws IOException {
    int[] used = subcarriers(inner, outer);
    Complex[][] frames = tones(used, 0);
    assertChannel(file("a.npy", npy(frames)), FRAMES, used, 0);
    assertThat(kind(folder.resolve("a.npy"))).isEqualTo(kind);
    assertChannel(
        file("a.bin", Matrices.floats(pairs(frames))),
        FRAMES,
        used,
        0,
        "--format",
        "cf32_le",
        "--layout",
        "csi");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 26, 53, 26, legacy", "1, 26, 64, 0, legacy", "1, 26, 64, 32, legacy", "1, 28, 64, 0, ht20",
    "1, 28, 64, 32, ht20", "2, 58, 128, 0, ht40", "2, 58, 128, 64, ht40", "1, 26, 128, 96, legacy",
    "2, 122, 256, 0, vht80", "2, 122, 256, 128, vht80", "1, 28, 256, 160, ht20",
        "2, 58, 256, 64, ht40"
  })
  void binsInEitherOrderAndNarrowFramesAmongThem(
      int inner, int outer, int size, int dc, String kind) throws IOException {
    int[] used = subcarriers(inner, outer);
    Complex[][] frames = bins(used, size, dc);
    assertChannel(file("a.npy", npy(frames)), FRAMES, used, 0);
    assertThat(kind(folder.resolve("a.npy"))).isEqualTo(kind);
    assertChannel(
        file("b.npy", npy("f4", each(frames, Complex::abs), FRAMES, size)), FRAMES, used, 0);
    assertChannel(
        file("a.cfile", Matrices.floats(pairs(frames))),
        FRAMES,
        used,
        0,
        "--layout",
        dc == 0 ? "csi" : "csi-centred");
  }

  @Test
  void constantsInUnusedBinsDoNotHideTheOrder() throws IOException {
    Complex[][] frames = bins(LEGACY, 64, 0);
    for (Complex[] frame : frames) {
      IntStream.of(0, 28, 29, 30, 31, 32, 33, 34, 35).forEach(bin -> frame[bin] = new Complex(9));
    }
    assertChannel(file("a.npy", npy(frames)), FRAMES, LEGACY, 0);
  }

  @Test
  void theOrderMayChangeAndTakeAnEsp32sFirstWordWithIt() throws IOException {
    Complex[][] frames = bins(LEGACY, 64, 0);
    System.arraycopy(bins(LEGACY, 64, 32), FRAMES / 2, frames, FRAMES / 2, FRAMES / 2);
    for (Complex[] frame : frames) {
      frame[0] = new Complex(-3, 4);
      frame[1] = new Complex(0, 0.2);
    }
    Path file = file("a.npy", npy(frames));
    assertThat(assertChannel(file, FRAMES, Arrays.stream(LEGACY).filter(k -> k != 1).toArray(), 0))
        .contains("[1]");
    assertThat(extract(file, "--layout", "csi").err()).contains("not where --layout csi puts them");
  }

  @Test
  void legacyAndHtFramesAreNeverMixed() throws IOException {
    Complex[][] frames = bins(LEGACY, 64, 0);
    System.arraycopy(bins(HT20, 64, 0), 0, frames, 0, 12);
    Path file = file("a.npy", npy(frames));
    assertThat(assertChannel(file, 8, LEGACY, 0)).contains("12 of 56 ht20");
    assertChannel(file, 12, HT20, 0, "--kind", "ht20");
  }

  @Test
  void antennasAndStreams() throws IOException {
    double[][] parts = new double[12][];
    for (int chain = 0; chain < 6; chain++) {
      Complex[][] frames = tones(INTEL, chain % 2 == 0 ? chain / 2 : 7);
      parts[2 * chain] = each(frames, Complex::getReal);
      parts[2 * chain + 1] = each(frames, Complex::getImaginary);
    }
    Path file = file("a.npy", npy("c8", inTurn(parts), FRAMES, 30, 3, 2));
    assertChannel(file, FRAMES, INTEL, 0);
    assertChannel(
        file("b.npy", npy("f4", inTurn(parts), FRAMES, 30, 3, 2, 2)),
        FRAMES,
        INTEL,
        2,
        "--channel",
        "2");
    extract(file, "--channel", "3").refused("no antenna 3");
    extract(file, "--kind", "legacy").refused("no legacy frames");
    extract(file, "--rate", "20e6").refused("--rate does not apply");
    extract(file, "--swap-iq").refused("--swap-iq does not apply");
  }

  @Test
  void aRealAxisOfTwoIsToldByItsRange() throws IOException {
    Complex[][] frames = tones(LEGACY, 0);
    double[] amplitudes = each(frames, Complex::abs);
    double[] phases = each(frames, Complex::getArgument);
    for (double[] values :
        List.of(pairs(frames), inTurn(amplitudes, phases), inTurn(phases, amplitudes))) {
      assertChannel(file("a.npy", npy("f4", values, FRAMES, 52, 2)), FRAMES, LEGACY, 0);
    }
    Path two =
        file(
            "b.npy",
            npy("f4", inTurn(amplitudes, each(tones(LEGACY, 1), Complex::abs)), FRAMES, 52, 2));
    extract(two).refused("--channel");
    assertChannel(two, FRAMES, LEGACY, 1, "--channel", "1");
    double[] detrended = each(frames, tone -> 0.3 * tone.abs() - 0.3);
    extract(file("c.npy", npy("f4", inTurn(amplitudes, detrended), FRAMES, 52, 2)))
        .refused("np.exp(1j * b)");
  }

  @Test
  void tablesOfTonesAreNotManifests() throws IOException {
    Complex[][] frames = tones(HT20, 0);
    Function<Function<Complex, String>, List<String>> lines =
        cell ->
            Arrays.stream(frames)
                .map(row -> Arrays.stream(row).map(cell).collect(Collectors.joining(",")))
                .toList();
    assertChannel(
        Files.write(
            folder.resolve("a.csv"),
            lines.apply(
                z -> String.format(Locale.ROOT, " (%.3f%+.3fj)", z.getReal(), z.getImaginary()))),
        FRAMES,
        HT20,
        0);
    List<String> amplitudes = lines.apply(z -> String.valueOf(z.abs()));
    for (String prefix : List.of(",", ",amplitude_of_subcarrier_")) {
      String table =
          IntStream.range(0, 56).mapToObj(n -> prefix + n).collect(Collectors.joining())
              + IntStream.range(0, FRAMES)
                  .mapToObj(n -> "\n" + n + "," + amplitudes.get(n))
                  .collect(Collectors.joining());
      assertChannel(Files.writeString(folder.resolve("b.csv"), table), FRAMES, HT20, 0);
      Path cut =
          Files.writeString(folder.resolve("c.csv"), table.substring(0, table.length() - 99));
      extract(cut).refused("--allow-cut");
      assertChannel(cut, FRAMES - 1, HT20, 0, "--allow-cut");
    }
  }

  @Test
  void aRawFileThatIsCutOrUntyped() throws IOException {
    byte[] whole = Matrices.floats(pairs(tones(LEGACY, 0)));
    Path cut = file("a.cfile", Arrays.copyOf(whole, whole.length - 16 * 8));
    extract(cut, "--layout", "csi").refused("frame of 52 values");
    assertChannel(cut, FRAMES - 1, LEGACY, 0, "--layout", "csi", "--allow-cut");
    extract(file("a.bin", whole), "--layout", "csi").refused("--format");
  }

  @Test
  void whatIsAmbiguousOrUnrelatedIsRefusedWithItsCause() throws IOException {
    Complex[][] centred = bins(LEGACY, 64, 32);
    Complex[][] twice = new Complex[FRAMES][];
    Arrays.setAll(
        twice,
        n -> Stream.of(centred[n], centred[n]).flatMap(Arrays::stream).toArray(Complex[]::new));
    extract(file("a.npy", npy(twice))).refused("side by side", "a[..., :64]");

    Path full = file("b.npy", npy(tones(IntStream.range(-32, 32).toArray(), 0)));
    extract(full).refused("--layout csi-centred");
    assertChannel(full, FRAMES, LEGACY, 0, "--layout", "csi-centred");

    double[] decibels = each(tones(LEGACY, 0), z -> 20 * Math.log10(z.abs()));
    extract(file("c.npy", npy("f4", decibels, FRAMES, 52))).refused("decibels");

    Complex[][] labelled = tones(subcarriers(0, 26), 0);
    Arrays.stream(labelled).forEach(frame -> frame[52] = new Complex(7));
    extract(file("d.npy", npy("f4", each(labelled, Complex::abs), FRAMES, 53))).refused("a label");

    for (int width : new int[] {17, 52, 64}) {
      Cli run =
          extract(file("e.npy", npy("f4", new Random(1).doubles(40 * width).toArray(), 40, width)));
      run.refused("not recognised as WiFi");
      assertThat(run.err()).doesNotContain("WiSig", "damaged");
    }
    extract(file("f.npy", npy("f4", new Random(1).doubles(5120, -1, 1).toArray(), 10, 256, 2)))
        .refused("WiSig");
  }

  /** Thirty packets of a channel that drifts a little, each with three antennas of thirty tones. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void antennasSideBySideAreNeverReadAcross(boolean inTurn) throws IOException {
    double[] values =
        IntStream.range(0, 30 * 90)
            .mapToDouble(n -> {
              int antenna = inTurn ? n % 3 : n % 90 / 30;
              return Matrices.channel(INTEL[inTurn ? n % 90 / 3 : n % 30], antenna).abs()
                  * (1 + antenna)
                  * (1 + 0.01 * (n / 90));
            })
            .toArray();
    Path file = file("a.npy", npy("f4", values, 30, 90));
    extract(file).refused("--layout rows");
    assertChannel(file, 30, INTEL, 2, "--layout", "rows", "--channel", "2");
    assertThat(assertChannel(file("b.npy", npy("f4", values, 3, 10, 90)), 30, INTEL, 0))
        .contains("3 antennas of 30 tones");
  }

  /** Thirty packets of amplitudes that drift a little. A subcarrier 0 is an unused bin. */
  private static double[] sideBySide(int[] tones, int antennas) {
    int row = antennas * tones.length;
    return IntStream.range(0, 30 * row)
        .mapToDouble(n -> {
          int antenna = n % row / tones.length;
          int k = tones[n % tones.length];
          return k == 0
              ? 0
              : Matrices.channel(k, antenna).abs() * (1 + antenna) * (1 + 0.01 * (n / row));
        })
        .toArray();
  }

  @Test
  void dataTonesAndBinsSideBySideAreNeverReadAcross() throws IOException {
    int[] data = Arrays.stream(LEGACY).filter(k -> Math.abs(k) % 14 != 7).toArray();
    Path file = file("a.npy", npy("f4", sideBySide(data, 3), 30, 144));
    extract(file).refused("--layout rows");
    assertChannel(file, 30, data, 1, "--layout", "rows", "--channel", "1");

    int[] bins = IntStream.range(-32, 32).map(k -> Math.abs(k) > 26 ? 0 : k).toArray();
    assertChannel(
        file("b.npy", npy("f4", sideBySide(bins, 3), 30, 192)), 30, LEGACY, 0, "--layout", "rows");
    extract(folder.resolve("b.npy")).refused("--layout");
  }

  @ParameterizedTest
  @ValueSource(ints = {270, 288})
  void framesThatDriftAreNoAntennasInTurn(int frames) throws IOException {
    Random random = new Random(1);
    double[] values =
        IntStream.range(0, frames * 52)
            .mapToDouble(n ->
                Matrices.channel(LEGACY[n % 52], 0).abs() * (1 + 2e-4 * (n / 52))
                    + 0.002 * random.nextGaussian())
            .toArray();
    assertChannel(file("a.npy", npy("f4", values, frames, 52)), frames, LEGACY, 0);
  }

  @Test
  void twoAntennasOf80MegahertzAreNotOneOf484Tones() throws IOException {
    int[] one = subcarriers(3, 244);
    assertChannel(file("c.npy", npy(tones(one, 0))), FRAMES, one, 0);
    int[] used = subcarriers(2, 122);
    Path file = file("a.npy", npy("f4", sideBySide(used, 2), 30, 484));
    extract(file, "--layout", "rows").refused("a.reshape(len(a), 2, -1)", "--kind he40");
    extract(file, "--layout", "rows", "--kind", "he40").succeeded();
    Path apart = file("b.npy", npy("f4", sideBySide(used, 2), 30, 2, 242));
    assertChannel(apart, 30, used, 1, "--layout", "rows", "--channel", "1");
  }

  @ParameterizedTest
  @CsvSource({"1, 26, 7 21,", "2, 58, 11 25 53,", "2, 122, 11 39 75 103,", "1, 28, 7 21, vht20"})
  void dataTonesKeepTheirNumbers(int inner, int outer, String pilots, String kind)
      throws IOException {
    int[] used =
        Arrays.stream(subcarriers(inner, outer))
            .filter(k -> !List.of(pilots.split(" ")).contains(String.valueOf(Math.abs(k))))
            .toArray();
    Path file = file("a.npy", npy(tones(used, 0)));
    if (kind == null) {
      assertChannel(file, FRAMES, used, 0);
    } else {
      extract(file).refused("--kind " + kind, "--kind legacy");
      assertChannel(file, FRAMES, used, 0, "--kind", kind);
    }
  }

  @Test
  void roughAmplitudesAreReadWhenTheUserInsists() throws IOException {
    Path file = file("a.npy", npy("f4", new Random(1).doubles(40 * 90).toArray(), 40, 90));
    extract(file).refused("--layout csi");
    assertThat(extract(file, "--layout", "csi").succeeded().err())
        .contains("3 antennas of 30 tones", "warning: its values do not run smoothly");
  }

  @Test
  void tonesInAnFftsOrderGetAWarning() throws IOException {
    int[] order = IntStream.range(0, 52).map(n -> LEGACY[(n + 26) % 52]).toArray();
    assertThat(extract(file("a.npy", npy(tones(order, 0)))).err()).contains("fftshift");
  }
}
