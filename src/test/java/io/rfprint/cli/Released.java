package io.rfprint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The flags and JSON keys of the last release, as {@code scripts/record-interface} found them. */
public final class Released {
  private static final Path FOLDER = Path.of("src/test/resources/released");

  private Released() {}

  /** Holds the output of {@code command}, which was recorded once, to the release's keys. */
  public static JsonNode keysAreKept(String command, JsonNode output) throws IOException {
    List<List<String>> recorded =
        sections("json-keys.txt").entrySet().stream()
            .filter(section -> section.getKey().startsWith(command + " "))
            .map(Map.Entry::getValue)
            .toList();
    assertThat(recorded).hasSize(1);
    assertThat(lost(recorded.get(0), output)).as("keys lost by " + command).isEmpty();
    return output;
  }

  /** Runs the recorded command lines of the chosen commands, and holds each to its keys. */
  static void replay(Predicate<String> commands, Path scratch) throws IOException {
    for (String campaign : List.of("lab.yaml", "passive.yaml")) {
      Files.copy(FOLDER.resolve(campaign), scratch.resolve(campaign));
    }
    Map<String, List<String>> recorded = sections("json-keys.txt");
    recorded.keySet().removeIf(line -> !commands.test(line.substring(0, line.indexOf(' '))));
    assertThat(recorded).isNotEmpty();
    for (Map.Entry<String, List<String>> section : recorded.entrySet()) {
      Object[] args =
          Arrays.stream(section.getKey().split(" "))
              .map(word -> word.replace("@", scratch.toString()))
              .toArray();
      assertThat(lost(section.getValue(), Cli.run(args).json()))
          .as("keys lost by " + section.getKey())
          .isEmpty();
    }
  }

  /** Those of the "path type" lines that the output lacks. What was null may have any type. */
  static List<String> lost(List<String> keys, JsonNode output) {
    assertThat(keys).isNotEmpty();
    Set<String> present = new HashSet<>();
    collect("", output, present);
    return keys.stream().filter(key -> !present.contains(key)).toList();
  }

  /** The lines under each "$ " line of a fixture. */
  static Map<String, List<String>> sections(String name) throws IOException {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(FOLDER.resolve(name))) {
      if (line.startsWith("$ ")) {
        lines = new ArrayList<>();
        sections.put(line.substring(2), lines);
      } else if (!line.startsWith("#")) {
        lines.add(line);
      }
    }
    return sections;
  }

  private static void collect(String path, JsonNode node, Set<String> keys) {
    keys.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    keys.add(path + " null");
    if (node.isArray()) {
      node.forEach(item -> collect(path + "[]", item, keys));
    }
    node.properties()
        .forEach(field -> collect(path + "." + field.getKey(), field.getValue(), keys));
  }
}
