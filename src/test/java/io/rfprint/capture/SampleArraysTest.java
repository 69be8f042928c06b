package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.cli.SmallHeap;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples in structs, cells, columns and text give the frames and features of the clean file. */
class SampleArraysTest extends Comparison {
  @RegisterExtension static final SmallHeap SMALL_HEAP = new SmallHeap();

  private static final Samples CLEAN = Forms.CLEAN;

  /** The same frames, through another channel. */
  private static final Samples OTHER = Signals.traffic(4, Fir.of(0.6f, -0.4f, 0.2f), 2);

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static double[] doubles(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(n -> values[n]).toArray();
  }

  /** Captures of 2,000 samples, as openwifi's scripts save them. */
  private static String openwifi(boolean twoAntennas, int captures) {
    return lines(
        2000 * captures,
        n ->
            (n % 2000 == 0 ? (4000 + n) + "\n17\n0\n0\n" : "")
                + (twoAntennas
                        ? DoubleStream.of(OTHER.i()[n], OTHER.q()[n], CLEAN.i()[n], CLEAN.q()[n])
                            .mapToLong(value -> Math.round(32768 * value))
                        : DoubleStream.of(CLEAN.i()[n], CLEAN.q()[n], 0.005, 0.004 + n % 3 * 1e-4)
                            .mapToLong(value -> Math.round(32768 * value) & 0xffff))
                    .mapToObj(word -> word + ".0e+00")
                    .collect(Collectors.joining("\n")));
  }

