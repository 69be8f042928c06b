package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import io.rfprint.report.chart.Html;
import java.util.List;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** A table's header and rows as HTML. The page places its caption and its note. */
@API(status = INTERNAL)
public final class HtmlTable {
  /** On a narrow screen, each row of a wider table becomes a card. */
  private static final int MOST_NARROW_COLUMNS = 3;

  /** On paper, such a word may be broken anywhere, so that its table fits the page. */
  private static final Pattern LONG_WORD = Pattern.compile("[^ -]{20}");

  private HtmlTable() {}

  public static String of(Table table) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\">");
    html.append(
        table.columns().size() > MOST_NARROW_COLUMNS ? "<table class=\"cards\">" : "<table>");
    html.append("<thead>").append(row("th", table, table.header())).append("</thead><tbody>");
    table.rows().forEach(cells -> html.append(row("td", table, cells)));
    return html.append("</tbody></table></div>").toString();
  }

  private static String row(String tag, Table table, List<String> cells) {
    StringBuilder html = new StringBuilder("<tr>");
    for (int n = 0; n < cells.size(); n++) {
      Table.Column column = table.columns().get(n);
      html.append("<" + tag + " data-label=\"" + Html.escape(column.name()))
          .append("\" class=\"" + (column.leansLeft() ? "text" : "number"))
          .append(LONG_WORD.matcher(cells.get(n)).find() ? " long\">" : "\">")
          .append(Html.escape(cells.get(n)) + "</" + tag + ">");
    }
    return html.append("</tr>\n").toString();
  }
}
