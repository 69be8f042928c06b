package io.rfprint.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.OwnPlugins;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Method;
import io.rfprint.wifi.ReplyScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The example project's reply scheme, in the packaged product. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OwnSchemeIT {
  private static final String CAMPAIGN =
      """
      methods: [rc, "power:exponent=1", "power:exponent=0"]
      exchanges: 120
      radios:
        alice: {model: B210}
        a: {model: B205mini%s}
        b: {model: B205mini}
        c: {model: B205mini}
      conditions: [los, nlos]
      """;

  private Path folder;
  private Path classes;

  @BeforeAll
  void captureInTheEmulatedLab(@TempDir Path shared) throws Exception {
    folder = shared;
    classes = compiled("classes", "-exponent");
    run(CAMPAIGN.formatted(""), "local").succeeded();
  }

  private Path compiled(String name, String exponent) throws IOException {
    Path source = Files.createDirectories(folder.resolve(name)).resolve("Power.java");
    Files.writeString(
        source,
        Files.readString(Path.of("examples/own-method/src/main/java/org/example/Power.java"))
            .replace("-exponent", exponent));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    "target/rfprint.jar",
                    "-d",
                    source.getParent().toString(),
                    source.toString()))
        .isZero();
    return new OwnPlugins(source.getParent())
        .and(Method.class, "org.example.Power")
        .and(ReplyScheme.class, "org.example.Power")
        .jar();
  }

  private Path script(String line) throws IOException {
    Path file =
        Files.writeString(Files.createTempFile(folder, "script", ""), "#!/bin/sh\n" + line + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  /** In place of ssh, a shell here runs the last argument, which is the agent's command. */
  private Cli rfprint(Object... args) throws Exception {
    Path ssh = script("for last; do :; done; exec sh -c \"$last\"");
    return Launcher.start(
            folder,
            Map.of("RFPRINT_CLASSPATH", classes.toString(), "RFPRINT_SSH", ssh.toString()),
            Stream.concat(Stream.of(Launcher.SCRIPT), Arrays.stream(args)).toArray())
        .finish();
  }

  private Cli run(String campaign, String out) throws Exception {
    return rfprint("run", Files.writeString(folder.resolve(out + ".yaml"), campaign), "--out", out);
  }

  private String withAgent(Path classPath) throws IOException {
    return CAMPAIGN.formatted(
        ", host: elsewhere, agent: "
            + script(
                "RFPRINT_CLASSPATH='%s' exec '%s' \"$@\"".formatted(classPath, Launcher.SCRIPT)));
  }

  private void assertScoresAsItsNamesakes(String out) throws Exception {
    Map<String, JsonNode> means = new HashMap<>();
    rfprint("evaluate", out, "--json")
        .json()
        .get("across_conditions")
        .forEach(mean -> means.put(mean.get("method").asText(), mean));
    ToDoubleBiFunction<String, String> score =
        (method, key) -> means.get(method).get(key).asDouble();
    assertThat(score.applyAsDouble("rc", "silhouette"))
        .isGreaterThan(score.applyAsDouble("raw", "silhouette") + 0.3);
    assertThat(score.applyAsDouble("power:exponent=1", "accuracy"))
        .isCloseTo(score.applyAsDouble("rc", "accuracy"), within(0.03));
    // In another room RAW only guesses, so its accuracy scatters; its silhouette score does not.
    assertThat(score.applyAsDouble("power:exponent=0", "silhouette"))
        .isCloseTo(score.applyAsDouble("raw", "silhouette"), within(0.02));
  }

  @Test
  void exponentOneScoresAsRcAndZeroAsRaw() throws Exception {
    assertScoresAsItsNamesakes("local");
  }

  @Test
  @Tag("long")
  void soTheyDoThroughTheVirtualUsrp() throws Exception {
    Natives.requireVirtualUsrp();
    run(CAMPAIGN.formatted("") + "virtual: true\n", "virtual").succeeded();
    assertScoresAsItsNamesakes("virtual");
  }

  @Test
  @Tag("long")
  void anAgentRecordsTheSameSamples() throws Exception {
    run(withAgent(classes), "remote").succeeded();
    assertThat(Labs.seeded(folder.resolve("remote")))
        .isEqualTo(Labs.seeded(folder.resolve("local")));
  }

  @Test
  @Tag("long")
  void anAgentWithoutTheSchemeOrWithAnotherBuildIsNamed() throws Exception {
    for (Path other : List.of(folder.resolve("none"), compiled("stale", "-exponent / 2"))) {
      Cli run = run(withAgent(other), "with-" + other.getFileName());
      assertThat(run.status()).isNotZero();
      assertThat(run.err())
          .contains("elsewhere", "reply scheme", "power")
          .doesNotContain("internal error");
    }
  }

  @Test
  @Tag("long")
  void doctorSaysWhetherItMeetsTheTurnaround() throws Exception {
    JsonNode schemes = rfprint("doctor", "local.yaml", "--json").json().at("/campaign/schemes");
    assertThat(schemes.findValuesAsText("name"))
        .containsExactly("power:exponent=0", "power:exponent=1");
    assertThat(schemes.findValuesAsText("meets_turnaround")).containsOnly("true");
  }

  @Test
  void aSimulationTakesIt() throws Exception {
    List<JsonNode> scores =
        rfprint(
                "simulate",
                "--channel",
                "D",
                "--method",
                "rc,power:exponent=1,raw,power:exponent=0",
                "--snr",
                30,
                "--scenario",
                "iid",
                "--trials",
                8,
                "--json")
            .json()
            .findValues("silhouette");
    assertThat(scores.get(0).asDouble()).isGreaterThan(scores.get(2).asDouble() + 0.3);
    assertThat(scores.get(1).asDouble()).isCloseTo(scores.get(0).asDouble(), within(0.03));
    assertThat(scores.get(3).asDouble()).isCloseTo(scores.get(2).asDouble(), within(0.05));
  }
}
