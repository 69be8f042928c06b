package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Enrolled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** {@code --reference}, with two receivers in the emulated lab. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReferenceFlagTest {
  private static final String LAB =
      """
      exchanges: 40
      methods: [rc, wcr]
      radios:
        alice: {model: B210, hardware: {unit: %s, ripple: 15%%}}
        a: {model: B205mini}
        b: {model: B205mini}
        c: {model: B205mini}
        Anchor: {model: B205mini}
      conditions: [%s]
      """;

  private Path first;
  private Path second;
  private Path model;
  @TempDir Path folder;

  @BeforeAll
  void captureAndEnrol(@TempDir Path shared) throws IOException {
    first = Labs.capture(LAB.formatted("one", "lab"), shared.resolve("first"));
    second = Labs.capture(LAB.formatted("two", "hall"), shared.resolve("second"));
    model = shared.resolve("model.json");
    Cli.run("enroll", first, "--reference", "Anchor", "--out", model).succeeded();
  }

  @Test
  void theReceiverCancelsAndNoMethodScoresTheReference() throws IOException {
    JsonNode scores = evaluate(first, second, "--method", "wcr,wcr:reference=anchor").json();
    JsonNode means = scores.get("across_conditions");
    assertThat(means.get(0).get("accuracy").asDouble()).isLessThan(0.7);
    assertThat(means.get(1).get("accuracy").asDouble()).isGreaterThan(0.95);
    assertThat(means.valueStream().map(mean -> mean.get("chance").asDouble()))
        .containsOnly(1 / 3.0);
    assertThat(scores.get("notes").toString()).contains("not taken against the same reference");
  }

  @Test
  void anUnknownReferenceIsRefused() {
    evaluate(first, "--reference", "ancor").refused("no device \"ancor\"", "Anchor");
  }

  @Test
  void aConditionWithoutTheReferenceIsRefusedAlsoWithSkipBad() throws IOException {
    evaluate(manifest("condition", false), "--reference", "anchor", "--skip-bad")
        .refused("\"anchor\" is missing from \"hall\"");
  }

  @Test
  void featureFilesGiveTheRecordingsScoresAndDoNotPassForPlainOnes() throws IOException {
    JsonNode direct =
        Rooms.headline(evaluate(first, second, "--method", "wcr", "--reference", "anchor").json());
    for (String name : List.of("f.csv", "f.npz")) {
      Path file = folder.resolve(name);
      JsonNode written =
          Cli.run(
                  "extract",
                  first,
                  second,
                  "--method",
                  "wcr",
                  "--reference",
                  "anchor",
                  "--out",
                  file,
                  "--json")
              .json();
      assertThat(written.get("rows").asInt()).isEqualTo(2 * 3 * 40);
      JsonNode stored = Rooms.headline(evaluate(file).json());
      assertThat(stored.get("method").asText()).isEqualTo("wcr:reference=anchor");
      assertThat(stored.get("silhouette").asDouble())
          .isCloseTo(direct.get("silhouette").asDouble(), within(1e-5));
      evaluate(file, "--method", "wcr").refused("hold wcr:reference=anchor, and not wcr");
      evaluate(file, "--reference", "a").refused("against \"anchor\" already");
    }
  }

  @Test
  void plainFeatureFilesAndShardsCannotTakeAReference() {
    Path file = folder.resolve("plain.csv");
    Cli.run("extract", first, "--method", "wcr", "--out", file).succeeded();
    evaluate(file, "--reference", "anchor").refused("give --reference to `extract`");
    Cli.run(
            "extract",
            first,
            "--method",
            "wcr",
            "--reference",
            "anchor",
            "--shard",
            "1/2",
            "--out",
            file)
        .refused("--shard");
  }

  @Test
  void aFurtherColumnHasAMeanForEachValueOnceItIsNamed() throws IOException {
    Path manifest = manifest("rx", true);
    assertThat(
            accuracy(
                evaluate(manifest, "--method", "wcr", "--reference", "anchor", "--across", "rx")))
        .isGreaterThan(0.95);
    Path file = folder.resolve("mixed.csv");
    Object[] extract = {
      "extract", manifest, "--method", "wcr", "--reference", "anchor", "--out", file
    };
    Cli.run(extract).succeeded();
    evaluate(file, "--across", "rx").refused("mixes its values", "--where rx=");
    Cli.run(Stream.concat(Stream.of(extract), Stream.of("--where", "rx=lab,hall")).toArray())
        .succeeded();
    assertThat(accuracy(evaluate(file, "--across", "rx"))).isGreaterThan(0.95);
  }

  @Test
  void aModelRemembersItsReferenceInAVersionThatEarlierReleasesRefuse() throws IOException {
    Enrolled stored = Enrolled.read(model);
    assertThat(stored.formatVersion()).isEqualTo(4);
    assertThat(stored.devices()).extracting(Enrolled.Member::name).containsExactly("a", "b", "c");
    JsonNode frames = Cli.run("identify", model, second, "--json").json().get("frames");
    assertThat(frames).hasSize(3 * 40);
    assertThat(named(frames)).isGreaterThan(0.95);
  }

  @Test
  void liveItDecidesOnceTheReferenceHasBeenHeard() throws IOException {
    Path campaign = Files.writeString(folder.resolve("live.yaml"), LAB.formatted("two", "hall"));
    JsonNode result =
        Cli.run("identify", model, "--live", campaign, "--out", folder.resolve("live"), "--json")
            .json();
    // Three devices have a turn of ten exchanges before the reference has its first.
    assertThat(result.get("frames")).hasSize(3 * 30);
    assertThat(named(result.get("frames"))).isGreaterThan(0.95);
    assertThat(result.get("notes").toString()).contains("30 frames in", "had not been heard");
  }

  @Test
  void withoutItsReferenceAModelDecidesNothing() {
    Cli.run("identify", model, second, "--exclude", "device=Anchor")
        .refused("needs its reference \"anchor\"");
  }

  @Test
  void theReferenceMayHaveAnotherLabelButNotAnEnrolledOne() throws IOException {
    Path manifest = manifest("condition", true);
    Files.writeString(manifest, Files.readString(manifest).replace(",Anchor,", ",beacon,"));
    assertThat(
            named(
                Cli.run("identify", model, manifest, "--reference", "beacon", "--json")
                    .json()
                    .get("frames")))
        .isGreaterThan(0.95);
    Cli.run("identify", model, second, "--reference", "a").refused("one of its enrolled devices");
    Path plain = folder.resolve("plain.json");
    Cli.run("enroll", first, "--out", plain).succeeded();
    assertThat(Enrolled.read(plain).formatVersion()).isEqualTo(1);
    Cli.run("identify", plain, second, "--reference", "Anchor")
        .refused("enrolled without a reference");
  }

  /** Both campaigns, told apart by that column alone. */
  private Path manifest(String column, boolean referenceInBoth) throws IOException {
    boolean extra = !column.equals("condition");
    StringBuilder text =
        new StringBuilder("file,device," + (extra ? "condition," : "") + column + "\n");
    for (Path campaign : List.of(first, second)) {
      for (Dataset.Entry entry : Dataset.open(campaign).entries()) {
        if (referenceInBoth || campaign.equals(first) || !entry.device().equals("Anchor")) {
          text.append(
              "%s,%s,%s%s\n"
                  .formatted(
                      entry.recording().path(),
                      entry.device(),
                      extra ? "room," : "",
                      entry.condition()));
        }
      }
    }
    return Files.writeString(folder.resolve("dataset.csv"), text);
  }

  private static double named(JsonNode frames) {
    return frames.valueStream().filter(one -> one.get("nearest").equals(one.get("label"))).count()
        / (double) frames.size();
  }

  private static double accuracy(Cli run) throws IOException {
    return Rooms.headline(run.json()).get("accuracy").asDouble();
  }

  private static Cli evaluate(Object... args) {
    return Cli.run(
        Stream.concat(Stream.of("evaluate", "--no-intruders", "--json"), Arrays.stream(args))
            .toArray());
  }
}
