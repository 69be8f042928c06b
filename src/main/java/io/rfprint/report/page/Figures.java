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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The files that go with one report. They are gathered in memory, and saved once all are drawn. */
@API(status = INTERNAL)
public final class Figures {
  private static final String COLUMN = "-column";

  private final FigureFolder folder;
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  public Figures(FigureFolder folder) {
    this.folder = folder;
  }

  /** Draws it, and returns its markup. */
  String figure(Page.Figure figure) {
    String id = fresh(figure.id(), ".svg", ".pdf", COLUMN + ".pdf", ".csv");
    int width = figure.chart().width();
    Drawing drawing = new Drawing(id, figure.chart(), width, figure.mark());
    String svg = drawing.svg();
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
    String name = fresh(id, ".csv") + ".csv";
    return link(name, name, csv(mark, rows));
  }

  /** Returns a link to it. */
  String latex(String id, Table table, String source) {
    String stem = fresh(id, ".tex");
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

  private String fresh(String id, String... endings) {
    String plain =
        id.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    plain = plain.substring(0, Math.min(60, plain.length()));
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
    String path = URLEncoder.encode(folder.name(), StandardCharsets.UTF_8).replace("+", "%20");
    return "<a href=\"" + path + "/" + name + "\">" + text + "</a>";
  }

  private static byte[] csv(String mark, List<List<@Nullable Object>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<@Nullable Object> row : Chart.withColumn(rows, "source", mark)) {
      List<Object> cells = new ArrayList<>();
      row.forEach(
          cell ->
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
