package io.rfprint.radio.gnuradio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.FailureException;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.Progress;
import io.rfprint.Signals;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Resampler;
import io.rfprint.dsp.Samples;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Protocol;
import io.rfprint.radio.emulated.Channel;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Multipath;
import io.rfprint.radio.emulated.Profile;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GnuRadioIT {
  @TempDir Path folder;

  @BeforeEach
  void needsTheShim() throws IOException {
    Natives.require("librfprint-gnuradio.so");
  }

  private static Samples through(Block block, Samples samples) {
    try (Flowgraph graph = new Flowgraph()) {
      Flowgraph.Input in = graph.input();
      Flowgraph.Output out = graph.output();
      graph.connect(in, graph.add(block), out).start();
      in.write(samples);
      in.finish();
      return out.readAll();
    }
  }

  @Test
  void samplesStreamThroughBlocks() {
    Samples noise = Signals.noise(100_000, 1, 1);
    Samples halved = through(Block.gain(0.5), noise);
    noise.scale(0.5);
    assertThat(halved.i()).isEqualTo(noise.i());
    assertThat(halved.q()).isEqualTo(noise.q());

    Samples impulse = new Samples(new float[] {1, 0, 0, 0}, new float[4]);
    assertThat(through(Block.delay(2), impulse).i()).startsWith(0, 0, 1, 0);
    assertThat(
            through(
                    Block.filter(new Fir(new Samples(new float[] {1, 2}, new float[] {0, 3}))),
                    impulse)
                .q())
        .containsExactly(0, 3, 0, 0);
  }

  @Test
  void sourcesAreCombinedAndWrittenToAFile() throws IOException {
    Path file = folder.resolve("tone.cf32");
    try (Flowgraph graph = new Flowgraph()) {
      Flowgraph.Node product = graph.add(Block.multiply());
      Flowgraph.Node sum = graph.add(Block.add());
      graph
          .connect(
              graph.add(Block.tone(0.1, 2)),
              product,
              sum,
              graph.add(Block.head(50_000)),
              graph.add(Block.fileSink(file)))
          .connect(graph.add(Block.tone(-0.1, 1.5)), 0, product, 1)
          .connect(graph.add(Block.noise(1, 7)), 0, sum, 1)
          .run();
    }
    try (Flowgraph graph = new Flowgraph()) {
      Flowgraph.Output out = graph.output();
      graph.connect(graph.add(Block.fileSource(file)), out).start();
      Samples samples = out.readAll();
      assertThat(samples.length()).isEqualTo(50_000);
      assertThat(
              IntStream.range(0, 50_000).mapToDouble(n -> samples.i()[n]).average().orElseThrow())
          .isCloseTo(3, within(0.02));
      assertThat(samples.power()).isCloseTo(9 + 1, within(0.1));
    }
  }

  @Test
  void gnuRadiosErrorsBecomeMessages() {
    try (Flowgraph graph = new Flowgraph()) {
      assertThatThrownBy(() -> graph.add(Block.fileSource(folder.resolve("absent"))))
          .isInstanceOf(FailureException.class);
      graph.connect(graph.input(), graph.add(Block.gain(1)));
      assertThatThrownBy(graph::start)
          .isInstanceOf(FailureException.class)
          .hasMessageContaining("insufficient connected output");
    }
  }

  @Test
  void theReceiverMeasuresWhatGnuRadiosChannelAndResamplerDid() {
    Fir filter = Fir.of(1, 0.4f, -0.2f);
    Samples sent = Signals.frame().slice(-500, 3000);
    Frame frame =
        Signals.frames(through(Block.channel(filter, 100e3 / 20e6, 1e-3, 1), sent).stream()).get(0);
    assertThat(frame.cfoHz()).isCloseTo(100e3, within(200.0));
    assertThat(frame.start()).isEqualTo(500 - 3);
    assertThat(Tones.SUBCARRIERS.stream().mapToDouble(frame.longTones()::amplitude).toArray())
        .containsExactly(Signals.amplitudes(filter), within(0.02));

    Receiver receiver =
        new Receiver(new Resampler(through(Block.resampler(5, 4), sent).stream(), 25e6, 20e6));
    assertThat(MacFrame.fcsOk(receiver.payload(receiver.next().signal()))).isTrue();
  }

  @Test
  void itsChannelsAndOursHaveTheSameStatistics() {
    Environment room = Environment.office("room", false);
    // Theory: unit power, and tones 2.5 MHz apart correlate as the profile's transform there says.
    Complex expected = Complex.ZERO;
    for (Profile.Tap tap : Profile.D.taps(false)) {
      expected =
          expected.add(
              new Complex(0, -2 * Math.PI * 2.5e6 * tap.delaySeconds())
                  .exp()
                  .multiply(tap.scattered()));
    }
    Samples impulse = new Samples(new float[] {1}, new float[1]);
    for (Channel.Family family : List.<Channel.Family>of(GnuRadio.channels(), Multipath::new)) {
      SplittableRandom seeds = new SplittableRandom(1);
      int draws = 600;
      double power = 0;
      Complex correlation = Complex.ZERO;
      for (int draw = 0; draw < draws; draw++) {
        Samples response = family.draw(room, 2412e6, seeds.nextLong()).carry(impulse, 0, 0);
        Complex centre = transform(response, 0);
        power += centre.abs() * centre.abs() / draws;
        correlation =
            correlation.add(transform(response, 0.125).multiply(centre.conjugate()).divide(draws));
      }
      assertThat(power).isCloseTo(1, within(0.15));
      assertThat(correlation.divide(power).subtract(expected).abs()).isLessThan(0.08);
    }
  }

  private static Complex transform(Samples response, double frequency) {
    Complex sum = Complex.ZERO;
    for (int n = 0; n < response.length(); n++) {
      sum =
          sum.add(
              new Complex(0, -2 * Math.PI * frequency * (n - Channel.LEAD))
                  .exp()
                  .multiply(new Complex(response.i()[n], response.q()[n])));
    }
    return sum;
  }

  @Test
  void rcFindsTheSameFingerprintInGnuRadiosAirAsInOurs() throws IOException {
    Labs.capture(
        Labs.SMALL.replace(
            "[los, nlos]", "{ours: {}, theirs: {air: gnuradio, line_of_sight: false}}"),
        folder);
    Evaluation scores = Evaluation.of(Dataset.open(folder), Labs.withShrinkage(), Progress.SILENT);
    assertThat(Labs.across(scores, "rc").accuracy()).isGreaterThan(0.95);
    assertThat(Labs.across(scores, "raw").silhouette())
        .isLessThan(Labs.across(scores, "rc").silhouette() - 0.2);
  }

  @Test
  void aCampaignRunsOnGrUhdsSourceAndSink() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"), Labs.SMALL + "driver: gnuradio\nvirtual: true");
    Cli run = Launcher.run(folder, "run", file, "--out", "out", "--json");
    assertThat(run.json().findValuesAsText("done")).containsExactly("30", "30", "30", "30");
    assertThat(folder.resolve("out/01-los/condition.json")).content().contains("GNU Radio 3.");
    Protocol protocol = Labs.withShrinkage();
    Evaluation through =
        Evaluation.of(Dataset.open(folder.resolve("out")), protocol, Progress.SILENT);
    Evaluation direct =
        Evaluation.of(
            Dataset.open(Labs.capture(Labs.SMALL, folder.resolve("direct"))),
            protocol,
            Progress.SILENT);
    assertThat(Labs.across(through, "rc").silhouette())
        .isCloseTo(Labs.across(direct, "rc").silhouette(), within(0.05));
  }
}
