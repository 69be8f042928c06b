package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file that labels recordings: {@code file,device,condition}, optionally {@code format,rate}.
 */
final class Manifest {
  private static final List<String> REQUIRED = List.of("file", "device", "condition");
  private static final List<String> COLUMNS =
      List.of("file", "device", "condition", "format", "rate");
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** {@code where} is the row's file and line, for messages. */
  record Row(
      String where,
      Path file,
      String device,
      String condition,
      @Nullable SampleFormat format,
      @Nullable Double rateHz) {}

  private final Path path;
  private final List<String> header;

  private Manifest(Path path, List<String> header) {
    this.path = path;
    this.header = header;
  }

  static List<Row> read(Path path, Progress progress) {
    List<String> lines = TextFile.read(path).lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> names =
            Arrays.stream(lines.get(line).split(Pattern.quote(String.valueOf(delimiter)), -1))
                .map(name -> TextFile.clean(name.replace("\"", "")).toLowerCase(Locale.ROOT))
                .toList();
        // Whatever stands above the header, such as a title, is passed over.
        if (REQUIRED.stream().filter(names::contains).count() >= 2) {
          Manifest manifest = new Manifest(path, names);
          manifest.checkHeader(line + 1, progress);
          return manifest.rows(lines.subList(line + 1, lines.size()), line + 1, delimiter);
        }
      }
    }
    throw new BadInputException(
        path, "has no header row. A manifest begins: file,device,condition");
  }

  private void checkHeader(int line, Progress progress) {
    for (String column : COLUMNS) {
      int count = Collections.frequency(header, column);
      if (count > 1 || (count == 0 && REQUIRED.contains(column))) {
        throw new BadInputException(
            path
                + ":"
                + line
                + ": the header needs one column \""
                + column
                + "\", and has "
                + String.join(", ", header)
                + ".");
      }
    }
    List<String> unknown =
        header.stream().filter(name -> !name.isEmpty() && !COLUMNS.contains(name)).toList();
    if (!unknown.isEmpty()) {
      progress.note(
          path
              + ": ignoring the columns "
              + String.join(", ", unknown)
              + "; only "
              + String.join(", ", COLUMNS)
              + " are read.");
    }
  }

  private List<Row> rows(List<String> lines, int headerLine, char delimiter) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    long line = headerLine + 1L;
    try (CSVParser parser = CSVParser.parse(String.join("\n", lines), format)) {
      for (CSVRecord record : parser) {
        List<String> cells = record.stream().map(TextFile::clean).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(row(path + ":" + line, cells));
        }
        line = headerLine + 1 + parser.getCurrentLineNumber();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          path + ":" + line + ": a quotation mark is not closed, or has text after it.");
    }
    if (rows.isEmpty()) {
      throw new BadInputException(path, "lists no recordings below its header.");
    }
    return rows;
  }

  private Row row(String where, List<String> cells) {
    if (!cells.stream().skip(header.size()).allMatch(String::isEmpty)) {
      throw new BadInputException(
          where
              + ": the row has more cells than the header. Put quotation marks round a name with a"
              + " separator in it.");
    }
    for (String column : REQUIRED) {
      if (cell(cells, column).isEmpty()) {
        throw new BadInputException(where + ": the row has no " + column + ".");
      }
    }
    String format = cell(cells, "format");
    String rate = cell(cells, "rate");
    try {
      return new Row(
          where,
          path.resolveSibling(cell(cells, "file").replace('\\', '/')),
          cell(cells, "device"),
          cell(cells, "condition"),
          format.isEmpty() ? null : SampleFormat.named(format),
          rate.isEmpty()
              ? null
              : Quantity.SAMPLE_RATE
                  .parse(rate)
                  .orElseThrow(
                      () -> new BadInputException(Quantity.SAMPLE_RATE.complaint(rate) + ".")));
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(where + ": " + e.getMessage());
    }
  }

  private String cell(List<String> cells, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= cells.size() ? "" : cells.get(index);
  }
}
