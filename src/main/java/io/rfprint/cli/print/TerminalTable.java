package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A table's header and rows as aligned lines. Its leading columns of words are its names. */
@API(status = INTERNAL)
public final class TerminalTable {
  private static final String GAP = "  ";
  private static final int SHORTEST_CUT = 16;

  private final List<Table.Column> columns;
  private final int names;
  private final List<List<String>> rows;
  private final int[] widths;

  private TerminalTable(Table table) {
    columns = table.columns();
    names = (int) columns.stream().takeWhile(Table.Column::leansLeft).count();
    rows =
        Stream.concat(Stream.of(table.header()), table.rows().stream())
            .map(row ->
                row.stream().map(cell -> Console.printable(cell).replace('\n', ' ')).toList())
            .toList();
    widths = new int[columns.size()];
    rows.forEach(
        row -> Arrays.setAll(widths, n -> Math.max(widths[n], TerminalText.width(row.get(n)))));
  }

  public static List<String> lines(Table table) {
    return lines(table, Integer.MAX_VALUE);
  }

  /**
   * No line is wider than {@code most}. Long names lose their middle, and columns that still do not
   * fit follow in another block, with the names again.
   */
  public static List<String> lines(Table table, int most) {
    return new TerminalTable(table).fitted(most);
  }

  private List<String> fitted(int most) {
    Arrays.setAll(widths, n -> n < names ? widths[n] : Math.min(widths[n], most / 3));
    while (span(0, widths.length) > most && span(0, names) > most / 3) {
      int widest =
          IntStream.range(0, names).reduce((a, b) -> widths[b] > widths[a] ? b : a).orElseThrow();
      if (widths[widest] <= SHORTEST_CUT) {
        break;
      }
      widths[widest]--;
    }
    List<String> lines = new ArrayList<>();
    int from = names;
    do {
      int to = Math.min(from + 1, widths.length);
      while (to < widths.length && span(0, names) + GAP.length() + span(from, to + 1) <= most) {
        to++;
      }
      if (from > names) {
        lines.add("");
      }
      lines.addAll(block(from, to));
      from = to;
    } while (from < widths.length);
    return lines;
  }

  private int span(int from, int to) {
    return Arrays.stream(widths, from, to).sum() + GAP.length() * (to - from - 1);
  }

  /** The names, and the columns from {@code from} up to {@code to}. */
  private List<String> block(int from, int to) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(GAP);
      for (int n = 0; n < to; n++) {
        if (n < names || n >= from) {
          String cell = TerminalText.shortened(row.get(n), widths[n]);
          String padding = " ".repeat(widths[n] - TerminalText.width(cell));
          line.add(columns.get(n).leansLeft() ? cell + padding : padding + cell);
        }
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
