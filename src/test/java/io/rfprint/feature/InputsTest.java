package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.OwnPlugins;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.capture.Dataset;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Symbol;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a method can read beside tones. */
public class InputsTest {
  @TempDir Path folder;

  /** Gives the carrier offset, the samples' number, and that of the symbols. */
  public static class Counts implements Method {
    @Override
    public String name() {
      return "counts";
    }

    @Override
    public Set<Part> needs() {
      return Set.of();
    }

    @Override
    public Set<Input> inputs() {
      return EnumSet.allOf(Input.class);
    }

    @Override
    public List<String> valueNames() {
      return List.of("cfo_hz", "samples", "symbols");
    }

    @Override
    public double[] extract(Observation frame) {
      return new double[] {frame.cfoHz(), frame.samples().length(), frame.symbols().size()};
    }
  }

  private static List<Feature> features(Path input, AddedNoise noise, Method... methods) {
    List<Feature> all = new ArrayList<>();
    Feature.forEach(Dataset.open(input), List.of(methods), noise, all::add, Progress.SILENT);
    return all;
  }

  /** Three frames of 100 bytes, 50 kHz too high: a whole one, one with a bad FCS, and a cut one. */
  private Path recording(Rate rate) throws IOException {
    byte[] body = new byte[96];
    new Random(1).nextBytes(body);
    Samples good = new Transmitter().frame(rate, MacFrame.withFcs(body));
    Samples air = new Samples(10_450);
    air.add(good, 500);
    air.add(new Transmitter().frame(rate, Arrays.copyOf(body, 100)), 5000);
    air.add(good, 10_000);
    air.rotate(0, 2 * Math.PI * 50e3 / 20e6);
    air.scale(0.1);
    Random noise = new Random(2);
    ByteBuffer bytes = ByteBuffer.allocate(8 * air.length()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < air.length(); n++) {
      bytes
          .putFloat(air.i()[n] + 1e-5f * (float) noise.nextGaussian())
          .putFloat(air.q()[n] + 1e-5f * (float) noise.nextGaussian());
    }
    return Files.write(folder.resolve("air.cf32"), bytes.array());
  }

  @ParameterizedTest
  @EnumSource(Rate.class)
  void theSymbolsAreThoseThatWereSent(Rate rate) throws IOException {
    List<Feature> frames = features(recording(rate), null, new Counts());
    int data = (int) Math.ceil((16 + 800 + 6) / (4.0 * rate.mbps()));
    assertThat(frames)
        .extracting(frame -> frame.values()[1])
        .containsExactly(400.0 + 80 * data, 400.0 + 80 * data, 450.0);
    assertThat(frames).extracting(frame -> frame.values()[2]).containsExactly(1.0 + data, 1.0, 1.0);
    Observation whole = frames.get(0).observation();
    assertThat(whole.cfoHz()).isCloseTo(50e3, within(10.0));
    for (Symbol symbol : whole.symbols()) {
      Tones equalised = symbol.received().over(whole.tones(Part.LONG));
      for (int k : Tones.SUBCARRIERS) {
        assertThat(
                Math.hypot(
                    equalised.re(k) - symbol.sent().re(k), equalised.im(k) - symbol.sent().im(k)))
            .isLessThan(0.02);
      }
    }
  }

  /** The manual gives a reply 400 samples, a header of ten symbols, and 176 for each block. */
  @Test
  void aReplyHasItsHeadersSymbolsAndAllItsSamples() throws IOException {
    for (Feature reply :
        features(Labs.capture(Labs.SMALL + "methods: [pc, rc]", folder), null, new Counts())) {
      assertThat(reply.values()[1]).isBetween(1552.0, 1600.0);
      assertThat(reply.values()[2]).isEqualTo(11);
    }
  }

  @Test
  void addedNoiseReachesTheSamplesAndLeavesOtherMethodsAsTheyWere() throws IOException {
    Path file = recording(Rate.MBPS_6);
    List<Feature> both = features(file, new AddedNoise(10), Methods.named("raw"), new Counts());
    assertThat(both.get(2).values())
        .isEqualTo(features(file, new AddedNoise(10), Methods.named("raw")).get(1).values());
    double clean = features(file, null, new Counts()).get(0).observation().samples().power();
    assertThat(both.get(1).observation().samples().power() / clean).isCloseTo(1.1, within(0.03));
  }

  @Test
  void samplesAreReadOnlyForAMethodThatAsks() throws IOException {
    Observation frame =
        features(recording(Rate.MBPS_6), null, Methods.named("raw")).get(0).observation();
    assertThatThrownBy(frame::samples).hasMessageContaining("SAMPLES in its inputs()");
  }

  @Test
  void aSimulationAndChannelStateSayThatTheyHaveNoSamples() throws IOException {
    OwnPlugins own = OwnPlugins.of(folder, Method.class, Counts.class.getName());
    own.run("simulate", "--channel", "D", "--method", "counts").refused("tones alone", "counts");
    own.run(
            "extract",
            SharedData.path("data/cases/real-esp32.csv"),
            "--method",
            "counts",
            "--out",
            folder.resolve("f.csv"))
        .refused("counts needs I/Q samples");
  }
}
