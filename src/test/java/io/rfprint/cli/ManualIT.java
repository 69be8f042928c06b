package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows pages of the manual block by block, and finds in the output what each page shows. */
@Tag("long")
class ManualIT {
  /** Only the part of a page before this heading is a walk to follow. */
  private static final String REFERENCE = "## Adding a file format";

  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern CLASS = Pattern.compile("public (?:final class|record) (\\w+)");

  @TempDir Path folder;

  @Test
  void theTutorialsReaderSeesWhatThePageShows() throws Exception {
    follow("tutorial.md", "");
  }

  @Test
  void aComparisonGetsFromACampaignToACheckedResult() throws Exception {
    follow("comparing.md", "set -e");
  }

  @Test
  void recordingsReachANetworkInAReportWhoseOnnxFileGivesTheSameFeatures() throws Exception {
    Natives.requireNetworks();
    Natives.python("torch, onnx, sklearn");
    follow("python.md", "set -e");
    shell(
        """
        set -e
        ./rfprint extract demo --method onnx:model=network.onnx --out onnx.npz
        python3 -c 'import numpy as np; own = np.load("frames/results/network/01-los.npz")
        np.testing.assert_allclose(np.load("onnx.npz")["features"][own["row"]], own["embedding"], rtol=0, atol=1e-4)'
        ./rfprint reproduce python-figures/results.json
        printf 'exchanges: 3\\nconditions: los\\nradios: {alice: {model: B210}, device1: {model: B205mini}}' > lab.yaml
        ./rfprint identify model.json --live lab.yaml --out live --json-lines | grep -c score | grep -x 3
        sed -i 's/"network_sha256" : . "./&0/' model.json
        ./rfprint identify model.json demo 2>&1 | grep 'its SHA-256 is another'
        """);
  }

  @Test
  void anArrayLikeWiSigsGetsAScore() throws Exception {
    Natives.python("scipy");
    follow("data-sets.md", "set -e");
  }

  @Test
  void eachKindOfPluginGetsFromAnEmptyFolderToAScore() throws Exception {
    follow("extending.md", "set -e");
    for (String name : List.of("Envelope.java", "Power.java", "Nearest.java")) {
      assertThat(Path.of("examples/own-method/src/main/java/org/example", name))
          .hasContent("package org.example;\n\n" + Files.readString(folder.resolve(name)));
    }
  }

  /** Variables that one block of commands sets hold in the later ones. */
  private void follow(String page, String options) throws Exception {
    Files.createSymbolicLink(folder.resolve("rfprint"), Path.of(Launcher.SCRIPT));
    Path campaign = folder.resolve("lab.yaml");
    Files.writeString(folder.resolve(".variables"), "");
    String walk = Files.readString(Path.of("docs", page)).split(REFERENCE, -1)[0];
    List<MatchResult> blocks = BLOCK.matcher(walk).results().toList();
    assertThat(blocks).extracting(block -> block.group(1)).contains("sh", "text");
    String printed = "";
    for (MatchResult block : blocks) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "sh" -> printed = shell(options + "\n" + text);
        case "text" -> assertThat(printed).containsSubsequence(shownParts(text));
        case "yaml" -> Files.writeString(campaign, text);
        case "java" ->
            Files.writeString(
                folder.resolve(
                    CLASS.matcher(text).results().findFirst().orElseThrow().group(1) + ".java"),
                text);
        case "diff" -> {
          String before = Files.readString(campaign);
          assertThat(before).containsOnlyOnce(side(text, '+'));
          Files.writeString(campaign, before.replace(side(text, '+'), side(text, '-')));
        }
        default -> throw new AssertionError("a block of unknown kind: " + block.group(1));
      }
    }
  }

  private String shell(String commands) throws Exception {
    Cli run =
        Launcher.start(
                folder,
                Map.of("RFPRINT", Path.of("").toAbsolutePath().toString()),
                "sh",
                "-ac",
                "exec 2>&1\n. ./.variables\npython3() { /usr/bin/python3 \"$@\"; }\n"
                    + commands
                    + "export -p > .variables")
            .finish();
    assertThat(run.status()).as(run.out()).isZero();
    return run.out();
  }

  private static List<String> shownParts(String text) {
    return Arrays.stream(text.split("…", -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  /** The text of a diff without the lines that have this mark. */
  private static String side(String diff, char leftOut) {
    return diff.lines()
        .filter(line -> line.charAt(0) != leftOut)
        .map(line -> line.substring(1) + "\n")
        .collect(Collectors.joining());
  }
}
