package io.rfprint.report;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.evaluation.NoiseSweep;
import io.rfprint.evaluation.Study;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.FileNames;
import io.rfprint.theory.Reproduction;
import io.rfprint.theory.Simulation;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
  private final Page page;

  private Report(Page page) {
    this.page = page;
  }

  public static Report of(Study study) {
    return of(study, null, List.of());
  }

  /** {@code notes} are the warnings that came up, which the report repeats. */
  public static Report of(Study study, @Nullable NoiseSweep noise, List<String> notes) {
    return new Report(new StudyPage(study).page(noise, notes));
  }

  public static Report of(Simulation simulation, List<Simulation.Result> results) {
    return new Report(new SimulationPage(simulation, results).page());
  }

  public static Report of(Reproduction reproduction) {
    return new Report(ReproductionPage.of(reproduction));
  }

  /** Throws now, before any long work, if a report could not go there. */
  public static void requireWritable(Path file) throws IOException {
    if (!Set.of("html", "htm").contains(FileNames.extension(file)) || Files.isDirectory(file)) {
      throw new BadInputException(file, "a report is a file whose name ends in .html.");
    }
    if (!Files.isDirectory(Objects.requireNonNull(file.toAbsolutePath().getParent()))) {
      throw new BadInputException(file, "its folder does not exist. Create that first.");
    }
    figuresOf(file).requireOurs();
  }

  /** It replaces an earlier report of that name, with its figures. */
  public void write(Path file) throws IOException {
    requireWritable(file);
    requireFonts();
    Figures figures = figuresOf(file);
    byte[] html = page.render(figures).getBytes(StandardCharsets.UTF_8);
    figures.save();
    AtomicFile.write(file, out -> out.write(html));
  }

  private static Figures figuresOf(Path file) {
    return new Figures(
        file.resolveSibling(
            String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "-figures")));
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
