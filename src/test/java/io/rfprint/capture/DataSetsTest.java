package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Natives;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Clips in the layouts of public data sets give the features of the recording that they are from.
 */
class DataSetsTest extends Comparison {
  private static final int ROWS = 12;

  private List<double[]> clean;

  @BeforeEach
  void readTheRecording() throws IOException {
    clean = rows(extract(file("clean.cf32", Signals.float32(Forms.CLEAN))));
  }

  /** Each frame in turn, from its sample {@code from} on. */
  private Complex[][] clips(int from, int length) {
    Complex[][] clips = new Complex[ROWS][length];
    for (int row = 0; row < ROWS; row++) {
      int first = (int) clean.get(row % clean.size())[0] + from;
      Arrays.setAll(
          clips[row], n -> new Complex(Forms.CLEAN.i()[first + n], Forms.CLEAN.q()[first + n]));
    }
    return clips;
  }

  private String assertClips(Path file, int count, String... flags) throws IOException {
    Cli run = extract(file, flags);
    List<double[]> rows = rows(run);
    assertThat(rows).hasSize(count);
    for (int row = 0; row < count; row++) {
      assertThat(Arrays.copyOfRange(rows.get(row), 1, 53))
          .containsExactly(
              Arrays.copyOfRange(clean.get(row % clean.size()), 1, 53), within(NEAR_DC));
    }
    return run.err();
  }

