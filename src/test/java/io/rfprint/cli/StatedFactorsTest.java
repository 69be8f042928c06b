package io.rfprint.cli;

import static io.rfprint.cli.Rooms.evaluate;
import static io.rfprint.cli.Rooms.headline;
import static io.rfprint.cli.Rooms.pairs;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Factors that a user states in a manifest or a campaign file. */
class StatedFactorsTest {
  @TempDir Path folder;

  @Test
  void aManifestsOtherColumnIsAFactorOnceItIsNamed() throws IOException {
    Path manifest = new Rooms(folder).room("hall", "mon").room("hall", "tue").manifest("Day");
    Path features = folder.resolve("features.npz");
    Cli.run("extract", manifest, "--method", "raw", "--out", features).succeeded();

    assertThat(pairs(evaluate(manifest).json())).containsExactly("hall > hall: ");
    for (Path input : List.of(manifest, features, folder)) {
      assertThat(pairs(evaluate(input, "--across", "day").json()))
          .contains("hall day=mon > hall day=tue: day");
      assertThat(evaluate(input, "--where", "day=tue").json().at("/results/0/test_frames").asInt())
          .isEqualTo(3 * 15);
    }
  }

  @Test
  void twoConditionsInOnePlaceAreNotAcrossPlaces() throws IOException {
    Path manifest =
        new Rooms(folder.resolve("files"))
            .room("morning", "hall")
            .room("evening", "hall")
            .room("noon", "yard")
            .manifest("place");
    Path campaign =
        Labs.capture(
            Labs.SMALL.replace(
                "[los, nlos]",
                "{morning: {place: hall}, evening: {place: hall}, noon: {place: yard}}"),
            folder.resolve("campaign"));

    for (Path input : List.of(manifest, campaign)) {
      JsonNode document = evaluate(input).json();
      assertThat(pairs(document)).contains("morning > evening: condition", "morning > noon: place");
      assertThat(headline(document).get("pairs").asInt()).isEqualTo(4);
    }
  }
}
