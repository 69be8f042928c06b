package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadiometricTest {
  private static final Method METHOD = Methods.named("radiometric");

  @TempDir Path folder;

  private static double[] measure(Samples air) {
    Receiver receiver = new Receiver(air.stream());
    Frame frame = receiver.next();
    return METHOD.extract(
        new Observation(Path.of("x"), 0, null, null, null, 0, Map.of())
            .with(Waveform.read(frame, receiver, METHOD.inputs(), IntStream.empty())));
  }

  private static Samples frame(SplittableRandom random) {
    byte[] bytes = new byte[1000];
    random.nextBytes(bytes);
    return new Transmitter().frame(Rate.MBPS_24, MacFrame.withFcs(bytes));
  }

  private static void change(Samples samples, BiFunction<Integer, Complex, Complex> change) {
    for (int n = 0; n < samples.length(); n++) {
      Complex value = change.apply(n, new Complex(samples.i()[n], samples.q()[n]));
      samples.i()[n] = (float) value.getReal();
      samples.q()[n] = (float) value.getImaginary();
    }
  }

  /** The receiver's image and DC are larger than the sender's. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void eachValueIsWhatWasPutInWhateverTheChannelAndTheReceiver(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Complex image = new Complex(random.nextDouble(-0.02, 0.02), random.nextDouble(-0.02, 0.02));
    double leakageDb = random.nextDouble(-38, -28);
    double cubic = random.nextDouble(-0.015, 0);
    double settling = random.nextDouble(0.1);
    Samples sent = frame(random);
    change(
        sent,
        (n, x) ->
            x.multiply(1 + cubic * Math.pow(x.abs(), 2))
                .add(x.conjugate().multiply(image))
                .add(Math.pow(10, leakageDb / 20))
                .multiply(1 - settling * Math.exp(-n / 60.0)));
    Samples echoes = new Samples(5);
    change(
        echoes,
        (n, zero) ->
            n == 0
                ? Complex.ONE
                : new Complex(random.nextGaussian(), random.nextGaussian()).multiply(0.15));
    Samples air = new Fir(echoes).apply(sent).slice(-300, sent.length() + 600);
    air.rotate(seed, 2 * Math.PI * (seed % 2 * 2 - 1) * random.nextDouble(5e3, 80e3) / 20e6);
    change(
        air,
        (n, y) ->
            y.add(y.conjugate().multiply(new Complex(0.025, -0.02)))
                .add(
                    new Complex(
                        0.05 + 0.002 * random.nextGaussian(), 0.03 + 0.002 * random.nextGaussian()))
                .multiply(0.05));
    double[] values = measure(air);
    assertThat(values[0]).isCloseTo(image.getReal(), within(0.001));
    assertThat(values[1]).isCloseTo(image.getImaginary(), within(0.001));
    assertThat(values[2]).isCloseTo(leakageDb, within(1.0));
    assertThat(values[3]).isCloseTo(cubic, within(0.001));
    assertThat(values[4]).isCloseTo(settling, within(0.005));
    // 1,004 bytes at 96 bits a symbol.
    assertThat(values[6]).isEqualTo(84);
  }

  @Test
  void theErrorVectorMagnitudeIsTheNoiseOnTheUsedTones() {
    SplittableRandom random = new SplittableRandom(1);
    Samples sent = frame(random);
    Samples air = sent.slice(-300, sent.length() + 600);
    double deviation = Math.sqrt(0.001 / 2);
    change(
        air,
        (n, y) ->
            y.add(
                new Complex(deviation * random.nextGaussian(), deviation * random.nextGaussian())));
    assertThat(measure(air)[5]).isCloseTo(-30 + 10 * Math.log10(52.0 / 64), within(0.4));
  }

  @Test
  void theImagesOfRealFramesAreTheReferences() throws IOException {
    Map<String, List<Feature>> files = new HashMap<>();
    List<Double> errors = new ArrayList<>();
    for (String[] row : SharedData.rows("reference/radiometric.csv")) {
      if (Integer.parseInt(row[4]) >= 8) {
        double[] own =
            files
                .computeIfAbsent(
                    row[0],
                    file -> Labs.features(SharedData.path("data/openofdm/" + file), "radiometric"))
                .stream()
                .min(
                    Comparator.comparingLong(
                        frame -> Math.abs(frame.observation().start() - Long.parseLong(row[1]))))
                .orElseThrow()
                .values();
        errors.add(
            Math.hypot(own[0] - Double.parseDouble(row[5]), own[1] - Double.parseDouble(row[6])));
      }
    }
    Collections.sort(errors);
    System.out.printf(
        Locale.ROOT,
        "median error of %d images: %.5f%n",
        errors.size(),
        errors.get(errors.size() / 2));
    assertThat(errors.get(errors.size() / 2)).isLessThan(0.001);
  }

  @Test
  void aPassiveCampaignKeepsPayloadsOnlyIfAskedAndTheMethodSaysWhatItHad() throws IOException {
    String passive =
        "frames: 5\n"
            + "radios: {alice: {model: B210}}\n"
            + "conditions: [los]\n"
            + "stations: {s: {mac: '02:00:00:00:00:01'}}\n";
    Path clips = Labs.capture(passive, folder.resolve("clips"));
    assertThat(
            Cli.run("extract", clips, "--method", "radiometric", "--out", folder.resolve("a.csv"))
                .succeeded()
                .err())
        .contains("5 frames are measured on their preamble and SIGNAL alone", "whole_frames: true");
    Path file = Files.writeString(folder.resolve("whole.yaml"), passive + "whole_frames: true");
    assertThat(Cli.run("run", file, "--out", folder.resolve("whole")).succeeded().err())
        .contains("other people's");
    assertThat(Labs.features(folder.resolve("whole"), "radiometric"))
        .hasSize(5)
        .allMatch(frame -> frame.values()[6] >= 2);
  }
}