  private Path text(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @ParameterizedTest
  @CsvSource({
    "v7-nested.mat, rx.samples",
    "v7-nested.mat, rx",
    "v7-nested.mat, clips{:}",
    "v7-nested.mat, shots(:).iq",
    "v73-nested.mat, rx.samples",
    "v73-nested.mat, rx/samples",
    "v73-nested.mat, clips{:}",
    "v73-nested.mat, shots(:).iq",
    "v5-parts.mat, 'rx_I,rx_Q'",
    "v5-parts.mat,",
    "rate.h5,"
  })
  void variablesAndTheRateBesideThem(String name, String variable) throws IOException {
    String[] flags = variable == null ? new String[0] : new String[] {"--variable", variable};
    assertThat(
            assertLike(
                Forms.FIXTURES.resolve("clean.cs16"), Forms.FIXTURES.resolve(name), 1, 1e-4, flags))
        .contains("10 MHz channel");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v7-nested.mat", "v73-nested.mat"})
  void severalArraysAreListedAsMatlabNamesThem(String name) throws IOException {
    Path file = Forms.FIXTURES.resolve(name);
    extract(file).refused("rx.samples (1536 × 1", "clips{3}", "shots(2).iq", "{:}");
    assertThat(rows(extract(file, "--variable", "clips{2}"))).hasSize(1);
  }

  @Test
  void twoAntennasAreNeverMixed() throws IOException {
    int count = CLEAN.length();
    double[] columns =
        Matrices.inTurn(
            doubles(OTHER.i()), doubles(OTHER.q()), doubles(CLEAN.i()), doubles(CLEAN.q()));
    double[] rows =
        List.of(OTHER, CLEAN).stream()
            .flatMapToDouble(
                each -> Arrays.stream(Matrices.inTurn(doubles(each.i()), doubles(each.q()))))
            .toArray();
    for (Path file :
        List.of(
            file("columns.npy", Matrices.npy("c8", columns, count, 2)),
            file("rows.npy", Matrices.npy("c8", rows, 2, count)),
            file("pairs.npy", Matrices.npy("f4", rows, 2, count, 2)),
            file("four.npy", Matrices.npy("f4", columns, count, 4)),
            text(
                "four.csv",
                lines(
                    count,
                    n ->
                        n
                            + ","
                            + OTHER.i()[n]
                            + ","
                            + OTHER.q()[n]
                            + ","
                            + CLEAN.i()[n]
                            + ","
                            + CLEAN.q()[n])),
            text("iq_2ant.txt", openwifi(true, 4)))) {
      extract(file).refused("antennas", "--channel");
      assertClean(file, 1, 0.01, "--channel", "1");
      extract(file, "--channel", "2").refused("from 0 to 1");
    }
    assertThat(rows(extract(folder.resolve("rows.npy"), "--layout", "rows"))).hasSize(8);
  }

  @Test
  void oneStreamMayHaveSeveralSamplesInALine() throws IOException {
    assertClean(
        text("a.txt", Forms.text("%2$f %3$f\n").replaceAll("(.*)\n(.*\n)", "$1 $2")), 1, 0.01);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {" (%.6e%+.6ej)", "%f%+fi", "%f %+fi", "(%f,%f)", "\"%f\",\"%f\"", "spaced", "old"})
  void complexNumbersAsNumpyAndMatlabWriteThem(String form) throws IOException {
    String pattern = form.equals("spaced") ? "%f + %fi" : form.equals("old") ? "(%f+%fj)" : form;
    String content =
        lines(CLEAN.length(), n -> String.format(Locale.ROOT, pattern, CLEAN.i()[n], CLEAN.q()[n]));
    assertClean(text("a.csv", "# file 1, 20 MS/s\n" + content.replace("+ -", "- ")), 1, 0.01);
  }

  @Test
  void openwifisWords() throws IOException {
    String whole = openwifi(false, 4);
    assertThat(assertClean(text("iq.txt", whole), 1, 0.01)).contains("captures of 2000 samples");
    Path cut = text("cut.txt", whole.substring(0, whole.indexOf('\n', whole.length() - 900)));
    extract(cut).refused("--allow-cut");
    assertThat(rows(extract(cut, "--allow-cut"))).hasSize(3);
  }

  @Test
  void otherTextIsRefusedForWhatItIs() throws IOException {
    extract(text("a.txt", "Grüße aus dem Labor.\n".repeat(40))).refused("is text, but");
    extract(text("a.csv", "I,Q,remark\n" + "0.0048,0.0048,checked\n".repeat(40)))
        .refused("columns of text");
    extract(text("b.txt", "3 radios were used in 2024.\n")).refused("is text, but");
    extract(text("c.txt", "1 2\n".repeat(50) + "1\n" + "1 2\n".repeat(50) + "1\n"))
        .refused("c.txt:51");
  }

  @Test
  void aFlagIsObeyedOrRefused() throws IOException {
    Path vector = Forms.FIXTURES.resolve("vector.npy");
    for (Path file : List.of(vector, text("a.txt", Forms.text("%2$f %3$f\n")))) {
      extract(file, "--format", "ci16_le").refused("--format does not apply");
      extract(file, "--variable", "x").refused("--variable does not apply");
      extract(file, "--kind", "ht20").refused("--kind does not apply");
      extract(file, "--channel", "1").refused("has 1 channel");
      extract(file, "--layout", "csi").refused("has no axis of");
    }
  }

  @ParameterizedTest
  @Timeout(120)
  @ValueSource(
      strings = {
        "v7-nested.mat",
        "v73-nested.mat",
        "v5-parts.mat",
        "rate.h5",
        "bins.npy",
        "pairs.npy",
        "tones.cfile",
        "complex.txt",
        "table.csv",
        "iq.txt"
      })
  void aCutOrCorruptFileGivesAResultOrAClearError(String name) throws IOException {
    double[] bins = Matrices.pairs(Matrices.bins(Matrices.subcarriers(1, 26), 128, 32));
    byte[] whole =
        switch (name) {
          case "bins.npy" -> Matrices.npy("c8", bins, 10, 2, 128);
          case "pairs.npy" -> Matrices.npy("f4", bins, 20, 128, 2);
          case "tones.cfile" -> Matrices.floats(bins);
          case "complex.txt" ->
              Forms.text("(%2$f%3$+fj)\n").substring(0, 30_000).getBytes(StandardCharsets.UTF_8);
          case "table.csv" ->
              lines(9, row -> row + lines(52, n -> "," + (n + row % 2)).replace("\n", ".5"))
                  .getBytes(StandardCharsets.UTF_8);
          case "iq.txt" -> openwifi(false, 1).getBytes(StandardCharsets.UTF_8);
          default -> Files.readAllBytes(Forms.FIXTURES.resolve(name));
        };
    String[] flags =
        name.contains("nested")
            ? new String[] {"--variable", "clips{:}", "--rate", "20e6"}
            : name.endsWith("cfile") ? new String[] {"--layout", "csi"} : new String[0];
    extract(file(name, whole), flags).succeeded();
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", 20); trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int harm = trial % 4; harm > 0; harm--) {
        bytes[(int) (Math.pow(random.nextDouble(), 3) * bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
      }
      Cli run = SMALL_HEAP.extract(file(name, bytes), flags);
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      assertThat(run.err()).doesNotContain("Exception", "null");
      refused += run.status() / 2;
    }
    assertThat(refused).isPositive();
  }
}
