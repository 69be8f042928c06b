package io.rfprint.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.OwnPlugins;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Enrolled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in learners, and a user's own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public class LearnersTest {
  private Path folder;
  private Path lab;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    folder = shared;
    lab = Labs.capture(Labs.SMALL, folder.resolve("lab"));
  }

  @Test
  void aForestTrainsOnTwoFramesOfEachDevice() {
    FeatureSet few =
        FeatureSet.ofValues(
            IntStream.range(0, 4)
                .mapToObj(n -> List.of(new double[] {n, -n}, new double[] {n + 0.1, -n}))
                .toList());
    assertThat(Training.DEFAULT.withLearner("forest").fit(few).accuracy(few)).isOne();
  }

  /** The nearest mean, with a mistake of the user's choice. */
  public record Faulty(String fault) implements ScoringLearner {
    public Faulty() {
      this("none");
    }

    @Override
    public String name() {
      return "faulty";
    }

    @Override
    public List<String> settings() {
      return List.of("fault");
    }

    @Override
    public Faulty with(String setting, String value) {
      return new Faulty(value);
    }

    @Override
    public ScoringClassifier fit(FeatureSet features) {
      return switch (fault) {
        case "null" -> null;
        case "throw" -> throw new ArithmeticException("oops");
        default -> restore(features.moments().means());
      };
    }

    @Override
    public ScoringClassifier restore(double[][] means) {
      return new ScoringClassifier() {
        @Override
        public double[] likeness(Sample sample) {
          double[] scores =
              Arrays.stream(means)
                  .mapToDouble(mean -> -MathArrays.distance(mean, sample.values()))
                  .toArray();
          scores[scores.length - 1] += fault.equals("nan") ? Double.NaN : 0;
          return Arrays.copyOf(scores, scores.length + (fault.equals("length") ? 1 : 0));
        }

        @Override
        public double[][] state() {
          return fault.equals("forget") ? new double[means.length][means[0].length] : means;
        }
      };
    }
  }

  private OwnPlugins plugins() throws IOException {
    return OwnPlugins.of(folder, Learner.class, Faulty.class.getName());
  }

  /** Three rings around one centre, which no straight line parts. */
  private static FeatureSet rings(long seed, double blur) {
    Random random = new Random(seed);
    return FeatureSet.ofValues(
        DoubleStream.of(1, 3, 5)
            .mapToObj(radius ->
                random
                    .doubles(150, 0, 2 * Math.PI)
                    .mapToObj(angle ->
                        new double[] {
                          radius * Math.cos(angle) + blur * random.nextGaussian(),
                          radius * Math.sin(angle) + blur * random.nextGaussian()
                        })
                    .toList())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"knn", "svm", "forest"})
  void eachPartsWhatLdaCannot(String name) {
    assertThat(Training.DEFAULT.fit(rings(1, 0.2)).accuracy(rings(2, 0.2))).isLessThan(0.7);
    assertThat(Training.DEFAULT.withLearner(name).fit(rings(1, 0.2)).accuracy(rings(2, 0.2)))
        .isGreaterThan(0.97);
  }

  @ParameterizedTest
  @ValueSource(strings = {"svm", "forest:trees=5"})
  void theRandomOnesRepeatThemselvesOnAnyThread(String name) {
    Training training = Training.DEFAULT.withLearner(name);
    assertThat(
            IntStream.range(0, 6)
                .parallel()
                .mapToObj(
                    n -> Arrays.toString(training.fit(rings(1, 1.5)).predict(rings(2, 1.5)).get(0)))
                .distinct())
        .hasSize(1);
  }

  @Test
  void neighboursVoteAndScoreByTheNearest() {
    FeatureSet line =
        FeatureSet.ofValues(
            List.of(List.of(new double[] {0.1}), List.of(new double[] {1}, new double[] {2})));
    Sample origin = new Sample(new double[] {0});
    assertThat(Training.DEFAULT.withLearner("knn:k=3").fitScoring(line).match(origin).device())
        .isOne();
    ScoringClassifier one = Training.DEFAULT.withLearner("knn:k=1").fitScoring(line);
    assertThat(one.match(origin).device()).isZero();
    assertThat(one.likeness(origin)).containsExactly(new double[] {20, 0}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lda", "weighted", "knn"})
  void aSavedStateGivesTheSameScores(String name) {
    Training training = Training.DEFAULT.withLearner(name);
    ScoringClassifier trained = training.fitScoring(rings(1, 0.2));
    Sample sample = new Sample(new double[] {0.3, 2});
    assertThat(training.restore(trained.state(), 3).likeness(sample))
        .isEqualTo(trained.likeness(sample));
  }

  @Test
  void settingsFollowTheClassifiersNameOrTheMethods() throws IOException {
    JsonNode scores =
        Cli.run(
                "evaluate",
                lab,
                "--method",
                "rc,rc:classifier=svm:c=10",
                "--classifier",
                "knn:k=3",
                "--json")
            .json()
            .get("results");
    assertThat(scores.findValuesAsText("classifier")).containsOnly("knn:k=3", "svm:c=10");
    assertThat(scores).allMatch(score -> score.get("accuracy").asDouble() > 0.9);
    Cli.run("evaluate", lab, "--classifier", "knn:n=3")
        .refused("setting of the classifier knn", "k");
    Cli.run("enroll", lab, "--classifier", "svm", "--out", folder.resolve("svm.json"))
        .refused("cannot reject", "lda, weighted, likelihood, knn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"knn:k=3", "faulty"})
  void aStoredModelNamesTheDevicesInAnotherRoom(String name) throws IOException {
    Path model = folder.resolve("model.json");
    plugins()
        .run(
            "enroll", lab, "--train", "los", "--method", "rc", "--classifier", name, "--out", model)
        .succeeded();
    assertThat(Enrolled.read(model).formatVersion()).isEqualTo(3);
    assertThat(
            plugins().run("identify", model, lab.resolve("02-nlos"), "--json").json().get("frames"))
        .filteredOn(frame -> frame.get("nearest").equals(frame.get("label")))
        .hasSizeGreaterThan(55);
  }

  @Test
  void aModelWhoseLearnerIsMissingNamesBoth() throws IOException {
    Path model = folder.resolve("own.json");
    plugins().run("enroll", lab, "--classifier", "faulty", "--out", model).succeeded();
    Cli.run("identify", model, lab).refused("own.json", "no classifier \"faulty\"", "jar");
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate, null, gave null for fit()",
    "evaluate, throw, 'oops, at LearnersTest.java'",
    "evaluate, nan, gave the score NaN",
    "evaluate, length, gave 3 scores for 2 devices",
    "enroll, nan, gave the score NaN",
    "enroll, forget, other scores after restore()"
  })
  void aMistakeNamesTheLearner(String command, String fault, String message) throws IOException {
    Path out = folder.resolve(fault + ".out");
    Cli run =
        plugins()
            .run(
                command,
                lab,
                "--method",
                "rc",
                "--classifier",
                "faulty:fault=" + fault,
                command.equals("enroll") ? "--out" : "--report",
                out + ".html");
    assertThat(run.status()).as(run.err()).isOne();
    assertThat(run.err())
        .contains(Faulty.class.getName(), message)
        .doesNotContain("internal error");
  }
}
