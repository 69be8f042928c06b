package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FusionTest {
  private Path folder;
  private Path lab;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    folder = shared;
    lab =
        Labs.capture(
            Labs.SMALL.replace("  b:", "  c: {model: B205mini}\n  b:"), folder.resolve("lab"));
  }

  private JsonNode means(Object... args) throws IOException {
    return Cli.run(Stream.concat(Stream.of("evaluate", "--json"), Stream.of(args)).toArray())
        .succeeded()
        .json()
        .get("across_conditions");
  }

  @Test
  void itsValuesAreItsPartsAsEachWouldBeAlone() {
    Feature fused = Labs.features(lab, "rc+cfo:frames=3").get(0);
    assertThat(fused.values())
        .containsExactly(
            DoubleStream.concat(
                    Arrays.stream(Labs.features(lab, "rc:frames=3").get(0).values()),
                    Arrays.stream(Labs.features(lab, "cfo:frames=3").get(0).values()))
                .toArray());
    assertThat(fused.method().valueNames()).startsWith("rc.k-26").contains("cfo.cfo_hz");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npz"})
  void aFeatureFileScoresAsTheRecordingsDo(String ending) throws IOException {
    Path file = folder.resolve("fused." + ending);
    Cli.run("extract", lab, "--method", "wcr+cfo+radiometric", "--out", file).succeeded();
    JsonNode direct =
        means(lab, "--method", "wcr+cfo+radiometric", "--report", folder.resolve(ending + ".html"))
            .get(0);
    assertThat(means(file).get(0).get("eer").asDouble())
        .isCloseTo(direct.get("eer").asDouble(), within(1e-6));
    assertThat(direct.get("accuracy").asDouble()).isGreaterThan(0.95);
    assertThat(folder.resolve(ending + "-figures/fingerprint-wcr-cfo-radiometric-los.csv"))
        .content()
        .contains(",cfo.cfo_hz_at_2412_mhz,")
        .doesNotContain(",cfo.cfo_hz,");
    assertThat(direct.get("silhouette").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wcr+cfo", "trc+cfo:reference=c"})
  void aModelNamesItsDevicesInAnotherRoom(String method) throws IOException {
    Path model = folder.resolve("model.json");
    Cli.run("enroll", lab, "--train", "los", "--method", method, "--out", model).succeeded();
    List<Identifier.Decision> decisions = new ArrayList<>();
    new Identifier(Enrolled.read(model))
        .forEach(Dataset.open(lab.resolve("02-nlos")), decisions::add, Progress.SILENT);
    assertThat(decisions.stream().filter(one -> one.nearest().equals(one.label())).count())
        .isGreaterThan(decisions.size() * 9L / 10);
  }

  @Test
  void anOffsetThatHasDriftedOntoAnotherDevicesDoesNotOutvoteAClearFingerprint() {
    SplittableRandom random = new SplittableRandom(1);
    BiFunction<Integer, Integer, List<Sample>> frames =
        (device, clock) ->
            Stream.generate(() ->
                    new Sample(
                        IntStream.range(0, 54)
                            .mapToDouble(n ->
                                n >= 52
                                    ? 2000.0 * clock + random.nextGaussian()
                                    : 1
                                        + (n % 4 == device ? 0.05 : 0)
                                        + 0.02 * random.nextGaussian())
                            .toArray()))
                .limit(50)
                .toList();
    Classifier fused =
        Methods.named("wcr+cfo")
            .training()
            .train(IntStream.range(0, 4).mapToObj(n -> frames.apply(n, n)).toList());
    assertThat(
            fused.accuracy(
                FeatureSet.of(
                    IntStream.range(0, 4).mapToObj(n -> frames.apply(n, (n + 1) % 4)).toList())))
        .isGreaterThan(0.98);
  }

  @Test
  void aPartThatHasLearntTheRoomDoesNotOutvoteTheOffsetInAnother() {
    SplittableRandom random = new SplittableRandom(1);
    Function<Integer, List<Sample>> inANewPosition =
        device -> {
          double[] channel = new double[52];
          for (int delay = 1; delay <= 3; delay++) {
            double echo = random.nextDouble(0.12, 0.29);
            double phase = random.nextDouble(2 * Math.PI);
            for (int n = 0; n < channel.length; n++) {
              channel[n] += echo * Math.cos(n * delay / 8.0 + phase);
            }
          }
          return Stream.generate(() ->
                  new Sample(
                      IntStream.range(0, 54)
                          .mapToDouble(n ->
                              n >= 52
                                  ? 400.0 * device + random.nextGaussian()
                                  : 1 + channel[n] + 0.1 * random.nextGaussian())
                          .toArray()))
              .limit(100)
              .toList();
        };
    Classifier fused =
        Methods.named("raw+cfo")
            .training()
            .train(IntStream.range(0, 8).boxed().map(inANewPosition).toList());
    assertThat(
            Stream.generate(() -> IntStream.range(0, 8).boxed().map(inANewPosition).toList())
                .limit(20)
                .mapToDouble(room -> fused.accuracy(FeatureSet.of(room)))
                .average()
                .orElseThrow())
        .isGreaterThan(0.9);
  }

  @Test
  void theOffsetIsListedInHertzAndScoredAsAShareOfTheCarrier() throws IOException {
    String sweep =
        Labs.SMALL.replace("30", "10").replace("[los, nlos]", "[los]")
            + "hardware: {clock_jump: 0}\nsweep: {frequency: [2412M, 4824M]}";
    Map<String, double[]> means = new TreeMap<>();
    for (Feature feature :
        Labs.features(Labs.capture(sweep, folder.resolve("sweep")), "cfo:frames=10")) {
      means.putIfAbsent(feature.observation().condition(), feature.values());
    }
    double[] low = means.get("los frequency=2412MHz");
    double[] high = means.get("los frequency=4824MHz");
    assertThat(Math.abs(low[0])).isGreaterThan(5000);
    assertThat(high[0]).isCloseTo(2 * low[0], within(1500.0));
    assertThat(high[1]).isCloseTo(low[0], within(750.0));
  }

  @Test
  void aListedValueReachesNoClassifier() {
    Sample listed = new Sample(new double[] {1, 2, 3, 4, 5, 6, 7});
    assertThat(Methods.scored(Methods.named("radiometric")).apply(listed).values())
        .containsExactly(1, 2, 3, 4, 5, 0, 0);
    assertThat(Methods.scored(Methods.named("radiometric:evm=scored")).apply(listed).values())
        .containsExactly(1, 2, 3, 4, 5, 6, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"wcr+cfx | cfo", "cfo+cfo | twice", "rc:classifier=svm+cfo | gives no likelihood"})
  void aMistakeIsNamed(String method, String message) {
    Cli.run("evaluate", lab, "--method", method).refused(message);
  }
}