  private List<String> devices() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("f.csv"));
    int column = List.of(lines.get(0).split(",")).indexOf("device");
    return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
  }

  private Path npz(String name, Map<String, byte[]> arrays) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, byte[]> array : arrays.entrySet()) {
        zip.putNextEntry(new ZipEntry(array.getKey() + ".npy"));
        zip.write(array.getValue());
      }
    }
    return folder.resolve(name);
  }

  /**
   * As NumPy prints them: padded before the imaginary part, and two to a line. The last is longer.
   */
  private String printed() {
    StringBuilder text = new StringBuilder("Device Number;MAC_address,,preamble\r\n");
    for (int row = 0; row < ROWS; row++) {
      text.append("1,02:00:00:00:00:0A,\"[".replace("0A", row < 4 ? "0A" : "0B"));
      Complex[] clip = clips(32, row == ROWS - 1 ? 448 : 288)[row];
      for (int n = 0; n < clip.length; n++) {
        text.append(
            String.format(
                Locale.ROOT,
                "% .6e  %+.6fj%s",
                clip[n].getReal(),
                clip[n].getImaginary(),
                n % 2 == 0 ? " " : "\n "));
      }
      text.append(row == 0 ? "0.  +0.j" : "").append("]\"\r\n");
      text.append(row == 1 ? ",,\r\n" : "");
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({"32, 288", "0, 320", "40, 280", "32, 448"})
  void iAndQMayBeComplexInTurnOrInHalves(int from, int length) throws IOException {
    Complex[][] clips = clips(from, length);
    double[] halves =
        Stream.of(clips)
            .flatMapToDouble(clip ->
                DoubleStream.concat(
                    Stream.of(clip).mapToDouble(Complex::getReal),
                    Stream.of(clip).mapToDouble(Complex::getImaginary)))
            .toArray();
    assertClips(file("a.npy", Matrices.npy(clips)), ROWS);
    assertClips(file("b.npy", Matrices.npy("f4", Matrices.pairs(clips), ROWS, 2 * length)), ROWS);
    assertThat(assertClips(file("c.npy", Matrices.npy("f4", halves, ROWS, 2 * length)), ROWS))
        .contains("all of I and then all of Q");
  }

  @Test
  void aClipWithoutItsStartGivesTheShortFieldOfTheWholeFrame() {
    Samples turned = Forms.CLEAN.slice((int) clean.get(0)[0], 320);
    turned.rotate(0, 0.05);
    turned.add(Forms.tone(320, 0.05, 0), 0);
    Frame whole = new Receiver(turned.stream()).next();
    Frame clip = new Receiver(turned.slice(32, 288).stream()).next();
    assertThat(clip.start()).isEqualTo(whole.start() - 32);
    assertThat(clip.shortTones().measured().amplitudes())
        .containsExactly(
            whole.shortTones().measured().amplitudes(),
            within(0.02 * Math.sqrt(whole.longTones().meanPower())));
    assertThat(clip.longTones().measured().amplitudes())
        .containsExactly(
            whole.longTones().measured().amplitudes(),
            within(0.02 * Math.sqrt(whole.longTones().meanPower())));
  }

  @Test
  void rowsOfOneStreamLoseNoFrameAtTheirEnds() throws IOException {
    int rows = Forms.CLEAN.length() / 350;
    double[] values =
        IntStream.range(0, 700 * rows)
            .mapToDouble(n -> (n % 2 == 0 ? Forms.CLEAN.i() : Forms.CLEAN.q())[n / 2])
            .toArray();
    assertClean(file("a.npy", Matrices.npy("f4", values, rows, 700)), 1, 0.01);
  }

  @Test
  void aRowWithoutAFrameIsCountedAndShiftsNoLabel() throws IOException {
    Complex[][] clips = clips(32, 288);
    Arrays.fill(clips[1], Complex.ZERO);
    Path file =
        npz(
            "a.npz",
            Map.of(
                "data",
                Matrices.npy(clips),
                "label",
                Matrices.npy(
                    "f4",
                    IntStream.range(0, ROWS).mapToDouble(n -> n / 2 + 20).toArray(),
                    ROWS,
                    1)));
    assertThat(extract(file).succeeded().err())
        .contains("names 6 devices", "12 rows give only 11 frames");
    assertThat(devices())
        .containsExactly("20", "21", "21", "22", "22", "23", "23", "24", "24", "25", "25");

    extract(Files.writeString(folder.resolve("m.csv"), "file,place\na.npz,hall\n")).succeeded();
    assertThat(devices()).startsWith("20", "21");
    assertThat(
            extract(
                    Files.writeString(
                        folder.resolve("m.csv"), "file,device,place\na.npz,lamp,hall\n"))
                .err())
        .contains("warning", "all its frames count as \"lamp\"");
    assertThat(devices()).containsOnly("lamp");
  }

  @Test
  void tonesHaveLabelsTooUnlessTheirNumberDiffers() throws IOException {
    byte[] tones = Matrices.npy(Matrices.tones(Matrices.subcarriers(1, 26), 0));
    double[] labels = IntStream.range(0, Matrices.FRAMES).mapToDouble(n -> n < 3 ? 7 : 8).toArray();
    extract(npz("a.npz", Map.of("csi", tones, "labels", Matrices.npy("f4", labels, labels.length))))
        .succeeded();
    assertThat(devices()).startsWith("7", "7", "7", "8");
    assertThat(
            extract(
                    npz(
                        "b.npz",
                        Map.of("csi", tones, "labels", Matrices.npy("f4", new double[3], 3))))
                .err())
        .contains("\"labels\" is not used");
    assertThat(devices()).containsOnly("");
  }

  @ParameterizedTest
  @CsvSource({"orbit-epoch.h5, 21, 47", "i-then-q.h5, 1, 2"})
  void anHdf5FileNamesItsDevices(String name, String first, String second) throws IOException {
    extract(SharedData.path("data/field-cases/" + name)).succeeded();
    assertThat(devices())
        .isEqualTo(IntStream.range(0, 24).mapToObj(n -> n < 12 ? first : second).toList());
  }

  @Test
  void printedArraysAreNamedByTheirAddresses() throws IOException {
    Path file = Files.writeString(folder.resolve("a_pre.csv"), printed());
    assertClips(file, ROWS);
    assertThat(devices())
        .isEqualTo(
            IntStream.range(0, ROWS)
                .mapToObj(n -> "02:00:00:00:00:0" + (n < 4 ? "a" : "b"))
                .toList());
    assertClips(file, 4, "--mac", "02:00:00:00:00:0a");
    extract(Files.writeString(file, printed().replace("0.  +0.j", "... 0.j")))
        .refused("a_pre.csv:2", "set_printoptions");
  }

  @Test
  void aCutTableIsRefusedUnlessThatIsAllowed() throws IOException {
    String whole = printed();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", 10); trial++) {
      String part = whole.substring(0, random.nextInt(whole.length() / 3, whole.length()));
      Path cut = Files.writeString(folder.resolve("a.csv"), part);
      if (!part.matches("(?s).*\\]\"?\\s*")) {
        extract(cut).refused("cut short", "--allow-cut");
      }
      assertClips(cut, (int) part.chars().filter(c -> c == ']').count(), "--allow-cut");
      extract(Files.writeString(cut, whole.substring(0, trial * trial * 3 % 2000)))
          .refused("a.csv");
    }
  }

  @Test
  void anAppendedArrayIsReadToo() throws IOException {
    Path file = file("a.npy", Matrices.npy(clips(0, 400)));
    byte[] more = Matrices.npy(Arrays.copyOf(clips(0, 400), 5));
    assertClips(Files.write(file, more, StandardOpenOption.APPEND), ROWS + 5);
    assertClips(file, 5, "--variable", "values{2}");
    extract(Files.write(file, Arrays.copyOf(more, 999), StandardOpenOption.APPEND))
        .refused("cut short");
  }

  @Test
  void appendedArraysOfUnequalLengthAreNoAntennas() throws IOException {
    Path file = file("a.npy", Matrices.npy(Arrays.copyOf(clips(0, 400), 2 * clean.size())));
    byte[] more = Matrices.npy(Arrays.copyOf(clips(0, 400), 2));
    assertClips(Files.write(file, more, StandardOpenOption.APPEND), 2 * clean.size() + 2);
  }

  @Test
  void labelsAreNotGuessedForRowsThatSpanTwoAxes() throws IOException {
    Path file =
        npz(
            "a.npz",
            Map.of(
                "data",
                Matrices.npy("c8", Matrices.pairs(clips(32, 288)), 3, 4, 288),
                "label",
                Matrices.npy("f4", IntStream.range(0, ROWS).asDoubleStream().toArray(), ROWS)));
    assertThat(assertClips(file, ROWS)).contains("\"label\" is not used", "along one axis");
    assertThat(devices()).containsOnly("");
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256})
  void clipsThatAreTooShortAreNeverTakenForTones(int length) throws IOException {
    Path file = file("a.npy", Matrices.npy(clips(0, length)));
    Cli run = extract(file);
    run.refused("frame set");
    assertThat(run.err()).doesNotContain("--layout");
    extract(file, "--layout", "csi").refused("I/Q samples");
  }

  /** The fixtures' README says how the pickles were made. */
  @ParameterizedTest
  @CsvSource({"wisig.pkl, wisig, 12", "clips.pkl, samples.npz, 3"})
  void theLinesThatConvertAPickleWork(String name, String result, int frames) throws Exception {
    SharedData.require(python("import scipy") == 0, "needs python3-scipy");
    Cli run = extract(Forms.FIXTURES.resolve(name).toAbsolutePath());
    run.refused("pickled");
    assertThat(
            python(
                run.err()
                    .lines()
                    .skip(1)
                    .map(line -> line.substring("rfprint:   ".length()))
                    .collect(Collectors.joining("\n"))))
        .isZero();
    extract(folder.resolve(result)).succeeded();
    assertThat(devices()).hasSize(frames).contains("1-1", "1-2");
  }

  private int python(String script) throws InterruptedException {
    try {
      return new ProcessBuilder(
              Natives.program("/usr/bin/python3", "python3").toString(), "-c", script)
          .directory(folder.toFile())
          .redirectErrorStream(true)
          .redirectOutput(folder.resolve("python.log").toFile())
          .start()
          .waitFor();
    } catch (IOException e) {
      return -1;
    }
  }
}
