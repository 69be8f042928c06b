package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Folders that format version 1 wrote. They are never written again: later versions must open them.
 */
class StoredCampaignTest {
  private static final Path STORED = Path.of("src/test/fixtures/campaign-v1");

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    for (Path file : Labs.files(STORED.resolve(name), "")) {
      Path target = folder.resolve(STORED.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return folder.resolve(name);
  }

  @Test
  void aFinishedCampaignGivesTheFeaturesThatNumpyTookFromIt() throws IOException {
    List<double[]> expected =
        Files.readAllLines(STORED.resolve("finished-rc.csv")).stream()
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    List<Feature> features = Labs.features(STORED.resolve("finished"), "rc");
    assertThat(features).hasSize(16).hasSameSizeAs(expected);
    for (int n = 0; n < expected.size(); n++) {
      // The median, because that script's plain DC removal disturbs the tones next to DC.
      assertThat(
              StatUtils.percentile(
                  Arrays.stream(MathArrays.ebeSubtract(features.get(n).values(), expected.get(n)))
                      .map(Math::abs)
                      .toArray(),
                  50))
          .isLessThan(0.02);
    }
    assertThat(
            Cli.run("evaluate", STORED.resolve("finished"), "--shrinkage", "0.1", "--json")
                .json()
                .findValuesAsText("method"))
        .contains("raw", "sl", "cr", "pc", "rc");
  }

  @Test
  void runningAFinishedCampaignAgainChangesNothing() throws IOException {
    Path out = copy("finished");
    assertThat(
            Cli.run("run", out.resolve("campaign.yaml"), "--out", out, "--json")
                .json()
                .findValuesAsText("done"))
        .containsExactly("4", "4", "4", "4");
    assertThat(Labs.checksums(out, "json", "jsonl", "meta", "data"))
        .isEqualTo(Labs.checksums(STORED.resolve("finished"), "json", "jsonl", "meta", "data"));
  }

  @Test
  void aKilledCampaignIsReadAndResumed() throws IOException {
    Path out = copy("killed");
    List<Feature> before = Labs.features(out, "cr");
    assertThat(before).isNotEmpty().hasSizeLessThan(40);
    Cli.run("run", out.resolve("campaign.yaml"), "--out", out).succeeded();
    assertThat(Labs.features(out, "cr"))
        .hasSize(40)
        .map(Feature::values)
        .contains(before.get(0).values());
  }

  @Test
  void aPassiveCampaignIsRead() {
    assertThat(Labs.features(STORED.resolve("passive"), "sl"))
        .map(feature -> feature.observation().device())
        .containsExactly("lamp", "lamp", "plug", "plug");
  }
}
