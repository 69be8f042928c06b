package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.cli.Cli;
import io.rfprint.radio.Model;
import io.rfprint.radio.RadioSetup;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanTest {
  @TempDir Path folder;

  private static List<Step> steps(String more) {
    return PlanReader.read(Labs.SMALL + more, "lab.yaml").steps();
  }

  @Test
  void repeatsHoldConditionsAndConditionsHoldTheSweep() {
    assertThat(steps("repeats: 2\nsweep:\n  turnaround: [2 ms, 5 ms]"))
        .map(Step::name)
        .containsExactly(
            "los turnaround=2ms repeat=1",
            "los turnaround=5ms repeat=1",
            "nlos turnaround=2ms repeat=1",
            "nlos turnaround=5ms repeat=1",
            "los turnaround=2ms repeat=2",
            "los turnaround=5ms repeat=2",
            "nlos turnaround=2ms repeat=2",
            "nlos turnaround=5ms repeat=2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0.1, 0.2, 0.3]",
        "0.1:0.3:0.1",
        "'0.1 : 0.35 : 0.1'",
        "{from: 0.1, to: 0.3, step: 0.1}",
        "[0.1, '0.2:0.3:0.1']"
      })
  void aRangeReachesItsEndExactly(String values) {
    assertThat(steps("sweep:\n  eta: " + values).subList(0, 4))
        .map(Step::eta)
        .containsExactly(0.1, 0.2, 0.3, 0.1);
  }

  @Test
  void gainsAreSweptForTheReplyOrForOneRadio() {
    Map<String, RadioSetup> setups =
        steps("sweep: {tx_gain_change: -5, rx_gain: 33, a.rx_gain: 20, frequency: 5.18G}")
            .get(0)
            .setups();
    assertThat(setups)
        .isEqualTo(
            Map.of(
                "alice", new RadioSetup("alice", Model.B210, 5.18e9, 70, 33),
                "a", new RadioSetup("a", Model.B205MINI, 5.18e9, 65, 20),
                "b", new RadioSetup("b", Model.N210, 5.18e9, 10, 15)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep: {tx_gain: [30, 60]} | tx_gain of \"b\" outside its range, 0 to 31.5 dB. With mixed"
            + " models",
        "sweep: {eta: '1:2:0'} | must not be zero",
        "sweep: {eta: '1:2'} | from:to:step",
        "sweep: {eta: [1, 1.0]} | has a value twice",
        "sweep: {eta: {from: 1, to: 2}} | needs step",
        "sweep: {etta: 1} | Did you mean \"eta\"",
        "sweep: {eta: '1:2:0.001', snr: '0:30:1'} | multiply to 62062 steps",
        "sweep: {rx_gain: [30, 40], alice.rx_gain: 20} | sweeping rx_gain would change nothing",
        "frames: 3 | only for a campaign with stations"
      })
  void aBadPlanSaysWhatIsWrong(String more, String message) {
    assertThatThrownBy(() -> steps(more))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSweptSnrIsTheOneThatArrives() throws IOException {
    String cable =
        "exchanges: 40\n"
            + "methods: raw\n"
            + "conditions: {cable: {channel: flat}}\n"
            + "sweep: {snr: '10:20:10'}\n"
            + "radios: {alice: &ideal {model: B210, hardware: {ideal: yes}}, a: *ideal}";
    assertThat(
            Campaign.parse(cable, "f").run(folder).links().stream()
                .mapToDouble(LinkStatus::snrDb)
                .toArray())
        .containsExactly(new double[] {10, 20}, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "methods: raw", "interval: 1 ms\nturnaround: 20 ms\nmethods: rc"})
  void aDryRunForetellsTimeAndSpaceAndWritesNothing(String more) throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), Labs.SMALL + more);
    Path out = folder.resolve("out");
    JsonNode outline = Cli.run("run", file, "--dry-run", "--out", out, "--json").json();
    assertThat(Cli.run("run", file, "--dry-run").succeeded().out())
        .contains("EMULATED", "120 exchanges");
    assertThat(out).doesNotExist();

    Cli.run("run", file, "--out", out).succeeded();
    long bytes = Labs.files(out, "").stream().mapToLong(path -> path.toFile().length()).sum();
    assertThat(outline.get("bytes").asLong()).isCloseTo(bytes, withinPercentage(3));
    List<String> log = Files.readAllLines(out.resolve("01-los/exchanges.jsonl"));
    long clocks =
        Json.MAPPER.readTree(log.get(log.size() - 1)).get("clock").asLong()
            - Json.MAPPER.readTree(log.get(0)).get("clock").asLong();
    assertThat(outline.at("/steps/0/seconds").asDouble())
        .isCloseTo(clocks / 20e6, withinPercentage(3));
  }
}
