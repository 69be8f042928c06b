package io.rfprint.report.page;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import io.rfprint.report.chart.Chart;
import io.rfprint.report.chart.Html;
import io.rfprint.report.table.HtmlTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A report's content, added piece by piece. All text that it is given stays text. */
@API(status = INTERNAL)
public final class Page {
  /** {@code id} names its files. {@code mark} says where its data comes from. */
  record Figure(String id, String caption, String mark, Chart chart) {}

  /** By this a later report knows that it may replace the page. */
  public static final String GENERATOR = "<meta name=\"generator\" content=\"rfprint\">\n";

  private static final int MOST_OPEN_ROWS = 30;

  private final String title;
  private final List<Function<Figures, String>> parts = new ArrayList<>();
  private String subject = "";
  private String source = "";
  private String qualifiers = "";

  Page(String title) {
    this.title = title;
  }

  /** Names the data in the browser's tab, and so at the head of each printed page. */
  Page subject(String name) {
    subject = name;
    return this;
  }

  /** What the reader must know before any number. */
  Page banner(String text) {
    source = source.isEmpty() ? text : source;
    return markup(bannerOf(text));
  }

  Page answer(String text) {
    return markup("<p class=\"answer\">" + Html.escape(text) + "</p>");
  }

  Page heading(String text) {
    return markup(Html.element("h2", text));
  }

  Page text(String text) {
    return markup(Html.element("p", text));
  }

  Page list(List<String> items) {
    return items.isEmpty()
        ? this
        : markup(
            items.stream()
                .map(item -> Html.element("li", item))
                .collect(Collectors.joining("", "<ul>", "</ul>")));
  }

  /** It and its note, but not its caption. A long one is folded. {@code id} can name a file. */
  Page table(String id, Table table) {
    int rows = table.rows().size();
    if (rows <= MOST_OPEN_ROWS) {
      markup(HtmlTable.of(table));
    } else {
      folded(
          (table.caption().isEmpty() ? "A table" : table.caption()) + ", in " + rows + " rows",
          () -> markup(HtmlTable.of(table)));
    }
    parts.add(
        files -> "<p class=\"files\">" + files.latex(id, table, source + qualifiers) + "</p>");
    return table.note().isEmpty() ? this : text(table.note());
  }

  Page figures(List<Figure> figures) {
    parts.add(files ->
        figures.stream()
            .map(files::figure)
            .collect(Collectors.joining("\n", "<div class=\"figures\">", "</div>")));
    return this;
  }

  /** A CSV file beside the charts, for what no one chart holds. */
  Page data(String id, String mark, List<List<@Nullable Object>> rows) {
    parts.add(files -> "<p class=\"files\">In full: " + files.table(id, mark, rows) + "</p>");
    return this;
  }

  /** A link to the results, as a file beside the charts. */
  Page results(byte[] json) {
    parts.add(files -> "<p class=\"files\">" + files.results(json) + "</p>");
    return this;
  }

  Page code(String text) {
    return markup("<p>" + Html.element("code", text) + "</p>");
  }

  /**
   * On a screen, whatever {@code content} adds is shown only when the reader asks. It follows the
   * {@code details} element, since browsers do not print what a closed one holds.
   */
  Page folded(String summary, Runnable content) {
    markup("<details>" + Html.element("summary", summary) + "</details><div class=\"folded\">");
    content.run();
    return markup("</div>");
  }

  public String render(Figures files) {
    StringBuilder html =
        new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n");
    html.append(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
                + " 'unsafe-inline'; img-src data:\">\n")
        .append(
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><link"
                + " rel=\"icon\" href=\"data:,\">\n")
        .append(GENERATOR)
        .append(Html.element("title", subject.isEmpty() ? title : subject + ": " + title))
        .append("<style>")
        .append(styleSheet())
        .append("</style></head><body><main>\n")
        .append(Html.element("h1", title));
    String body =
        parts.stream().map(part -> "\n" + part.apply(files)).collect(Collectors.joining());
    files.fontWarning().ifPresent(warning -> html.append(bannerOf(warning)));
    return html.append(body).append("\n</main></body></html>\n").toString();
  }

  private Page markup(String html) {
    parts.add(_ -> html);
    return this;
  }

  private static String bannerOf(String text) {
    return "<p class=\"banner\">" + Html.escape(text) + "</p>";
  }

  private static String styleSheet() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds a sentence to every table that leaves the page for a paper. */
  void qualify(String sentence) {
    qualifiers += " " + sentence;
  }
}
