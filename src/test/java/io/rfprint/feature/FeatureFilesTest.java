package io.rfprint.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FeatureFilesTest {
  private static final Path STORED = Path.of("src/test/fixtures");

  private Path campaign;
  @TempDir Path folder;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    campaign =
        Labs.capture(
            Labs.SMALL
                .replace(" a:", " \"=a é\":")
                .replace("[los, nlos]", "[los, nlos]\nrepeats: 2"),
            shared);
  }

  private Path extract(String method, String shard, String name) {
    Cli.run(
            "extract",
            campaign,
            "--method",
            method,
            "--shard",
            shard,
            "--out",
            folder.resolve(name))
        .succeeded();
    return folder.resolve(name);
  }

  private static JsonNode scores(Path input, String methods) throws IOException {
    JsonNode document =
        Cli.run("evaluate", input, "--method", methods, "--shrinkage", "0.1", "--json").figures();
    return ((ObjectNode) document).without("notes");
  }

  /** With 19, some shards are empty, and the tenth's name sorts before the second's. */
  @ParameterizedTest
  @CsvSource({"npz, 3, 0", "csv, 19, 1"})
  void theShardsTogetherScoreAsOneRunDoes(String extension, int count, int first)
      throws IOException {
    for (int n = first; n < first + count; n++) {
      for (String method : List.of("wcr", "pc:frames=2")) {
        extract(method, n + "/" + count, method.substring(0, 2) + n + "." + extension);
      }
    }
    assertThat(scores(folder, "wcr,pc:frames=2")).isEqualTo(scores(campaign, "wcr,pc:frames=2"));
  }

  @Test
  void theShardsRowsAreThoseOfOneRun() throws IOException {
    List<String> rows = new ArrayList<>();
    for (int n = 1; n <= 3; n++) {
      List<String> own = Files.readAllLines(extract("rc", n + "/3", "part.csv"));
      assertThat(own).hasSizeGreaterThan(1);
      rows.addAll(own.subList(n == 1 ? 0 : 1, own.size()));
    }
    assertThat(rows).isEqualTo(Files.readAllLines(extract("rc", "1/1", "whole.csv")));
  }

  @Test
  void aMissingOrRepeatedShardIsRefused() throws IOException {
    Path first = extract("rc", "1/2", "1.npz");
    Cli.run("evaluate", folder).refused("missing: 2/2");
    Path second = extract("rc", "2/2", "2.npz");
    Cli.run("evaluate", first, second, first).refused("Give it once");
    Cli.run("evaluate", first, second, extract("rc", "1/1", "whole.csv"))
        .refused("the same frames");
    Cli.run("extract", campaign, "--method", "rc", "--shard", "3/2", "--out", first)
        .refused("no shard 3 of 2");
  }

  @ParameterizedTest
  @CsvSource({
    "--mac, 02:00:00:00:00:01, applies to recordings",
    "--frames, 2, rc:frames=2",
    "--method, raw, hold rc",
    "--add-noise, 10, not to feature files"
  })
  void whatNeedsTheRecordingsIsRefused(String option, String value, String message) {
    Cli.run("evaluate", extract("rc", "1/1", "f.npz"), "--shrinkage", "0.1", option, value)
        .refused(message);
  }

  @Test
  void aSpreadsheetsCopyGivesTheSameScoresAndAReport() throws IOException {
    Path file = extract("rc", "1/1", "f.csv");
    String saved =
        "\uFEFFsep=;\r\n"
            + Files.readString(file)
                .replace(',', ';')
                .replace('.', ',')
                .replace("true", "TRUE")
                .replaceFirst(";rc;", ";RC;")
                .replace("\n", "\r\n");
    assertThat(scores(Files.writeString(file, saved), "rc")).isEqualTo(scores(campaign, "rc"));
    Cli.run("evaluate", file, "--shrinkage", "0.1", "--report", folder.resolve("r.html"))
        .succeeded();
    assertThat(Files.readString(folder.resolve("r.html"))).contains("f.csv", "EMULATED");
  }

  @ParameterizedTest
  @CsvSource({"features.npz, wcr", "features.csv, rc"})
  void storedFeaturesScoreAsTheirRecordingsDo(String name, String method) throws IOException {
    List<JsonNode> stored =
        scores(STORED.resolve("features-v1").resolve(name), method)
            .path("results")
            .findValues("silhouette");
    List<JsonNode> fresh =
        scores(STORED.resolve("campaign-v1/finished"), method)
            .path("results")
            .findValues("silhouette");
    assertThat(stored).hasSize(4);
    for (int n = 0; n < stored.size(); n++) {
      assertThat(stored.get(n).asDouble()).isCloseTo(fresh.get(n).asDouble(), within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"features.npz", "features.csv"})
  void aCutOrCorruptFileGivesAResultOrAClearError(String name) throws IOException {
    byte[] whole = Files.readAllBytes(STORED.resolve("features-v1").resolve(name));
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int trial = 0; trial < Integer.getInteger("rfprint.corruptions", 25); trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      Cli run = Cli.run("evaluate", Files.write(folder.resolve(name), bytes), "--shrinkage", "0.1");
      assertThat(run.status()).as("trial %d: %s", trial, run.err()).isIn(0, 2);
      refused += run.status() / 2;
    }
    assertThat(refused).isPositive();
  }
}
