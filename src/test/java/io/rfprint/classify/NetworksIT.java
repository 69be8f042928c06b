package io.rfprint.classify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.cli.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworksIT {
  @TempDir Path folder;

  /** RC's feature parts these two devices, so a network that learns at all must too. */
  @Test
  @Tag("long")
  void bothNetworksLearnAndRepeatThemselves() throws Exception {
    Natives.requireNetworks();
    Labs.capture(Labs.SMALL, folder.resolve("lab"));
    JsonNode results =
        Launcher.run(
                folder,
                "evaluate",
                "lab",
                "--train",
                "los",
                "--test",
                "nlos",
                "--json",
                "--method",
                "rc:classifier=inception:steps=40,rc:classifier=cnn:steps=80,dolos:classifier=cnn:steps=20,dolos:steps=20:classifier=cnn")
            .json()
            .get("results");
    assertThat(results.findValuesAsText("classifier"))
        .containsExactly("inception", "cnn", "cnn", "cnn");
    assertThat(results.at("/0/accuracy").asDouble()).isGreaterThan(0.9);
    assertThat(results.at("/1/accuracy").asDouble()).isGreaterThan(0.9);
    assertThat(results.at("/2/confusion")).isEqualTo(results.at("/3/confusion"));
  }

  /** The tests' own class path has no engine. */
  @Test
  void withoutTheEngineTheMessageSaysHowToGetIt() {
    assertThat(Cli.run("evaluate", "captures/example", "--classifier", "cnn").err())
        .contains("rfprint get-networks");
  }
}
