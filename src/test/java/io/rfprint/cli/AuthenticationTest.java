package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Signals;
import io.rfprint.cli.print.Console;
import io.rfprint.cli.print.DecisionPrinter;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.evaluation.DecisionTally;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier;
import io.rfprint.evaluation.Source;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AuthenticationTest {
  private static final Path STORED = Path.of("src/test/fixtures/model-v1");
  private static final String LAB =
      """
      exchanges: 90
      methods: [cr, rc]
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: B205mini%s}
        c: {model: N210}
      conditions: [%s]
      """;

  private Path folder;
  private Path lab;
  private Path model;

  @BeforeAll
  void enrol(@TempDir Path temporary) throws IOException {
    folder = temporary;
    lab = Labs.capture(LAB.formatted("", "los, nlos"), folder.resolve("lab"));
    model = folder.resolve("model.json");
    Cli.run("enroll", lab, "--out", model).succeeded();
  }

  private static double share(
      JsonNode document, Predicate<JsonNode> among, Predicate<JsonNode> which) {
    return document
        .get("frames")
        .valueStream()
        .filter(among)
        .mapToInt(frame -> which.test(frame) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void framesThatWereEnrolledDrawAWarningUnderAnyName() throws IOException {
    String warning = "enrolled on some of these frames";
    Path los = folder.resolve("los.json");
    Cli.run("enroll", lab, "--train", "los", "--out", los).succeeded();
    assertThat(Cli.run("identify", los, lab.resolve("02-nlos")).succeeded().err())
        .doesNotContain(warning);
    assertThat(Cli.run("identify", los, lab, "--frames", "7").succeeded().err())
        .containsOnlyOnce(warning);

    // The same seed gives the same frames again.
    Path again = Files.writeString(folder.resolve("again.yaml"), LAB.formatted("", "los"));
    assertThat(
            Cli.run("identify", los, "--live", again, "--out", folder.resolve("again"), "--json")
                .json()
                .get("notes")
                .toString())
        .containsOnlyOnce(warning);
  }

  @Test
  void oneErrorInThousandsIsNotPrintedAsNone() {
    Enrolled enrolled = Enrolled.read(model);
    DecisionTally tally = new DecisionTally(enrolled);
    for (int n = 0; n < 5000; n++) {
      tally.add(decision("a", n == 0 ? null : "a"));
      tally.add(decision("stranger", n == 0 ? "a" : null));
    }
    StringWriter out = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(out), "");
    new DecisionPrinter(console, DecisionPrinter.Shown.NONE, false)
        .summary(tally.summary(), Source.EMULATED, enrolled);
    assertThat(out.toString())
        .contains("False acceptance: 0.1% of 5000", "False rejection: 0.1% of 5000");
  }

  private static Identifier.Decision decision(String label, @Nullable String named) {
    return new Identifier.Decision("file", 0, named, 0, "a", null, null, false, label, false);
  }

  @Test
  void anImpostorInAnotherRoomIsRejectedLiveAndOnReplay() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("live.yaml"), LAB.formatted(", hardware: {unit: stranger}", "hall"));
    Path out = folder.resolve("live");
    JsonNode live = Cli.run("identify", model, "--live", file, "--out", out, "--json").json();
    assertThat(live.get("source").asText()).isEqualTo("emulated");
    Predicate<JsonNode> impostor = frame -> frame.get("claimed").asText().equals("b");
    assertThat(
            share(
                live,
                impostor,
                frame -> frame.get("device").isNull() && frame.get("mismatch").asBoolean()))
        .isGreaterThan(0.98);
    assertThat(
            share(
                live, impostor.negate(), frame -> frame.get("device").equals(frame.get("claimed"))))
        .isGreaterThan(0.9);

    Map<String, Double> scores =
        live.get("frames")
            .valueStream()
            .collect(
                Collectors.toMap(
                    frame -> frame.get("file") + "" + frame.get("start"),
                    frame -> frame.get("score").asDouble()));
    assertThat(Cli.run("identify", model, out, "--json").json().get("frames"))
        .hasSize(270)
        .allSatisfy(frame ->
            assertThat(scores.get(frame.get("file") + "" + frame.get("start")))
                .isCloseTo(frame.get("score").asDouble(), within(0.1)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wcr", "rc"})
  void theThresholdRejectsTheAskedShareOfTheHeldOutFrames(String method) throws IOException {
    Path file = folder.resolve(method + ".json");
    Cli.run(
            "enroll",
            lab,
            "--train",
            "los",
            "--method",
            method,
            "--false-rejection",
            "20%",
            "--out",
            file)
        .succeeded();
    List<JsonNode> frames =
        Cli.run("identify", file, lab.resolve("01-los"), "--json")
            .json()
            .get("frames")
            .valueStream()
            .toList();
    // The 18th lowest of 90 is the threshold, so the model decides after loading as it did before.
    assertThat(
            IntStream.range(0, 270)
                .filter(n -> n % 90 >= 60 && frames.get(n).get("device").isNull()))
        .hasSize(17);
  }

  @Test
  void framesCanBeCombined() throws IOException {
    Cli run = Cli.run("identify", model, lab, "--frames", "4", "--json");
    assertThat(run.json().get("frames")).hasSize(6 * 22);
    assertThat(run.err()).contains("groups of 1", "12 frames are left out");
  }

  @Test
  void wcrKeepsIntrudersOutAcrossConditions() throws IOException {
    JsonNode results =
        Cli.run(
                "evaluate",
                lab,
                "--method",
                "wcr,raw",
                "--train",
                "los",
                "--test",
                "nlos",
                "--json")
            .json()
            .get("results");
    assertThat(results.at("/0/eer").asDouble(1)).isLessThanOrEqualTo(0.02);
    assertThat(results.at("/1/eer").asDouble()).isGreaterThan(0.2);
  }

  @Test
  void aFrameUnderAnotherDevicesAddressIsFlagged() throws IOException {
    Path manifest =
        Files.writeString(
            folder.resolve("m.csv"),
            "file,device,condition\n"
                + sent("a", 1, 0.3f)
                + ",a,x\n"
                + sent("b", 2, -0.3f)
                + ",b,x");
    Path file = folder.resolve("mac.json");
    Cli.run("enroll", manifest, "--method", "raw", "--shrinkage", "0.5", "--out", file).succeeded();
    assertThat(
            Cli.run("identify", file, sent("forged", 1, -0.3f), "--threshold", "3", "--json")
                .json()
                .get("frames"))
        .hasSize(12)
        .extracting(frame ->
            frame.get("device").asText() + frame.get("claimed").asText() + frame.get("mismatch"))
        .containsOnly("batrue");
    assertThat(
            Cli.run("identify", file, sent("honest", 1, 0.3f), "--threshold", "3")
                .succeeded()
                .out())
        .doesNotContain("MISMATCH");
  }

  private Path sent(String name, int address, float echo) throws IOException {
    byte[] header = new byte[24];
    header[0] = 8;
    header[15] = (byte) address;
    Samples air = Signals.noise(24_000, 1e-3, name.hashCode());
    Samples frame =
        Fir.of(1, echo).apply(new Transmitter().frame(Rate.MBPS_6, MacFrame.withFcs(header)));
    IntStream.range(0, 12).forEach(n -> air.add(frame, 500 + 2000L * n));
    return Files.write(folder.resolve(name + ".cf32"), Signals.float32(air));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wcr", "rc", "micro"})
  void aStoredModelDecidesAsItDidWhenItWasMade(String method) throws IOException {
    JsonNode now =
        Cli.run(
                "identify",
                STORED.resolve(method + ".json"),
                "src/test/fixtures/campaign-v1/finished",
                "--json")
            .json();
    List<String> then = Files.readAllLines(STORED.resolve(method + ".txt"));
    assertThat(now.get("frames")).hasSameSizeAs(then);
    for (int n = 0; n < then.size(); n++) {
      JsonNode frame = now.get("frames").get(n);
      assertThat(then.get(n)).startsWith(frame.get("device").asText() + " ");
      assertThat(frame.get("score").asDouble())
          .isCloseTo(Double.parseDouble(then.get(n).split(" ")[1]), within(1e-3));
    }
  }

  @Test
  void whatIsNotAModelIsNeitherReadNorReplaced() throws IOException {
    Path other = Files.writeString(folder.resolve("notes.json"), "{\"a\": 1}");
    Cli.run("identify", other, lab).refused("is not a model");
    Cli.run("enroll", lab, "--out", other).refused("is there already");
    assertThat(other).hasContent("{\"a\": 1}");
    String text = Files.readString(model);
    Cli.run(
            "identify",
            Files.writeString(
                other, text.replace("\"format_version\" : 1", "\"format_version\" : 9")),
            lab)
        .refused("Upgrade");
    Cli.run("identify", Files.writeString(other, text.replace("\"threshold\"", "\"x\"")), lab)
        .refused("threshold");
    Cli.run("identify", Files.writeString(other, text.replace("\"wcr\"", "\"sl\"")), lab)
        .refused("do not fit");
    Cli.run("identify", Files.writeString(other, text.substring(0, 900)), lab).refused("cut short");
    Cli.run("enroll", lab, "--classifier", "cnn", "--out", folder.resolve("n.json"))
        .refused("cannot reject");
  }
}
