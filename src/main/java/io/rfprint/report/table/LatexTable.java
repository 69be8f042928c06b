package io.rfprint.report.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.report.Table;
import java.text.Normalizer;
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
  private static final int MOST_ROWS = 40;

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
    StringBuilder text = new StringBuilder(HEAD);
    List<List<String>> rows = table.rows();
    for (int first = 0; first == 0 || first < rows.size(); first += MOST_ROWS) {
      text.append(first == 0 ? "" : "\\clearpage\n")
          .append("\\begin{table}\n\\centering\n\\small\n");
      text.append("\\caption[]{")
          .append(
              escape(
                  first == 0
                      ? String.join(" ", table.caption() + ".", source, table.note()).strip()
                      : table.caption() + ", continued."))
          .append(first == 0 ? "}\n\\label{tab:" + id + "}\n" : "}\n");
      text.append(
          table.columns().stream()
              .map(column -> column.leansLeft() ? "l" : "r")
              .collect(Collectors.joining("", "\\begin{tabular}{", "}\n\\toprule\n")));
      text.append(row(table, table.header())).append("\\midrule\n");
      rows.subList(first, Math.min(rows.size(), first + MOST_ROWS))
          .forEach(cells -> text.append(row(table, cells)));
      text.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n");
    }
    return text.toString();
  }

  private static String row(Table table, List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            n ->
                table.columns().get(n).leansLeft()
                    ? escape(cells.get(n))
                    : escape(cells.get(n)).replaceAll("(?<=^| )-(?=\\d)", "\\$-\\$"))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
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
