package io.rfprint.capture.csi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.capture.CsiReport;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ToneKinds;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The standard's rotations are undone, except for the models that were enrolled with them. */
class ToneRotationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"0x0a00, ht40", "0x0b00, vht40", "0x1300, vht80", "0x1b00, vht160", "0x0c00, he40"})
  void feitCsiGivesTheChannelItself(int rate, String kind) throws IOException {
    List<Integer> subcarriers = ToneKinds.all(kind).subcarriers();
    byte[] record =
        RotatedFiles.feit(
            rate,
            subcarriers,
            k -> RotatedFiles.channel(0, k, 0).multiply(RotatedFiles.feitTurn(kind, k)));
    MeasuredTones tones = CardFiles.read(folder.resolve("a.dat"), record).reports().get(0).tones();
    assertThat(tones.re())
        .containsExactly(
            subcarriers.stream()
                .mapToDouble(k -> RotatedFiles.channel(0, k, 0).getReal())
                .toArray(),
            within(0.51));
    assertThat(tones.im())
        .containsExactly(
            subcarriers.stream()
                .mapToDouble(k -> RotatedFiles.channel(0, k, 0).getImaginary())
                .toArray(),
            within(0.51));
  }

  /** Each file has a Rayleigh channel of its own, with a delay spread of 50 ns, at 20 dB. */
  @ParameterizedTest
  @CsvSource({
    "false, 0, 0, 0.99",
    "false, 1, 1, 0.99",
    "true, 0, 0, 0.99",
    "false, 0, 1, 0.9",
    "false, 1, 0, 0.9",
    "true, 0, -1, 0.9"
  })
  void anotherToolsTurnIsAsExpectedUnlessItsReportsDisagree(
      boolean grouped, int expected, int quarters, double least) {
    ToneSet set = grouped ? ToneKinds.GROUPED.get(1) : ToneKinds.all("ht40");
    Random random = new Random(1);
    int files = 300;
    int right = 0;
    for (int file = 0; file < files; file++) {
      Complex turn =
          List.of(Complex.ONE, Complex.I, Complex.I.negate()).get(Math.floorMod(quarters, 3));
      Complex[] channel = rayleigh(set, random);
      ToneRotation rotation = new ToneRotation(Map.of(), expected, note -> {});
      boolean undone = false;
      for (int frame = 0; frame < 5; frame++) {
        Complex[] heard =
            Stream.of(channel)
                .map(h ->
                    h.add(new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.07)))
                .toArray(Complex[]::new);
        IntFunction<Complex> stored =
            n -> 2 * n >= heard.length ? heard[n].multiply(turn) : heard[n];
        MeasuredTones tones =
            CardMatrix.tones(
                set, n -> stored.apply(n).getReal(), n -> stored.apply(n).getImaginary());
        undone =
            Arrays.equals(
                rotation.undo(new CsiReport(frame, null, 0, 0, null, tones)).tones().re(),
                Stream.of(heard).mapToDouble(Complex::getReal).toArray());
      }
      right += undone ? 1 : 0;
    }
    assertThat((double) right / files).isGreaterThanOrEqualTo(least);
  }

  /** The first frame's score, and the number of frames named right, are the release's own. */
  @ParameterizedTest
  @CsvSource({
    "b0f6e5f, older, 14.1807, 298",
    "ef52da8, older, 14.1807, 298",
    "ef52da8, feit, 13.3406, 284",
    "ef52da8, status, 14.8028, 296"
  })
  void aReleasesModelDecidesAsItDid(String release, String tool, double score, int right)
      throws IOException {
    Path manifest = RotatedFiles.dataset(folder, tool, 2);
    Path model = Path.of("src/test/fixtures/model-csi", release + "-" + tool + ".json");
    List<Identifier.Decision> decisions = new ArrayList<>();
    new Identifier(Enrolled.read(model))
        .forEach(Dataset.open(manifest), decisions::add, Progress.SILENT);
    assertThat(decisions.get(0).score()).isCloseTo(score, within(1e-3));
    assertThat(decisions.stream().filter(one -> one.label().equals(one.device()))).hasSize(right);
    assertThat(named(Cli.run("identify", model, manifest, "--json"))).isEqualTo(right);

    // Read with the corrections, the same frames would not fit it.
    Cli later =
        Cli.run(
            "identify",
            Files.writeString(
                folder.resolve("later.json"), Files.readString(model).replace("0.1.0", "0.2.0")),
            manifest,
            "--json");
    assertThat(later.status() == 0 ? named(later) : 0).isLessThan(right);
  }

  private static long named(Cli run) throws IOException {
    return StreamSupport.stream(run.json().get("frames").spliterator(), false)
        .filter(one -> one.get("label").equals(one.get("device")))
        .count();
  }

  private static Complex[] rayleigh(ToneSet set, Random random) {
    Complex[] channel = new Complex[set.size()];
    Arrays.fill(channel, Complex.ZERO);
    for (int path = 0; path < 8; path++) {
      double step = -2 * Math.PI * 312_500 * (150e-9 - 50e-9 * Math.log(1 - random.nextDouble()));
      Complex gain = new Complex(random.nextGaussian(), random.nextGaussian()).divide(4);
      Arrays.setAll(
          channel,
          n ->
              channel[n].add(gain.multiply(new Complex(0, step * set.subcarriers().get(n)).exp())));
    }
    return channel;
  }
}
