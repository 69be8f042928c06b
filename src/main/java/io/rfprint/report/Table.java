package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Rows of plain text, for a terminal, a page or a paper. Whatever shows it escapes it.
 *
 * @param caption what it shows, with no full stop; it may be empty
 * @param note sentences that go below it; it may be empty
 */
@API(status = INTERNAL)
public record Table(String caption, List<Column> columns, List<List<String>> rows, String note) {
  /** Words lean left, and numbers right. */
  public record Column(String name, boolean leansLeft) {}

  /** Gathers a table row by row. */
  public static final class Builder {
    private final List<Column> columns = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();

    /** The first {@code names} columns lean left, and the rest right. */
    public Builder(int names, List<String> header) {
      header.forEach(name -> columns.add(new Column(name, columns.size() < names)));
    }

    public Builder(int names, String... header) {
      this(names, List.of(header));
    }

    /** Makes the last column lean left too, for text of any length. */
    public Builder leftLast() {
      columns.add(new Column(columns.removeLast().name, true));
      return this;
    }

    public void add(String... cells) {
      add(List.of(cells));
    }

    public void add(List<String> cells) {
      rows.add(cells);
    }

    public Table build() {
      return build("", "");
    }

    public Table build(String caption, String note) {
      return new Table(caption, columns, rows, note);
    }
  }

  public Table {
    columns = List.copyOf(columns);
    rows = rows.stream().map(List::copyOf).toList();
    for (List<String> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(columns.size() + " columns cannot hold the row " + row);
      }
    }
  }

  /** The first {@code names} columns lean left, and the rest right. */
  public static Table of(
      String caption, int names, List<String> header, Stream<List<String>> rows) {
    return new Table(caption, new Builder(names, header).columns, rows.toList(), "");
  }

  /** One cell, and then the others. */
  public static List<String> row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  /** A cell's text, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String duration(double seconds) {
    long whole = (long) Math.ceil(seconds);
    return format("%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }

  public List<String> header() {
    return columns.stream().map(Column::name).toList();
  }

  public Table withNote(String text) {
    return new Table(caption, columns, rows, text);
  }
}
