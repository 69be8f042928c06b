package io.rfprint.capture;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Signals;
import io.rfprint.dsp.Samples;
import io.rfprint.dsp.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other rates, offsets and impairments give the clean signal's frames and features. */
class SignalFormsTest extends Comparison {
  @ParameterizedTest
  @CsvSource({"25, 0", "30.72, 0", "40, 0", "40, -10", "100, 25"})
  void otherRatesAndChannelsOffCentreAreFoundOrTold(double megahertz, double offset)
      throws IOException {
    Samples wide = Forms.resampled(Forms.CLEAN, megahertz / 20);
    wide.rotate(0, 2 * Math.PI * offset / megahertz);
    Path file = file("a.cf32", Signals.float32(wide));
    assertThat(assertClean(file, megahertz / 20, 0.05)).contains("(--rate)");
    assertThat(
            assertClean(
                file, megahertz / 20, 0.05, "--rate", megahertz + "M", "--offset", offset + "M"))
        .isEmpty();
  }

  @Test
  void aTenMegahertzChannelInAWiderRecording() throws IOException {
    assertThat(
            assertClean(
                file("a.cf32", Signals.float32(Forms.resampled(Forms.CLEAN, 2))),
                2,
                0.05,
                "--rate",
                "20e6"))
        .contains("10 MHz channel");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"swapped", "tiny", "huge", "zeros", "nan", "clipped", "dc", "tone", "offset"})
  void impairedSignals(String what) throws IOException {
    Samples samples = Forms.CLEAN.slice(0, 8000);
    switch (what) {
      case "swapped" -> samples = new Samples(samples.q(), samples.i());
      case "tiny" -> samples.scale(1e-6);
      case "huge" -> samples.scale(327_670);
      case "zeros" -> samples.clear(0, 490);
      case "nan" -> samples.i()[2100] = Float.NaN;
      case "clipped" -> samples = Signals.clipped(samples, 0.17f);
      case "dc" -> samples.add(Forms.tone(8000, 0.1, 0), 0);
      case "tone" -> samples.add(Forms.tone(8000, 0.1, 2.345e6), 0);
      default -> samples.rotate(0, 2 * Math.PI * -500e3 / 20e6);
    }
    assertClean(
        file("a.cf32", Signals.float32(samples)),
        1,
        Set.of("clipped", "tone").contains(what) ? 0.4 : what.equals("offset") ? NEAR_DC : 0.03);
  }

  @Test
  void theLinesOfARepeatedFrameAreNotTakenForTones() throws IOException {
    Samples repeated = Signals.noise(1 << 14, 1e-3, 1);
    IntStream.range(0, 16).forEach(n -> repeated.add(Signals.frame(), 1024L * n + 64));
    assertThat(extract(file("a.cf32", Signals.float32(repeated))).succeeded().err()).isEmpty();
    repeated.add(Forms.tone(1 << 14, 1, 2.345e6), 0);
    assertThat(extract(file("a.cf32", Signals.float32(repeated))).succeeded().err())
        .containsOnlyOnce("steady tone")
        .containsPattern("2\\.3[45] MHz");
  }

  @Test
  void preamblesBackToBackKeepEverySubcarrier() throws IOException {
    Samples air = Signals.noise(1 << 14, 1e-3, 1);
    IntStream.range(0, 41).forEach(n -> air.add(Signals.frame().slice(0, 400), 35 + 400L * n));
    assertThat(new Spectrum(List.of(air)).tones()).as("they look like a tone").isNotEmpty();
    assertThat(extract(file("a.cf32", Signals.float32(air))).succeeded().err()).isEmpty();
  }

  @Test
  void clipsThatEndBeforeTheLongSymbolsSaySo() throws IOException {
    Path clips =
        Forms.sigmf(
            folder,
            "{'global': {'core:datatype': 'cf32_le', 'core:sample_rate': 25e6}, 'captures':"
                + " [{'core:sample_start': 256}]}",
            Signals.float32(Forms.resampled(Signals.frame(), 1.25).slice(0, 512)));
    extract(clips).refused("256 samples", "end before the long symbols");
  }
}
