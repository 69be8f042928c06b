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

  private boolean lastLeansLeft;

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

  /** Makes the last column lean left too, for text of any length. */
  Table leftLast() {
    lastLeansLeft = true;
    return this;
  }

  static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    return format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  void print(PrintWriter out) {
    lines().forEach(out::println);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, n -> Math.max(widths[n], width(row.get(n)))));
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int n = 0; n < widths.length; n++) {
        String padding = " ".repeat(widths[n] - width(row.get(n)));
        line.add(
            n < names || (lastLeansLeft && n == widths.length - 1)
                ? row.get(n) + padding
                : padding + row.get(n));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  /** Chinese, Japanese and Korean characters take two columns, and combining marks none. */
  private static int width(String text) {
    return text.replaceAll("\\p{Mn}", "")
        .replaceAll("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]", "..")
        .length();
  }
}
