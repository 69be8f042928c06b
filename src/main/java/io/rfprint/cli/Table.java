package io.rfprint.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Columns of text, aligned. The first few are names and lean left; the rest lean right. */
final class Table {
  private final int names;
  private final List<List<String>> rows = new ArrayList<>();

  Table(int names, List<String> header) {
    this.names = names;
    add(header);
  }

  Table(int names, String... header) {
    this(names, List.of(header));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  void add(String... cells) {
    add(List.of(cells));
  }

  void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> Console.printable(cell).replace('\n', ' ')).toList());
  }

  void print(PrintWriter out) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, n -> Math.max(widths[n], width(row.get(n)))));
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int n = 0; n < widths.length; n++) {
        String padding = " ".repeat(widths[n] - width(row.get(n)));
        line.add(n < names ? row.get(n) + padding : padding + row.get(n));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  /** Chinese, Japanese and Korean characters take two columns, and combining marks none. */
  private static int width(String text) {
    return text.replaceAll("\\p{Mn}", "")
        .replaceAll("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]", "..")
        .length();
  }
}
