package io.rfprint.cli.print;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Columns of text, aligned. The first few are names and lean left; the rest lean right. */
@API(status = INTERNAL)
public final class Table {
  private static final String GAP = "  ";
  private static final int SHORTEST_CUT = 16;

  private final int names;
  private final List<List<String>> rows = new ArrayList<>();

  private boolean lastLeansLeft;

  public Table(int names, List<String> header) {
    this.names = names;
    add(header);
  }

  public Table(int names, String... header) {
    this(names, List.of(header));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> Console.printable(cell).replace('\n', ' ')).toList());
  }

  /** Makes the last column lean left too, for text of any length. */
  public Table leftLast() {
    lastLeansLeft = true;
    return this;
  }

  public static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    return format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  public void print(PrintWriter out) {
    lines().forEach(out::println);
  }

  public List<String> lines() {
    int[] widths = widths();
    return lines(widths, names, widths.length);
  }

  /**
   * Prints no line wider than {@code most}. Long names lose their middle, and columns that still do
   * not fit follow in another block, with the names again.
   */
  public void print(PrintWriter out, int most) {
    int[] widths = widths();
    Arrays.setAll(widths, n -> n < names ? widths[n] : Math.min(widths[n], most / 3));
    while (span(widths, 0, widths.length) > most && span(widths, 0, names) > most / 3) {
      int widest =
          IntStream.range(0, names).reduce((a, b) -> widths[b] > widths[a] ? b : a).orElseThrow();
      if (widths[widest] <= SHORTEST_CUT) {
        break;
      }
      widths[widest]--;
    }
    int from = names;
    while (from < widths.length) {
      int to = from + 1;
      while (to < widths.length
          && span(widths, 0, names) + GAP.length() + span(widths, from, to + 1) <= most) {
        to++;
      }
      if (from > names) {
        out.println();
      }
      lines(widths, from, to).forEach(out::println);
      from = to;
    }
  }

  private int[] widths() {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(
        row -> Arrays.setAll(widths, n -> Math.max(widths[n], TerminalText.width(row.get(n)))));
    return widths;
  }

  private static int span(int[] widths, int from, int to) {
    return Arrays.stream(widths, from, to).sum() + GAP.length() * (to - from - 1);
  }

  /** The names, and the columns from {@code from} up to {@code to}. */
  private List<String> lines(int[] widths, int from, int to) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(GAP);
      for (int n = 0; n < to; n++) {
        if (n < names || n >= from) {
          String cell = TerminalText.shortened(row.get(n), widths[n]);
          String padding = " ".repeat(widths[n] - TerminalText.width(cell));
          line.add(
              n < names || (lastLeansLeft && n == widths.length - 1)
                  ? cell + padding
                  : padding + cell);
        }
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
