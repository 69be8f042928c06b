package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.OwnPlugins;
import io.rfprint.SharedData;
import io.rfprint.feature.InputsTest;
import io.rfprint.feature.Method;
import io.rfprint.wifi.MacFrame;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frame sets as NumPy reads and writes them. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FrameSetTest {
  private static final String PRELUDE =
      """
      import csv, json, os, numpy as np
      def table(folder): return list(csv.DictReader(open(folder + "/frames.csv", encoding="utf-8")))
      def results(folder, name, make):
          os.makedirs(f"{folder}/results/{name}", exist_ok=True)
          device = np.array([frame["device"] for frame in table(folder)])
          for fold in json.load(open(folder + "/folds.json"))["folds"]:
              np.savez(f"{folder}/results/{name}/{fold['name']}", **make(fold, device))
      """;

  private Path lab;
  private Path folder;

  @BeforeAll
  void capture(@TempDir Path shared) throws IOException {
    lab = Labs.capture(Labs.SMALL.replace("  b:", "  '=c': {model: B205mini}\n  b:"), shared);
  }

  @BeforeEach
  void begin(@TempDir Path own) {
    folder = own;
  }

  private void python(String script) throws Exception {
    Launcher.start(folder, Map.of(), Natives.python("numpy"), "-c", PRELUDE + script)
        .finish()
        .succeeded();
  }

  private Path export(Path data, Object... flags) {
    Cli.run(
            Stream.concat(
                    Stream.of("export", data, "--out", folder.resolve("set")), Arrays.stream(flags))
                .toArray())
        .succeeded();
    return folder.resolve("set");
  }

  private static JsonNode evaluate(Object... args) throws IOException {
    return Cli.run(
            Stream.concat(
                    Stream.of("evaluate", "--shrinkage", "0.1", "--json"), Arrays.stream(args))
                .toArray())
        .json();
  }

  private static void assertSameScores(JsonNode ours, JsonNode theirs) {
    assertThat(Rooms.pairs(ours)).isEqualTo(Rooms.pairs(theirs));
    for (String key : List.of("accuracy", "silhouette", "power", "limited")) {
      assertThat(
              ours.get("results")
                  .valueStream()
                  .mapToDouble(row -> row.get(key).asDouble())
                  .toArray())
          .containsExactly(
              theirs
                  .get("results")
                  .valueStream()
                  .mapToDouble(row -> row.get(key).asDouble())
                  .toArray(),
              within(1e-5));
    }
  }

  @Test
  void everyMethodScoresAsOnTheRecordingsAndEveryCommandReadsIt() throws Exception {
    Path set = export(lab, "--licence", "CC-BY-4.0");
    assertSameScores(evaluate(set), evaluate(lab));
    assertThat(evaluate(set).get("source").asText()).isEqualTo("emulated");
    assertThat(set.resolve("README.md"))
        .content()
        .contains("EMULATED", "CC-BY-4.0", "| a | 60 |", "| los | 90 |", "2 × emulated B205mini");
    Launcher.start(folder, Map.of(), "sh", "-c", "cd set && sha512sum -c SHA512SUMS")
        .finish()
        .succeeded();
    assertThat(Cli.run("frames", set, "--json").json().get("frames")).hasSize(180);
    Cli.run("enroll", set, "--out", folder.resolve("m.json")).succeeded();
    assertThat(Cli.run("identify", folder.resolve("m.json"), set, "--json").json().get("frames"))
        .hasSize(180);
    Cli.run("export", lab, "--out", set).refused("--force");
    Files.writeString(set.resolve("mine.txt"), "mine");
    Cli.run("export", lab, "--out", set, "--force").refused("what no export wrote");
  }

  @Test
  void samplesAloneInAnyOfNumPysFormsAreEnough() throws Exception {
    export(lab);
    python(
        """
        os.mkdir("bare"); iq = np.load("set/iq.npy", mmap_mode="r")
        assert iq.shape == (180, 320) and iq.dtype == np.complex64
        np.save("bare/iq.npy", np.asfortranarray(np.stack([iq.real, iq.imag], axis=2).astype(">f8")))
        open("bare/frames.csv", "w", encoding="utf-16").write("Device;Place\\r\\n" + "".join(f"{row['device']};{row['place']}\\r\\n" for row in table("set")))
        """);
    JsonNode ours = Rooms.headline(evaluate(folder.resolve("bare"), "--method", "sl"));
    assertThat(ours.get("silhouette").asDouble())
        .isCloseTo(
            Rooms.headline(evaluate(lab, "--method", "sl")).get("silhouette").asDouble(),
            within(0.01));
    OwnPlugins.of(folder, Method.class, InputsTest.Counts.class.getName())
        .run("evaluate", folder.resolve("set"), "--method", "counts")
        .refused("--samples 17");
  }

  @Test
  void shortClipsThatBeginEarlyOrLateGetAWarning() throws Exception {
    export(lab);
    python(
        """
        iq = np.load("set/iq.npy")
        for name, clips in dict(right=iq, late=iq[:, 32:], early=np.pad(iq, [(0, 0), (40, 0)])).items():
            os.mkdir(name); np.save(name + "/iq.npy", clips[:, :200])
            open(name + "/frames.csv", "w").write("device\\n" + "a\\n" * len(iq))
        """);
    for (String name : List.of("right", "late", "early")) {
      Cli run =
          Cli.run(
              "extract", folder.resolve(name), "--method", "raw", "--out", folder.resolve("f.csv"));
      assertThat(run.succeeded().err().contains("must begin with its L-STF"))
          .as(run.err())
          .isEqualTo(!name.equals("right"));
    }
  }

  @Test
  void acrossPlaceIsNotOverriddenInSilenceByTheFoldsFactor() throws Exception {
    Path set = export(lab, "--across", "condition");
    assertThat(evaluate(set, "--method", "rc", "--across", "place").get("notes").toString())
        .contains("across condition, even with --across place");
  }

  @Test
  void predictionsAndEmbeddingsStandBesideTheBuiltInMethods() throws Exception {
    Path set = export(lab, "--pool");
    python(
        """
        results("set", "Always-A", lambda fold, device: dict(row=fold["test"][::-1], device=["a"] * len(fold["test"])))
        results("set", "oracle", lambda fold, device: dict(row=np.array(fold["test"], np.int32)[::-1], device=device[fold["test"]][::-1]))
        x = np.abs(np.load("set/tones-rc.npy")); x = (x - x.mean(1, keepdims=True)) / x.std(1, keepdims=True)
        results("set", "own-rc", lambda fold, device: dict(row=np.arange(180)[::-1], embedding=np.asfortranarray(x[::-1])))
        """);
    JsonNode document =
        evaluate(
            set, "--method", "rc,always-a,oracle,own-rc", "--report", folder.resolve("r.html"));
    JsonNode means = document.get("across_conditions");
    assertThat(means.findValuesAsText("imported")).containsExactly("false", "true", "true", "true");
    assertThat(means.at("/1/balanced_accuracy").asDouble()).isCloseTo(1.0 / 3, within(1e-12));
    assertThat(means.at("/2/accuracy").asDouble()).isOne();
    assertThat(means.at("/2/silhouette").isNull()).isTrue();
    assertThat(means.at("/3/eer").asDouble())
        .isCloseTo(means.at("/0/eer").asDouble(), within(1e-3));
    assertThat(document.get("cautions").toString())
        .contains(
            "cannot see what a model was trained on", "own-rc gives a frame the same embedding");
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("oracle (imported)")
        .doesNotContain("NaN");
    assertThat(folder.resolve("r-figures/power.tex")).content().contains("own-rc & - & - & -");
    Cli.run("export", lab, "--out", set, "--force").refused("such as results");
    assertThat(evaluate(set, "--exclude", "device=a").get("notes").toString())
        .contains("only on the folds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "os.remove(path) | is missing",
        "np.savez(path, row=rows[1:], embedding=x[1:]) | lacks the test row 0",
        "np.savez(path, row=rows // 2, embedding=x) | row 0 twice",
        "np.savez(path, row=rows, embedding=x * np.nan) | NaN",
        "np.savez(path, row=rows, embedding=x[1:]) | lists 180 rows",
        "np.savez(path, row=rows, device=rows); np.savez(path.replace('01-', '02-n'), row=rows,"
            + " device=rows) | names the device",
        "np.savez(path, row=rows, embedding=x.astype(object)) | pickled",
        "open(path, 'w') | not a whole .npz"
      })
  void aFaultInAResultNamesItsFile(String change, String message) throws Exception {
    Path set = export(lab, "--pool");
    python(
        "rows = np.arange(180); x = np.random.default_rng(1).random((180, 4), np.float32)\n"
            + "results('set', 'm', lambda fold, device: dict(row=rows, embedding=x))\n"
            + "path = 'set/results/m/01-los.npz'\n"
            + change);
    Cli.run("evaluate", set, "--method", "sl,m").refused("01-los.npz", message);
  }

  @Test
  void importedResultsAreNotFlatteredByFramesRoundingOrChosenFolds() throws Exception {
    Path set = export(lab, "--pool");
    python(
        """
        results("set", "oracle", lambda fold, device: dict(row=fold["test"], device=device[fold["test"]]))
        x = np.abs(np.load("set/tones-rc.npy")); rng = np.random.default_rng(1)
        results("set", "leak", lambda fold, device: dict(row=np.arange(180), embedding=x * rng.uniform(1, 2, 52) + rng.normal(0, 1e-7, x.shape)))
        results("set", "fair", lambda fold, device: dict(row=np.arange(180), embedding=x @ rng.normal(size=(52, 5))))
        """);
    JsonNode document =
        evaluate(
            set,
            "--method",
            "oracle,leak,fair",
            "--frames",
            "5",
            "--classifier",
            "knn",
            "--report",
            folder.resolve("r.html"));
    assertThat(document.at("/results/0/test_frames").asInt()).isEqualTo(90);
    assertThat(document.get("cautions").toString())
        .contains("leak gives a frame the same")
        .doesNotContain("fair gives", "untested");
    python(
        "f = json.load(open('set/folds.json')); f['folds'].pop(); json.dump(f,"
            + " open('set/folds.json', 'w'))");
    assertThat(evaluate(set, "--method", "oracle").get("cautions").toString())
        .contains("1 of its 2 conditions untested");
    assertThat(folder.resolve("r-figures/pairs.tex"))
        .content()
        .contains("leak gives a frame the same", "Imported: oracle", "classifier of fair is knn");
  }

  @Test
  void aSortedTableAndDecibelsAreRefused() throws Exception {
    Path set = export(lab);
    python("np.save('set/tones.npy', 20 * np.log10(np.abs(np.load('set/tones.npy')) / 1e3))");
    Cli.run("evaluate", set, "--method", "raw").refused("If they are in decibels");
    List<String> lines = new ArrayList<>(Files.readAllLines(set.resolve("frames.csv")));
    Collections.sort(lines.subList(1, lines.size()));
    Files.write(set.resolve("frames.csv"), lines);
    Cli.run("evaluate", set, "--method", "rc").refused("Sort it by array_row");
  }

  @Test
  void aShuffledFoldIsRefused() throws Exception {
    Path set = export(lab);
    Files.writeString(
        set.resolve("folds.json"),
        "{\"folds\": [{\"name\": \"mixed\", \"train\": [0, 2, 4], \"test\": [1, 3, 5]}]}");
    Cli.run("evaluate", set).refused("folds.json", "\"mixed\" is not whole conditions");
  }

  @Test
  void aFeatureFileOfAnyNameAndTypeIsScoredBesideRecordings() throws Exception {
    Cli.run("extract", lab, "--method", "rc", "--out", folder.resolve("rc.npz")).succeeded();
    python(
        """
        arrays = dict(np.load("rc.npz")); arrays["recording"] = arrays.pop("file")
        np.savez("mine.npz", **{**arrays, "method": "My Net", "features": arrays["features"].astype(np.float32), "subcarriers": arrays["subcarriers"].astype(np.int64)})
        np.savez("least.npz", features=arrays["features"], device=arrays["device"], condition=arrays["condition"])
        np.savez("false.npz", **{**arrays, "features": 2 * arrays["features"]})
        """);
    JsonNode means =
        evaluate(
                lab,
                folder.resolve("mine.npz"),
                folder.resolve("least.npz"),
                "--method",
                "rc,My Net,least")
            .get("across_conditions");
    assertThat(means.findValuesAsText("imported")).containsExactly("false", "true", "true");
    assertThat(means.findValuesAsText("accuracy"))
        .hasSize(3)
        .containsOnly(means.at("/0/accuracy").asText());
    assertThat(evaluate(folder.resolve("false.npz")).get("cautions").toString())
        .contains("Imported: rc");
  }

  @Test
  @Tag("long")
  void scikitLearnsLdaOnTheRealSetScoresAsRawDoes() throws Exception {
    Path set = export(SharedData.path("data/nexmon-locations"), "--pool");
    Launcher.start(
            folder,
            Map.of(),
            Natives.python("sklearn"),
            Path.of("examples/python/lda.py").toAbsolutePath(),
            set)
        .finish()
        .succeeded();
    assertThat(
            Cli.run("evaluate", set, "--method", "raw,sklearn-lda", "--no-intruders", "--json")
                .json()
                .get("across_conditions")
                .findValues("accuracy"))
        .hasSize(2)
        .allSatisfy(accuracy -> assertThat(accuracy.asDouble()).isCloseTo(0.9417, within(0.0001)));
  }

  @Test
  void anAnonymisedSetHoldsNoAddressInAnySpellingAndNoPath() throws IOException {
    Path data = SharedData.path("data/openofdm");
    List<String[]> rows = SharedData.rows("data/openofdm/frames.csv");
    Path manifest =
        Files.writeString(
            folder.resolve("m.csv"),
            rows.stream()
                .map(row -> data.resolve(row[0]) + ",desk of 90-4E-16,far-host,near far-host\n")
                .distinct()
                .collect(Collectors.joining("", "file,condition,host,note\n", "")));
    Path set = export(manifest, "--label-by", "mac", "--anonymise", "--samples", 400);
    List<String> addresses =
        rows.stream()
            .flatMap(Arrays::stream)
            .map(MacFrame::address)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    assertThat(addresses).hasSizeGreaterThan(1);
    for (Path file : Labs.files(set, "")) {
      String text =
          (file.getFileName() + Files.readString(file, StandardCharsets.ISO_8859_1))
              .toLowerCase(Locale.ROOT);
      assertThat(text)
          .doesNotContain("openofdm", "shared", "far-host", folder.getFileName().toString());
      addresses.forEach(address ->
          assertThat(text.replaceAll("[:._ -]", ""))
              .doesNotContain(address.replace(":", "").substring(6)));
    }
    assertThat(folder.resolve("set-key.csv"))
        .content()
        .contains(addresses.get(0), "desk of 90-4E-16");
    Cli.run("export", manifest, "--anonymise", "--samples", 401, "--out", folder.resolve("long"))
        .refused("a payload holds addresses");
  }
}
