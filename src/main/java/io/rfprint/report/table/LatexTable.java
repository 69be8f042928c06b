package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** A table for a paper. It needs only the package booktabs, and compiles with any engine. */
@API(status = INTERNAL)
public final class LatexTable {
  /** By this first line, a later report knows that it may replace the file. */
  public static final String HEAD = "% Written by rfprint. It needs \\usepackage{booktabs}.\n";

  /** A float must fit a page, so a longer table is cut into several. */
  private static final int MOST_LINES = 40;

  private static final Map<Character, String> SIGNS =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "\\texttt{\\char34}"),
          Map.entry('`', "\\`{}"),
          Map.entry('[', "{[}"),
          Map.entry('*', "{*}"),
          Map.entry('→', "$\\rightarrow$"),
          Map.entry('µ', "$\\mu$"),
          Map.entry('η', "$\\eta$"),
          Map.entry('±', "$\\pm$"),
          Map.entry('−', "$-$"),
          Map.entry('×', "$\\times$"),
          Map.entry('°', "$^\\circ$"),
          Map.entry('…', "\\dots{}"),
          Map.entry('ß', "\\ss{}"),
          Map.entry('ø', "\\o{}"),
          Map.entry('æ', "\\ae{}"),
          Map.entry('ł', "\\l{}"));

  /** The combining marks that have an accent in every font encoding, and those accents. */
  private static final String MARKS = "\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327";

  private static final String ACCENTS = "`'^~\"rvc";

  private LatexTable() {}

  /** {@code source} is the sentence that says where the figures come from. */
  public static String of(String id, Table table, String source) {
    List<String> floats = new ArrayList<>();
    for (LatexLayout layout : LatexLayout.of(table)) {
      for (List<List<String>> rows : pages(table, layout)) {
        String caption =
            floats.isEmpty()
                ? escape(String.join(" ", table.caption() + ".", source, table.note()).strip())
                    + "}\n\\label{tab:"
                    + id
                : escape(table.caption() + ", continued.");
        floats.add(
            "\\begin{table}\n\\centering\n"
                + layout.type()
                + "\n\\caption[]{"
                + caption
                + "}\n\\begin{tabular}{"
                + layout.columns().stream()
                    .map(n -> leaning(table, n))
                    .collect(Collectors.joining())
                + "}\n\\toprule\n"
                + row(table, layout, table.header())
                + "\\midrule\n"
                + rows.stream()
                    .map(cells -> row(table, layout, cells))
                    .collect(Collectors.joining())
                + "\\bottomrule\n\\end{tabular}\n\\end{table}\n");
      }
    }
    return HEAD + String.join("\\clearpage\n", floats);
  }

  /** The rows of each float. */
  private static List<List<List<String>>> pages(Table table, LatexLayout layout) {
    List<List<List<String>>> pages = new ArrayList<>();
    List<List<String>> page = new ArrayList<>();
    int used = 0;
    for (List<String> row : table.rows()) {
      int lines = layout.lines(row).stream().mapToInt(List::size).max().orElse(1);
      if (used > 0 && used + lines > MOST_LINES) {
        pages.add(page);
        page = new ArrayList<>();
        used = 0;
      }
      page.add(row);
      used += lines;
    }
    pages.add(page);
    return pages;
  }

  private static String row(Table table, LatexLayout layout, List<String> cells) {
    List<List<String>> lines = layout.lines(cells);
    return IntStream.range(0, lines.size())
        .mapToObj(n -> cell(lines.get(n), leaning(table, layout.columns().get(n))))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String cell(List<String> lines, String leaning) {
    String text =
        lines.stream()
            .map(LatexTable::escape)
            .map(
                line -> leaning.equals("l") ? line : line.replaceAll("(?<=^| )-(?=\\d)", "\\$-\\$"))
            .collect(Collectors.joining("\\\\"));
    return lines.size() == 1
        ? text
        : "\\begin{tabular}[t]{@{}" + leaning + "@{}}" + text + "\\end{tabular}";
  }

  private static String leaning(Table table, int column) {
    return table.columns().get(column).leansLeft() ? "l" : "r";
  }

  /** Whether pdfLaTeX has no glyph for it. */
  static boolean isShownByNumber(int point) {
    return point >= 128 && escape(point).startsWith("\\ifdefined");
  }

  static String escape(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(LatexTable::escape)
        .collect(Collectors.joining())
        .replaceAll("-(?=-)", "-{}");
  }

  private static String escape(int point) {
    String sign = Character.isBmpCodePoint(point) ? SIGNS.get((char) point) : null;
    if (sign != null) {
      return sign;
    }
    if (Character.isISOControl(point) || Character.isSpaceChar(point)) {
      return " ";
    }
    String letter = Character.toString(point);
    if (point < 128) {
      return "#$%&_{}".contains(letter) ? "\\" + letter : letter;
    }
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    if (parts.matches("[a-zA-Z][" + MARKS + "]")) {
      return "\\" + ACCENTS.charAt(MARKS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
    }
    // pdfLaTeX stops at a character that it has no font for, so there it gets the number.
    return "\\ifdefined\\Umathcode %s\\else{[}U+%04X]\\fi{}".formatted(letter, point);
  }
}
