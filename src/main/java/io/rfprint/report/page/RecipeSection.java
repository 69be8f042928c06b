package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Recipe;
import io.rfprint.report.Table;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The part of a report that says how to make it again. */
@API(status = INTERNAL)
public final class RecipeSection {
  private RecipeSection() {}

  public static void addTo(Page page, Recipe recipe, byte @Nullable [] results) {
    page.heading("How this was made").code(recipe.typed());
    if (!recipe.inputs().isEmpty()) {
      page.text(
              recipe.filters().isEmpty()
                  ? "No filter left data out."
                  : "These filters chose the data: " + String.join("; ", recipe.filters()) + ".")
          .folded(
              "The files that were read, with their hashes",
              () ->
                  page.table(
                      "inputs",
                      Table.of(
                          "Inputs",
                          2,
                          List.of("file", "SHA-256"),
                          recipe.inputs().stream()
                              .map(input ->
                                  List.of(
                                      input.file(), Objects.toString(input.sha256(), "a pipe"))))));
    }
    if (results != null) {
      page.text(
              "To check the inputs and every number, give this file to rfprint reproduce, in the"
                  + " folder where the command ran.")
          .results(results);
    }
  }
}
