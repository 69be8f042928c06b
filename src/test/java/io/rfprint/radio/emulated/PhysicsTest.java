package io.rfprint.radio.emulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.rfprint.Signals;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Tones;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The emulated lab's models against their textbook statistics. */
class PhysicsTest {
  private static final RadioSetup SENDER = new RadioSetup("a", Model.B210, 2412e6);

  static FrontEnd frontEnd(long seed, RadioSetup setup, Hardware hardware) {
    Air air = new Air(seed, Environment.office("room", true));
    air.install(setup.name(), setup.model(), hardware);
    return air.frontEnd(setup, false);
  }

  private static FrontEnd only(Map<Impairment, Double> impairments) {
    return frontEnd(1, SENDER, new Hardware("a", true, impairments));
  }

  private static Samples tone(double amplitude, int bin) {
    Samples tone = new Samples(4096);
    Arrays.fill(tone.i(), (float) amplitude);
    tone.rotate(0, 2 * Math.PI * bin / 64);
    return tone;
  }

  private static Complex bin(Samples samples, int bin) {
    Complex sum = Complex.ZERO;
    for (int n = 1024; n < 3072; n++) {
      sum =
          sum.add(
              new Complex(samples.i()[n], samples.q()[n])
                  .multiply(new Complex(0, -2 * Math.PI * bin * n / 64).exp()));
    }
    return sum.divide(2048);
  }

  @ParameterizedTest
  @CsvSource({"B, 15.6", "C, 33.4", "D, 50.2", "E, 99.0"})
  void profilesHaveTheirPublishedDelaySpread(Profile profile, double nanoseconds) {
    List<Profile.Tap> taps = profile.taps(false);
    double mean = taps.stream().mapToDouble(t -> t.scattered() * t.delaySeconds()).sum();
    double square =
        taps.stream().mapToDouble(t -> t.scattered() * Math.pow(t.delaySeconds(), 2)).sum();
    assertThat(1e9 * Math.sqrt(square - mean * mean)).isCloseTo(nanoseconds, within(0.1));
  }

  @Test
  void channelsAreRayleighWithUnitPowerAndAgeLikeClarkesModel() {
    Environment room = new Environment("room", Profile.D, false, 0, null, 1, 3);
    int draws = 1500;
    double power = 0;
    double faded = 0;
    double correlation = 0;
    for (int seed = 0; seed < draws; seed++) {
      Channel channel = new Multipath(room, 2.4e9, seed);
      Complex now = gain(channel, 0);
      power += now.abs() * now.abs() / draws;
      faded += now.abs() * now.abs() < 0.1 ? 1.0 / draws : 0;
      correlation +=
          gain(channel, 1 / (2 * Math.PI * 3)).multiply(now.conjugate()).getReal() / draws;
    }
    assertThat(power).isCloseTo(1, within(0.08));
    assertThat(faded).isCloseTo(1 - Math.exp(-0.1), within(0.025));
    assertThat(correlation / power).as("J0(1)").isCloseTo(0.7652, within(0.035));
  }

  private static Complex gain(Channel channel, double seconds) {
    Samples out = channel.carry(tone(1, 5).slice(0, 128), seconds, 0.3);
    return new Complex(out.i()[80], out.q()[80]);
  }

  @Test
  void aSecondAntennaHasAChannelOfItsOwn() {
    Air air = new Air(1, Environment.office("room", false));
    Radio sender = air.radio(SENDER, Hardware.usual("a"));
    RadioSetup setup = new RadioSetup("b", Model.B210, 2412e6);
    long now = air.radio(setup, Hardware.usual("b")).now();
    Samples frame = Signals.frame();
    frame.scale(Radio.FRAME_AMPLITUDE);
    sender.transmit(sender.now() + 30_000, frame);
    List<double[]> responses = new ArrayList<>();
    for (boolean second : List.of(false, true)) {
      Tones tones =
          Signals.frames(air.receive(air.frontEnd(setup, second), now + 29_000, 4000).stream())
              .get(0)
              .longTones();
      responses.add(Tones.SUBCARRIERS.stream().mapToDouble(tones::amplitude).toArray());
    }
    assertThat(new PearsonsCorrelation().correlation(responses.get(0), responses.get(1)))
        .isLessThan(0.8);
  }

  @Test
  void iqImbalanceLeavesTheTextbookImage() {
    Samples sent =
        only(Map.of(Impairment.IQ_GAIN, 1.0, Impairment.IQ_PHASE, 5.0)).send(tone(0.18, 5), 0);
    double g = Math.pow(10, 1 / 20.0);
    double cross = 2 * g * Math.cos(Math.toRadians(5));
    assertThat(Math.pow(bin(sent, -5).abs() / bin(sent, 5).abs(), 2))
        .isCloseTo((1 + g * g - cross) / (1 + g * g + cross), withinPercentage(1));
  }

  @Test
  void dcOffsetAndDroopHaveTheirLevels() {
    Samples sent =
        only(Map.of(Impairment.DC_OFFSET, -30.0, Impairment.DROOP, 2.0)).send(tone(0.18, 26), 0);
    assertThat(20 * Math.log10(bin(sent, 0).abs())).isCloseTo(-8 - 30, within(0.02));
    assertThat(20 * Math.log10(bin(sent, 26).abs())).isCloseTo(-8 - 2, within(0.02));
  }

  @Test
  void atSaturationTheAmplifierLosesTheSixthRootOfTwo() {
    Samples sent = only(Map.of(Impairment.BACKOFF, 0.0)).send(tone(0.18, 5), 0);
    assertThat(bin(sent, 5).abs())
        .isCloseTo(Math.pow(10, -8 / 20.0) / Math.pow(2, 1 / 6.0), withinPercentage(0.1));
  }

  @Test
  void phaseNoiseHasItsRmsValue() {
    Samples steady = new Samples(200_000);
    Arrays.fill(steady.i(), 1);
    only(Map.of(Impairment.PHASE_NOISE, 2.0)).oscillator().jitter(steady, 0);
    double square =
        IntStream.range(0, steady.length())
            .mapToDouble(n -> Math.pow(Math.atan2(steady.q()[n], steady.i()[n]), 2))
            .average()
            .orElseThrow();
    assertThat(Math.toDegrees(Math.sqrt(square))).isCloseTo(2, withinPercentage(4));
  }

  @Test
  void aCableGivesTheLinkBudgetsSnr(@TempDir Path folder) throws IOException {
    String cable =
        """
        exchanges: 100
        radios:
          alice: {model: B210, hardware: {ideal: true}}
          device: {model: N210, tx_gain: 12 dB, hardware: {ideal: true, clock: 20 ppm}}
        conditions:
          cable: {channel: flat, path_loss: 60 dB}
        """;
    LinkStatus link = Campaign.parse(cable, "cable.yaml").run(folder).links().get(0);
    // −8 dBm, 3 dB less gain and 60 dB of loss, against −93 dBm of noise.
    assertThat(link.snrDb()).isCloseTo(22, within(0.3));
    assertThat(link.failed()).isEmpty();
  }
}
