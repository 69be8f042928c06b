package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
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

/** Follows docs/tutorial.md block by block, and finds in the output what the page shows. */
@Tag("long")
class TutorialIT {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);

  @TempDir Path folder;

  @Test
  void theReaderSeesWhatThePageShows() throws Exception {
    Files.createSymbolicLink(folder.resolve("rfprint"), Path.of(Launcher.SCRIPT));
    Path campaign = folder.resolve("lab.yaml");
    List<MatchResult> blocks =
        BLOCK.matcher(Files.readString(Path.of("docs/tutorial.md"))).results().toList();
    assertThat(blocks).extracting(block -> block.group(1)).contains("sh", "text", "yaml", "diff");
    String printed = "";
    for (MatchResult block : blocks) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "sh" ->
            printed =
                Launcher.start(folder, Map.of(), "sh", "-c", "exec 2>&1\n" + text).finish().out();
        case "text" -> assertThat(printed).containsSubsequence(shownParts(text));
        case "yaml" -> Files.writeString(campaign, text);
        case "diff" -> {
          String before = Files.readString(campaign);
          assertThat(before).containsOnlyOnce(side(text, '+'));
          Files.writeString(campaign, before.replace(side(text, '+'), side(text, '-')));
        }
        default -> throw new AssertionError("a block of unknown kind: " + block.group(1));
      }
    }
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
