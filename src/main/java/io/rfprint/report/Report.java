package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Study;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.page.FigureFolder;
import io.rfprint.report.page.Figures;
import io.rfprint.report.page.Page;
import io.rfprint.report.page.RecipeSection;
import io.rfprint.report.page.ReproductionPage;
import io.rfprint.report.page.SimulationPage;
import io.rfprint.report.page.StudyPage;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import io.rfprint.theory.Reproduction;
import io.rfprint.theory.Simulation;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One HTML file that needs nothing else. Beside {@code NAME.html}, the folder {@code NAME-figures}
 * gets each chart as SVG, PDF and CSV.
 *
 * <pre>{@code
 * Report.of(Study.of(dataset, Protocol.EVERYTHING, Progress.SILENT)).write(Path.of("lab.html"));
 * }</pre>
 */
public final class Report {
  /** How the reports of the first release begin, which name no generator. */
  private static final String UNMARKED_HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      style-src 'unsafe-inline'; img-src data:">
      <meta name="viewport" content="width=device-width, initial-scale=1">\
      <link rel="icon" href="data:,">
      """;

  private static final OutputKind KIND = OutputKind.of("a report", Report::isReport);

  private final Page page;
  private final List<Path> inputs;

  private Report(Page page, List<Path> inputs) {
    this.page = page;
    this.inputs = inputs;
  }

  public static Report of(Study study) {
    return of(study, null, List.of());
  }

  /** {@code notes} are the warnings that came up, which the report repeats. */
  public static Report of(Study study, @Nullable NoiseSweep noise, List<String> notes) {
    return ofFindings(study, new Findings(study.evaluation(), noise), notes);
  }

  @API(status = INTERNAL)
  public static Report ofFindings(Study study, Findings findings, List<String> notes) {
    return new Report(new StudyPage(study).page(findings, notes), study.files());
  }

  public static Report of(Simulation simulation, List<Simulation.Result> results) {
    return new Report(new SimulationPage(simulation, results).page(), List.of());
  }

  public static Report of(Reproduction reproduction) {
    return new Report(ReproductionPage.of(reproduction), List.of());
  }

  /** Adds how it was made, and the results as the JSON that {@code reproduce} checks. */
  @API(status = INTERNAL)
  public void record(Recipe recipe, byte @Nullable [] results) {
    RecipeSection.addTo(page, recipe, results);
  }

  /** Throws now, before any long work, if a report could not go there. */
  public static void requireWritable(Path file) throws IOException {
    requireWritable(file, Overwrite.OWN);
  }

  /** The same, for {@link #write(Path, Overwrite)}. */
  public static void requireWritable(Path file, Overwrite overwrite) throws IOException {
    figureFolder(file, overwrite);
  }

  /** It replaces an earlier report of that name, with its figures, and refuses any other file. */
  public void write(Path file) throws IOException {
    write(file, Overwrite.OWN);
  }

  /** The same, replacing what {@code overwrite} allows. */
  public void write(Path file, Overwrite overwrite) throws IOException {
    write(file, overwrite, _ -> {});
  }

  /** The same. {@code warnings} gets what the page itself warns of about its files. */
  @API(status = INTERNAL)
  public void write(Path file, Overwrite overwrite, Consumer<String> warnings) throws IOException {
    Overwrite allowed = overwrite.sparing(inputs);
    Figures figures = new Figures(figureFolder(file, allowed));
    requireFonts();
    byte[] html = page.render(figures).getBytes(StandardCharsets.UTF_8);
    figures.save();
    KIND.write(file, allowed, out -> out.write(html));
    figures.fontWarning().ifPresent(warnings);
  }

  private static FigureFolder figureFolder(Path file, Overwrite overwrite) throws IOException {
    if (!Set.of("html", "htm").contains(FileNames.extension(file))) {
      throw new BadInputException(file, "a report is a file whose name ends in .html.");
    }
    KIND.requireWritable(file, overwrite);
    return new FigureFolder(file, overwrite);
  }

  private static boolean isReport(Path file) throws IOException {
    String head = OutputKind.head(file);
    return head.contains(Page.GENERATOR) || head.startsWith(UNMARKED_HEAD);
  }

  static void requireFonts() {
    try {
      Chart.FONT.getStringBounds("rfprint", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new FailureException(
          "charts need a font, and Java finds none. On Debian: apt-get install fontconfig"
              + " fonts-dejavu-core libharfbuzz0b",
          e);
    }
  }
}
