package io.rfprint.cli.command;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.BadInputException;
import io.rfprint.Version;
import io.rfprint.cli.Main;
import io.rfprint.cli.print.Console;
import io.rfprint.report.Recipe;
import io.rfprint.storage.Json;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.file.PathUtils;

/** Checks a stored result: its inputs by their hashes, and its numbers by running it again. */
final class ResultCheck {
  /** A result may come from anyone, so only commands that read files and compute are run. */
  private static final Set<String> COMMANDS =
      Set.of("evaluate", "enroll", "identify", "simulate", "theory");

  /** These would open radios or a port. */
  private static final Set<String> REFUSED = Set.of("--live", "--view");

  /** These keys hold no result. */
  private static final Set<String> UNCOMPARED = Set.of("made_by", "command", "notes", "out");

  /** Processors differ in the last bits of sines and logarithms. */
  private static final double ROUNDING = 1e-9;

  private static final int MOST_SHOWN = 10;

  private record Document(boolean reproduced, int inputs, long numbers, List<String> differences) {}

  private final Path file;
  private final Console console;
  private final JsonNode stored;
  private final Recipe recipe;
  private final List<String> differences = new ArrayList<>();
  private long numbers;

  ResultCheck(Path file, Console console) {
    this.file = file;
    this.console = console;
    stored = Json.read(file, JsonNode.class, "JSON");
    if (!stored.path("command").path(0).isTextual() || !stored.path("inputs").isArray()) {
      throw new BadInputException(
          file,
          "records no command and inputs. Results have them from rfprint 0.2.0 on: run the command"
              + " again with --json.");
    }
    recipe =
        new Recipe(
            stored.path("made_by").asText(),
            stored.get("command").valueStream().map(JsonNode::asText).toList(),
            List.of(),
            stored
                .get("inputs")
                .valueStream()
                .map(input ->
                    new Recipe.Input(input.path("file").asText(), input.path("sha256").textValue()))
                .toList());
  }

  /** Whether all is the same. */
  boolean run(boolean json) throws IOException {
    requireRepeatable();
    recipe.inputs().forEach(this::check);
    if (differences.isEmpty()) {
      console.aside("running again: " + recipe.typed());
      Path scratch = Files.createTempDirectory("rfprint");
      try {
        runAgain(scratch);
      } finally {
        PathUtils.deleteDirectory(scratch);
      }
    }
    if (json) {
      console.json(
          new Document(differences.isEmpty(), recipe.inputs().size(), numbers, differences));
    } else if (differences.isEmpty()) {
      console.println(
          "%s is reproduced: its %d inputs are unchanged, and all %d numbers agree."
              .formatted(file, recipe.inputs().size(), numbers));
    } else {
      console.println(file + " is NOT reproduced:");
      differences.stream().limit(MOST_SHOWN).forEach(line -> console.println("- " + line));
      if (differences.size() > MOST_SHOWN) {
        console.println("and " + (differences.size() - MOST_SHOWN) + " more; --json lists all.");
      }
      if (!sameRelease()) {
        console.println(
            "It was made by " + recipe.madeBy() + ", and this is " + Version.NUMBER + ".");
      }
    }
    return differences.isEmpty();
  }

  private void requireRepeatable() {
    if (!COMMANDS.contains(recipe.command().get(0))
        || recipe.command().stream().anyMatch(word -> REFUSED.contains(flag(word)))) {
      throw new BadInputException(
          file,
          "comes from `"
              + recipe.typed()
              + "`. Only results of "
              + String.join(", ", new TreeSet<>(COMMANDS))
              + " can be checked, without --live and --view.");
    }
    if (recipe.inputs().stream().anyMatch(input -> input.sha256() == null)) {
      throw new BadInputException(file, "was made from a pipe, which cannot be read again.");
    }
  }

  private void check(Recipe.Input input) {
    File path = new File(input.file());
    if (!path.isFile()) {
      differences.add(
          input.file()
              + " is missing."
              + (path.isAbsolute() ? "" : " Run this in the folder where the command ran."));
    } else if (!Objects.equals(Recipe.Input.of(path.toPath()).sha256(), input.sha256())) {
      differences.add(input.file() + " has changed: its SHA-256 is another.");
    }
  }

  private void runAgain(Path scratch) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    if (Main.run(new Console(new PrintWriter(out), new PrintWriter(err), ""), harmless(scratch))
        != 0) {
      differences.add("the command now fails:\n" + err.toString().strip());
      return;
    }
    JsonNode now = Json.MAPPER.readTree(out.toString());
    compareKeys("", stored, now, UNCOMPARED);
  }

  /** The command, changed to print JSON and to write nothing outside that folder. */
  private String[] harmless(Path scratch) {
    Iterator<String> given = recipe.command().iterator();
    List<String> words = new ArrayList<>(List.of(given.next(), "--json"));
    while (given.hasNext()) {
      String word = given.next();
      switch (flag(word)) {
        case "--json", "--by-frames" -> {}
        case "--out", "--report" -> {
          if (!word.contains("=") && given.hasNext()) {
            given.next();
          }
          if (flag(word).equals("--out")) {
            words.add("--out=" + scratch.resolve("model.json"));
          }
        }
        default -> words.add(word);
      }
    }
    // A report has these rates unasked.
    if (stored.has("by_frames")
        && recipe.command().stream()
            .map(ResultCheck::flag)
            .anyMatch(Set.of("--by-frames", "--report")::contains)) {
      words.add(1, "--by-frames");
    }
    return words.toArray(String[]::new);
  }

  private static String flag(String word) {
    return word.split("=", 2)[0];
  }

  private boolean sameRelease() {
    return recipe.madeBy().equals("rfprint " + Version.NUMBER);
  }

  private void compareKeys(String prefix, JsonNode before, JsonNode now, Set<String> passedOver) {
    // A later release may have further keys, but one of the same release must not be lost.
    now.propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> sameRelease() && !before.has(key) && !passedOver.contains(key))
        .forEach(key -> differences.add(prefix + key + " has been removed."));
    before
        .propertyStream()
        .filter(part -> !passedOver.contains(part.getKey()))
        .forEach(part -> compare(prefix + part.getKey(), part.getValue(), now.path(part.getKey())));
  }

  private void compare(String where, JsonNode before, JsonNode now) {
    if (before.isObject() && now.isObject()) {
      compareKeys(where + ".", before, now, Set.of());
    } else if (before.isArray() && now.isArray()) {
      if (before.size() != now.size()) {
        differences.add(
            "%s has %d entries, and now %d.".formatted(where, before.size(), now.size()));
        return;
      }
      for (int n = 0; n < before.size(); n++) {
        compare(where + "[" + n + "]", before.get(n), now.get(n));
      }
    } else {
      boolean numeric = before.isNumber() && now.isNumber();
      numbers += numeric ? 1 : 0;
      boolean rounded = numeric && !(before.isIntegralNumber() && now.isIntegralNumber());
      if (rounded
          ? !(Math.abs(before.asDouble() - now.asDouble())
              <= ROUNDING * Math.max(1e-3, Math.abs(now.asDouble())))
          : !before.equals(now)) {
        differences.add(
            "%s is %s, and now %s."
                .formatted(where, before, now.isMissingNode() ? "missing" : now));
      }
    }
  }
}
