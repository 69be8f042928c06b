package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.Signals;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddedNoiseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"5, 5, 0", "25, 25, 0", "40, 30, 1"})
  void framesAtThirtyDecibelsComeDownToTheSnrAndNeverUp(
      double asked, double expected, double noisier) throws IOException {
    Path file =
        Files.write(folder.resolve("a.cf32"), Signals.float32(Signals.traffic(200, Fir.of(1), 1)));
    AddedNoise noise = new AddedNoise(asked);
    SummaryStatistics scatter = new SummaryStatistics();
    Feature.forEach(
        Dataset.open(file),
        List.of(Methods.named("raw")),
        noise,
        feature ->
            Tones.SUBCARRIERS.forEach(
                k -> scatter.addValue(feature.observation().tones(Part.LONG).amplitude(k))),
        Progress.SILENT);
    // Two symbols halve the noise, 52 of 64 bins hold it, and half of that lies along the tone.
    assertThat(-10 * Math.log10(scatter.getVariance() / 0.01 / (0.5 * 52 / 64 * 0.5)))
        .isCloseTo(expected, within(0.4));
    assertThat(noise.noisierShare()).isEqualTo(noisier);
  }

  @Test
  void onExchangesItSaysThatOnlyAliceGetsIt() throws IOException {
    Cli run =
        Cli.run(
            "evaluate",
            Labs.capture(Labs.SMALL, folder),
            "--method",
            "rc",
            "--shrinkage",
            "0.1",
            "--add-noise",
            "-5:60:65",
            "--json");
    assertThat(run.err()).contains("at Alice only");
    assertThat(run.json().at("/added_noise/0/results/1/silhouette").asDouble()).isLessThan(0.1);
    assertThat(run.json().at("/added_noise/1/results")).isEqualTo(run.json().get("results"));
  }

  @Test
  void channelStateInformationIsRefused() {
    Cli.run(
            "evaluate",
            SharedData.path("data/nexmon-locations/dataset.csv"),
            "--method",
            "raw",
            "--add-noise",
            "10")
        .refused("only be added to I/Q samples");
  }
}
