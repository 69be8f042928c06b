package io.rfprint.report.table;

import io.rfprint.report.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How some of a table's columns fit the text width of LaTeX's article class: in smaller type, and
 * with long cells on several lines. Widths are counted in digits, and err on the wide side.
 *
 * @param type the commands that set the size and the gaps
 * @param columns their places in the table
 */
record LatexLayout(String type, List<Integer> columns, List<Double> widths) {
  private static final double TEXT_POINTS = 345;

  /** A word that is wider than this may be broken. */
  private static final double WIDEST_WORD = 12;

  /**
   * {@code digit} is a digit's width in Computer Modern, and {@code gap} that around a cell, in
   * points.
   */
  private record Size(String type, double digit, double gap) {
    double room(int columns) {
      return (TEXT_POINTS - gap * columns) / digit;
    }
  }

  private static final Size USUAL = new Size("\\small", 4.63, 12);
  private static final List<Size> SMALLER =
      List.of(
          new Size("\\footnotesize\\setlength{\\tabcolsep}{3pt}", 4.25, 6),
          new Size("\\scriptsize\\setlength{\\tabcolsep}{2pt}", 3.99, 4));

  /** One, unless the columns are too many for any size. Each then repeats the names at the left. */
  static List<LatexLayout> of(Table table) {
    return of(table, IntStream.range(0, table.columns().size()).boxed().toList());
  }

  private static List<LatexLayout> of(Table table, List<Integer> columns) {
    List<Double> most = columns.stream().map(n -> widest(table, n)).toList();
    if (sum(most) <= USUAL.room(columns.size())) {
      return List.of(new LatexLayout(USUAL.type, columns, most));
    }
    List<Double> least = columns.stream().map(n -> narrowest(table, n)).toList();
    int names = (int) columns.stream().takeWhile(n -> table.columns().get(n).leansLeft()).count();
    boolean divisible = columns.size() - names > 1;
    for (Size size : SMALLER) {
      double spare = size.room(columns.size()) - sum(least);
      if (spare >= 0 || (!divisible && size.equals(SMALLER.getLast()))) {
        double share = Math.clamp(spare / Math.max(1, sum(most) - sum(least)), 0, 1);
        return List.of(
            new LatexLayout(
                size.type,
                columns,
                IntStream.range(0, columns.size())
                    .mapToObj(n -> least.get(n) + share * (most.get(n) - least.get(n)))
                    .toList()));
      }
    }
    int middle = (names + columns.size() + 1) / 2;
    List<Integer> right = new ArrayList<>(columns.subList(0, names));
    right.addAll(columns.subList(middle, columns.size()));
    return Stream.concat(of(table, columns.subList(0, middle)).stream(), of(table, right).stream())
        .toList();
  }

  /** The lines of each of its cells in that row of the table. */
  List<List<String>> lines(List<String> row) {
    return IntStream.range(0, columns.size())
        .mapToObj(n -> wrapped(row.get(columns.get(n)), widths.get(n)))
        .toList();
  }

  private static List<String> wrapped(String text, double room) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String piece : pieces(text, room)) {
      if (!line.isEmpty() && !fits(line + piece, room)) {
        lines.add(line.stripTrailing());
        line = "";
      }
      line += piece;
    }
    lines.add(line);
    return lines;
  }

  /** Words; a word that is too wide is cut after its punctuation, and failing that anywhere. */
  private static List<String> pieces(String text, double room) {
    return Arrays.stream(text.split("(?<= )"))
        .flatMap(
            word -> fits(word, room) ? Stream.of(word) : Arrays.stream(word.split("(?<=[-/_:+=])")))
        .flatMap(part ->
            fits(part, room) ? Stream.of(part) : part.codePoints().mapToObj(Character::toString))
        .toList();
  }

  private static boolean fits(String text, double room) {
    return width(text.stripTrailing()) <= room + 1e-9;
  }

  private static double widest(Table table, int column) {
    return Stream.concat(Stream.of(table.header()), table.rows().stream())
        .mapToDouble(row -> width(row.get(column)))
        .max()
        .orElse(0);
  }

  /** A header may wrap between its words. A short cell stays on one line, and so does a number. */
  private static double narrowest(Table table, int column) {
    Table.Column head = table.columns().get(column);
    double unbroken = head.leansLeft() ? WIDEST_WORD : 2 * WIDEST_WORD;
    return DoubleStream.concat(
            Arrays.stream(head.name().split(" "))
                .mapToDouble(word -> Math.min(WIDEST_WORD, width(word))),
            table.rows().stream().mapToDouble(row -> Math.min(unbroken, width(row.get(column)))))
        .max()
        .orElse(0);
  }

  private static double width(String text) {
    return text.codePoints().mapToDouble(LatexLayout::width).sum();
  }

  private static double width(int point) {
    if (LatexTable.isShownByNumber(point)) {
      return 10;
    }
    if (point >= 128 || "MW".indexOf(point) >= 0) {
      return 2.1;
    }
    if (Character.isUpperCase(point) || "mw%&#@+=<>".indexOf(point) >= 0) {
      return 1.65;
    }
    return "fijlrst .,:;'()[]".indexOf(point) >= 0
        ? 0.78
        : "bdhknpquvxy".indexOf(point) >= 0 ? 1.12 : 1;
  }

  private static double sum(List<Double> widths) {
    return widths.stream().mapToDouble(Double::doubleValue).sum();
  }
}
