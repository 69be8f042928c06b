package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.Drawing;
import io.rfprint.report.chart.Html;
import io.rfprint.report.chart.TitledChart;
import io.rfprint.report.table.LatexTable;
import io.rfprint.storage.Spreadsheet;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The files that go with one report. They are gathered in memory, and saved once all are drawn. */
@API(status = INTERNAL)
public final class Figures {
  private static final String COLUMN = "-column";
  private static final String[] FIGURE_ENDINGS = {".svg", ".pdf", COLUMN + ".pdf", ".csv"};
  private static final int MOST_SHORT_BYTES = 60;

  /** File systems allow 255, of which a number, an ending and a temporary name take some. */
  private static final int MOST_BYTES = 180;

  private static final int MOST_EXAMPLES = 3;

  private final FigureFolder folder;
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private final Set<Integer> undrawable = new LinkedHashSet<>();

  public Figures(FigureFolder folder) {
    this.folder = folder;
  }

  /**
   * Draws it, and returns its markup. Scripts know a figure by its short name in ASCII. Where that
   * loses part of the name, the page links to a second set of files that have it whole.
   */
  String figure(Page.Figure figure) {
    String markup = figure(figure, fresh(shortName(figure.id()), FIGURE_ENDINGS));
    String whole = name(figure.id(), "[^\\p{L}\\p{M}\\p{N}]+", MOST_BYTES);
    return whole.equals(shortName(figure.id())) || !folder.canName(whole)
        ? markup
        : figure(figure, fresh(whole, FIGURE_ENDINGS));
  }

  /** What to tell the user, if the charts so far have characters that no font here can draw. */
  public Optional<String> fontWarning() {
    String examples =
        undrawable.stream()
            .limit(MOST_EXAMPLES)
            .map(point -> "%c (U+%04X)".formatted(point, point))
            .collect(Collectors.joining(", "));
    return undrawable.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Java finds no font for some characters of the names, such as "
                + examples
                + ", so the charts' PDF files show boxes for them. Install a font that has them,"
                + " such as Debian's fonts-noto-cjk or fonts-noto-core, and make the report again."
                + " The page and the SVG files use the reader's fonts.");
  }

  private String figure(Page.Figure figure, String id) {
    int width = figure.chart().width();
    Drawing drawing = new Drawing(id, figure.chart(), width, figure.mark());
    String svg = drawing.svg();
    svg.codePoints()
        .filter(point -> point > 127 && !Chart.FONT.canDisplay(point))
        .forEach(undrawable::add);
    return "<figure style=\"--width:"
        + width
        + "px\">"
        + (figure.chart() instanceof TitledChart
            ? ""
            : Html.element("figcaption", figure.caption()))
        + "<div role=\"img\" aria-label=\""
        + Html.escape(figure.caption())
        + "\">"
        + svg
        + "</div><p class=\"files\">"
        + link(id + ".svg", "SVG", svg.getBytes(StandardCharsets.UTF_8))
        + " "
        + link(id + ".pdf", "PDF", drawing.pdf())
        + " "
        + link(
            id + COLUMN + ".pdf",
            "PDF for a column",
            Drawing.columnPdf(id + COLUMN, figure.chart(), figure.mark()))
        + " "
        + link(id + ".csv", "CSV", csv(figure.mark(), figure.chart().table()))
        + "</p></figure>";
  }

  /** Returns a link to it. */
  String table(String id, String mark, List<List<@Nullable Object>> rows) {
    String name = fresh(shortName(id), ".csv") + ".csv";
    return link(name, name, csv(mark, rows));
  }

  /** Returns a link to it. */
  String latex(String id, Table table, String source) {
    String stem = fresh(shortName(id), ".tex");
    return link(
        stem + ".tex",
        "LaTeX",
        LatexTable.of(stem, table, source).getBytes(StandardCharsets.UTF_8));
  }

  /** Returns a link to it. */
  String results(byte[] json) {
    String name = fresh("results", ".json") + ".json";
    return link(name, name, json);
  }

  public void save() throws IOException {
    folder.save(files);
  }

  private static String shortName(String id) {
    return name(id, "[^a-z0-9]+", MOST_SHORT_BYTES);
  }

  /** In lower case, with a hyphen for each run of {@code others}, and cut to length. */
  private static String name(String id, String others, int mostBytes) {
    String name = id.toLowerCase(Locale.ROOT).replaceAll(others, "-").replaceAll("^-|-$", "");
    while (name.getBytes(StandardCharsets.UTF_8).length > mostBytes) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    return name;
  }

  private String fresh(String plain, String... endings) {
    String name = plain;
    for (int n = 2; !isFree(name, endings); n++) {
      name = plain + "-" + n;
    }
    return name;
  }

  private boolean isFree(String stem, String... endings) {
    return Stream.of(endings)
        .map(stem::concat)
        .allMatch(name -> !files.containsKey(name) && folder.admits(name));
  }

  private String link(String name, String text, byte[] content) {
    files.put(name, content);
    return "<a href=\"" + encoded(folder.name()) + "/" + encoded(name) + "\">" + text + "</a>";
  }

  private static String encoded(String name) {
    return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
  }

  private static byte[] csv(String mark, List<List<@Nullable Object>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<@Nullable Object> row : Chart.withColumn(rows, "source", mark)) {
      List<Object> cells = new ArrayList<>();
      row.forEach(cell ->
          cells.add(
              Double.valueOf(Double.NaN).equals(cell)
                  ? ""
                  : cell instanceof String words
                      ? Spreadsheet.text(words)
                      : Objects.requireNonNullElse(cell, "")));
      text.append(CSVFormat.DEFAULT.format(cells.toArray())).append('\n');
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
