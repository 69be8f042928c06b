package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A guess is taken only if it proves itself, and a refusal names only causes that were seen. */
class GuessesTest extends Comparison {
  private static final Samples OTHER = Signals.traffic(4, Fir.of(0.5f, -0.4f, 0.3f), 2);

  private static Samples interleaved(Samples... antennas) {
    Samples all = new Samples(antennas.length * antennas[0].length());
    for (int n = 0; n < all.length(); n++) {
      antennas[n % antennas.length].copyTo(n / antennas.length, all, n, 1);
    }
    return all;
  }

  private static Samples turned(Samples samples, double radians) {
    Samples copy = samples.slice(0, samples.length());
    copy.rotate(radians, 0);
    return copy;
  }

  /** At {@code megahertz} MS/s, {@code offset} MHz from the centre. */
  private static Samples placed(Samples samples, double megahertz, double offset) {
    Samples wide = Forms.resampled(samples, megahertz / 20);
    wide.rotate(0, 2 * Math.PI * offset / megahertz);
    return wide;
  }

  private Path sigmf(Samples samples, double rateHz, double centreHz) throws IOException {
    return Forms.sigmf(
        folder,
        "{'global': {'core:datatype': 'cf32_le', 'core:sample_rate': "
            + rateHz
            + "}, 'captures': [{'core:sample_start': 0, 'core:frequency': "
            + centreHz
            + "}]}",
        Signals.float32(samples));
  }

  @Test
  void theBestOfBadReadingsIsRefusedWithItsFlags() throws IOException {
    Path file = file("a.dat", Signals.int16(Forms.resampled(Forms.CLEAN, 25.15 / 20)));
    extract(file).refused("--format ci16_le --rate 25e6", "0 of 4 frames clean");
    assertThat(rows(extract(file, "--format", "ci16_le", "--rate", "25e6"))).hasSize(4);
    assertClean(file, 25.15 / 20, 0.05, "--rate", "25.15e6");
  }

  @Test
  void noisyFramesAndBarePreamblesStillProveAGuess() throws IOException {
    Samples noisy = Signals.noise(8000, 0.005, 3);
    noisy.add(Forms.CLEAN, 0);
    assertThat(rows(extract(file("a.dat", Signals.float32(Forms.resampled(noisy, 1.25))))))
        .hasSize(4);
    Samples bare = Signals.noise(4000, 1e-3, 4);
    IntStream.range(0, 4).forEach(n -> bare.add(Signals.frame().slice(0, 320), 100 + 900L * n));
    assertThat(rows(extract(file("b.dat", Signals.float32(bare))))).hasSize(4);
  }

  /** A quarter turn between the antennas makes a blend of twice the size look perfect. */
  @ParameterizedTest
  @CsvSource({
    "a.sc16, ci16_le, 0",
    "a.dat, ci16_le, 90",
    "a.dat, ci16_le, -90",
    "a.dat, cf32_le, 180"
  })
  void interleavedAntennasAreNeverBlended(String name, String type, double degrees)
      throws IOException {
    Path file =
        file(
            name,
            Forms.encode(
                interleaved(Forms.CLEAN, turned(Forms.CLEAN, Math.toRadians(degrees))), type));
    extract(file).refused("2 antennas", type, "--channel");
    assertClean(file, 1, 0.01, "--channel", "0");
  }

  @Test
  void theChannelIsObeyedWithFormatAndRate() throws IOException {
    Path file = file("a.bin", Signals.int16(interleaved(OTHER, Forms.CLEAN)));
    extract(file, "--format", "ci16_le", "--rate", "20e6").refused("2 antennas");
    assertClean(file, 1, 0.01, "--format", "ci16_le", "--rate", "20e6", "--channel", "1");
    assertLike(
        file("b.cs16", Signals.int16(OTHER)),
        file,
        1,
        0.01,
        "--format",
        "ci16_le",
        "--rate",
        "20e6",
        "--channel",
        "0");
    extract(file, "--format", "ci16_le", "--channel", "2").refused("has 2 channels");
    extract(folder.resolve("b.cs16"), "--format", "ci16_le", "--channel", "1")
        .refused("has 1 channel");
  }

  @Test
  void fourAntennasAndOneAtTwiceTheRate() throws IOException {
    assertClean(
        file(
            "a.cs16",
            Signals.int16(interleaved(OTHER, turned(OTHER, 2), Forms.CLEAN, turned(OTHER, 4)))),
        1,
        0.01,
        "--format",
        "ci16_le",
        "--channel",
        "2");
    assertClean(
        file("b.cs16", Signals.int16(Forms.resampled(Forms.CLEAN, 2))), 2, 0.05, "--channel", "0");
  }

  @Test
  void metadataThatOmitsTheSecondAntennaIsRefused() throws IOException {
    extract(sigmf(interleaved(OTHER, Forms.CLEAN), 20e6, 2437e6)).refused("several antennas");
  }

  @Test
  void aSecondChannelIsNamedWithTheOffsetThatReadsIt() throws IOException {
    Samples air = placed(OTHER, 50, -12.5);
    air.scale(5);
    air.add(placed(Forms.CLEAN.slice(0, 4000), 50, 12.5), 1000);
    Path file = sigmf(air, 50e6, 2449.5e6);
    assertThat(extract(file).succeeded().err())
        .contains("also holds frames on channel 11 at 2462 MHz, which --offset=12.5e6 reads")
        .doesNotContain("wide");
    assertThat(rows(extract(file, "--offset=12.5e6")).get(0)[0]).isBetween(2247.0, 2253.0);
  }

  @Test
  void wideFramesAreReadByOneHalf() throws IOException {
    Samples air = placed(Forms.CLEAN, 40, -10);
    air.add(turned(placed(Forms.CLEAN, 40, 10), Math.PI / 2), 0);
    assertThat(assertClean(sigmf(air, 40e6, 5190e6), 2, 0.1))
        .contains("40 MHz wide", "one half")
        .doesNotContain("also holds");
  }

  @ParameterizedTest
  @CsvSource({
    "a.dat, '\u0089PNG\r\n', PNG picture",
    "a.npy, %PDF-1.7 1 0 obj, PDF",
    "a, '\u007fELF\u0002', program",
    "a.bin, 'PK\u0003\u0004\u0014', zip",
    "a.json, '{\"a\": 1}', JSON",
    "a.md, 'Words, and more of them.', text",
    "a.dat, '', look random",
    "a.wav, '', look random"
  })
  void anUnrelatedFileIsCalledWhatItIs(String name, String start, String seen) throws IOException {
    byte[] bytes = new byte[seen.equals("text") ? start.length() : 4096];
    new SplittableRandom(1).nextBytes(bytes);
    bytes[5] = 0;
    System.arraycopy(start.getBytes(StandardCharsets.ISO_8859_1), 0, bytes, 0, start.length());
    Cli run = extract(file(name, bytes));
    run.refused(seen);
    assertThat(run.err()).doesNotContain("WiSig", "damage", "MHz", "cut short");
  }

  @Test
  void recordingsOfOtherThingsSayWhatTheyHold() throws IOException {
    extract(SharedData.path("data/sigmf/sigmf_logo.sigmf-meta")).refused("real samples");
    Cli tiny = extract(file("a.cs16", Signals.int16(Signals.noise(100, 0.01, 1))));
    tiny.refused("100 samples");
    assertThat(tiny.err()).doesNotContain("WiSig");
    extract(sigmf(Signals.noise(4000, 0.01, 1), 48e3, 0)).refused("48000 samples a second");
  }
}
