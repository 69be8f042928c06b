package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Feature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"finished", "killed"})
  void aReleasedFolderIsAmendedAndScored(String name) throws IOException {
    Path out = copy(name);
    List<byte[]> before = Holdings.samples(out);
    String text = Files.readString(out.resolve("campaign.yaml"));
    Path changed =
        Files.writeString(
            folder.resolve("lab.yaml"),
            text.replaceFirst("exchanges: \\d+", "exchanges: 14")
                .replace("N210}", "N210, tx_gain: 18}\n  c: {model: B210}"));
    Cli.run("run", changed, "--out", out, "--amend").succeeded();

    assertThat(Holdings.counts(out))
        .hasSize(6)
        .allSatisfy((link, count) -> assertThat(count).isEqualTo(14));
    Holdings.assertStillHeld(before, out);
    assertThat(out.resolve("versions/1.yaml")).hasContent(text);
    assertThat(
            Cli.run("evaluate", out, "--method", "wcr", "--json")
                .json()
                .at("/across_conditions/0/accuracy")
                .asDouble())
        .isGreaterThan(0.9);
  }

  @Test
  void aReleasedFoldersPlacesComeFromItsCampaignFile() throws IOException {
    Path out = copy("finished");
    Files.writeString(
        out.resolve("campaign.yaml"), "conditions: {los: {place: hall}, nlos: {Place: hall}}");

    assertThat(Dataset.open(out).entries())
        .allMatch(entry -> entry.factors().values().get("place").equals("hall"));
  }

  /** It was stopped after an amendment that set two exchanges aside and added a device. */
  @Test
  void aFolderOfFormatTwoIsReadAndResumed() throws IOException {
    Path out = folder.resolve("amended");
    PathUtils.copyDirectory(Path.of("src/test/fixtures/campaign-v2/amended"), out);
    assertThat(Holdings.counts(out.resolve("set-aside"))).isEqualTo(Map.of("nlos/a", 2L));
    assertThat(Holdings.counts(out)).isEqualTo(Map.of("los/a", 3L, "los/b", 3L, "nlos/a", 1L));
    Cli.run("run", out.resolve("campaign.yaml"), "--out", out).succeeded();

    assertThat(Holdings.counts(out).values()).containsExactly(3L, 3L, 3L, 3L);
  }

  @Test
  void aPassiveCampaignIsRead() {
    assertThat(Labs.features(STORED.resolve("passive"), "sl"))
        .map(feature -> feature.observation().device())
        .containsExactly("lamp", "lamp", "plug", "plug");
  }
}
