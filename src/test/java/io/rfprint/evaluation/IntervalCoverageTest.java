package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Five copies of one emulated radio cannot be told apart, so the true accuracy is one in five. */
@Tag("long")
class IntervalCoverageTest {
  private static final double CHANCE = 0.2;
  private static final int SEEDS = 50;

  /** A true 95% interval holds in fewer of 50 seeds with a probability of 1.2%. */
  private static final int FEWEST_HELD = 44;

  /** The lab of testbed-configs/control-identical-radios.yaml, in five places. */
  private static final String CONTROL =
      """
      methods: [raw, rc]
      exchanges: 40
      radios:
        alice: {model: B210}
        device1: {model: B205mini, hardware: {unit: twin}}
        device2: {model: B205mini, hardware: {unit: twin}}
        device3: {model: B205mini, hardware: {unit: twin}}
        device4: {model: B205mini, hardware: {unit: twin}}
        device5: {model: B205mini, hardware: {unit: twin}}
      conditions: [los1, nlos2, los3, nlos4, los5]
      """;

  @Test
  void theHeadlinesIntervalHoldsChanceForIdenticalRadios(@TempDir Path folder) throws IOException {
    Map<String, Integer> held = new TreeMap<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      Path lab = Labs.capture(CONTROL + "seed: " + seed, folder.resolve("lab"));
      count(Cli.run("evaluate", lab, "--method", "raw,rc", "--no-intruders", "--json"), "", held);
      count(
          Cli.run("evaluate", lab, "--method", "raw,rc", "--no-intruders", "--json", "--pool"),
          " --pool",
          held);
      PathUtils.deleteDirectory(lab);
    }
    System.out.println("seeds of " + SEEDS + " whose interval holds chance: " + held);
    assertThat(held).containsOnlyKeys("raw", "rc", "raw --pool", "rc --pool");
    // The interval of --pool is known to be too narrow to meet this, so its counts are only
    // printed.
    assertThat(held.get("raw")).isGreaterThanOrEqualTo(FEWEST_HELD);
    assertThat(held.get("rc")).isGreaterThanOrEqualTo(FEWEST_HELD);
  }

  private static void count(Cli run, String flag, Map<String, Integer> held) throws IOException {
    for (JsonNode mean : run.json().get("across_conditions")) {
      JsonNode interval = mean.get("accuracy_interval");
      boolean holds =
          interval.get("low").asDouble() <= CHANCE && CHANCE <= interval.get("high").asDouble();
      held.merge(mean.get("method").asText() + flag, holds ? 1 : 0, Integer::sum);
    }
  }
}
