package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.rfprint.Version;
import io.rfprint.capture.Recording;
import io.rfprint.report.Recipe;
import io.rfprint.report.Report;
import io.rfprint.storage.Json;
import io.rfprint.storage.Overwrite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** Prints and saves a command's results with the {@link Recipe} that lets anyone check them. */
@API(status = INTERNAL)
public final class Results {
  private static final List<String> FILTERS =
      List.of("--where", "--exclude", "--mac", "--train", "--test", "--kind", "--channel");

  private record Document(@JsonUnwrapped Recipe recipe, @JsonUnwrapped Object results) {}

  private final Console console;
  private final List<String> command;
  private final List<String> filters;
  private final List<Path> inputs = new ArrayList<>();
  private @Nullable Recipe recipe;

  /** Of the command that was parsed. */
  public Results(Console console, ParseResult parsed) {
    this(
        console,
        parsed.originalArgs(),
        parsed.subcommand().matchedOptionsSet().stream()
            .filter(option -> FILTERS.contains(option.longestName()))
            .flatMap(option ->
                option.originalStringValues().stream()
                    .map(value -> option.longestName() + " " + value))
            .toList());
  }

  public Results(Console console, List<String> command, List<String> filters) {
    this.console = console;
    this.command = command;
    this.filters = filters;
  }

  /** They are hashed only if a document or a report is made. */
  public Results from(List<Path> files) {
    inputs.addAll(files);
    return this;
  }

  public void json(Object document) throws IOException {
    console.json(new Document(recipe(), document));
  }

  /**
   * Writes a report after the results, and says where it is unless those are JSON.
   *
   * @param document null if {@code reproduce} cannot check it
   */
  public void save(
      Report report, @Nullable Object document, Path file, Overwrite overwrite, boolean json)
      throws IOException {
    console.out().flush();
    report.record(
        recipe(),
        document == null
            ? null
            : Json.MAPPER
                .writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(new Document(recipe(), document)));
    report.write(file, overwrite, warning -> console.aside("warning: " + warning));
    if (!json) {
      console.println("The report is " + file + ".");
    }
  }

  private Recipe recipe() {
    if (recipe == null) {
      recipe =
          new Recipe(
              "rfprint " + Version.NUMBER,
              command,
              filters,
              inputs.parallelStream()
                  .distinct()
                  .filter(file -> Files.exists(file) || Recording.isPipe(file))
                  .map(Recipe.Input::of)
                  .toList());
    }
    return recipe;
  }
}
