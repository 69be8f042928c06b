package io.rfprint.capture;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Quantity;
import io.rfprint.storage.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file that labels recordings: {@code file,device,condition}, and optionally how to read
 * each.
 */
final class Manifest {
  private static final List<String> REQUIRED = List.of("file", "device", "condition");
  private static final List<String> COLUMNS =
      List.of("file", "device", "condition", "format", "rate", "offset", "variable", "channel");
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** {@code where} is the row's file and line, for messages. */
  record Row(
      String where, Path file, @Nullable String device, String condition, ReadOptions options) {}

  private final Path path;
  private final List<String> header;

  private final ReadOptions options;

  private Manifest(Path path, List<String> header, ReadOptions options) {
    this.options = options;
    this.path = path;
    this.header = header;
  }

  /** A CSV file is one, unless nearly all of its first part is numbers, as samples are. */
  static boolean isOne(Path path) {
    if (!Set.of("csv", "tsv").contains(FileNames.extension(path))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(2000);
      String text = new String(head, TextFile.charset(head)).toLowerCase(Locale.ROOT);
      return text.isBlank()
          || text.contains("file")
          || text.replaceAll("[-+.,;e\\d\\s]", "").length() > text.length() / 10;
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  static List<Row> read(Path path, ReadOptions options, Progress progress) {
    List<String> lines = TextFile.read(path).lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> names =
            Arrays.stream(lines.get(line).split(Pattern.quote(String.valueOf(delimiter)), -1))
                .map(name -> TextFile.clean(name.replace("\"", "")).toLowerCase(Locale.ROOT))
                .toList();
        // Whatever stands above the header, such as a title, is passed over.
        if (REQUIRED.stream().filter(names::contains).count() >= 2) {
          Manifest manifest = new Manifest(path, names, options);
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
      if (count > 1 || (count == 0 && required().contains(column))) {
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
    for (String column : required()) {
      if (cell(cells, column).isEmpty()) {
        throw new BadInputException(where + ": the row has no " + column + ".");
      }
    }
    try {
      String device = cell(cells, "device");
      return new Row(
          where,
          path.resolveSibling(cell(cells, "file").replace('\\', '/')),
          device.isEmpty() ? null : device,
          cell(cells, "condition"),
          optionsOf(cells));
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(where + ": " + e.getMessage());
    }
  }

  private List<String> required() {
    return options.has(ReadOptions.Flag.LABEL_BY_MAC) ? List.of("file", "condition") : REQUIRED;
  }

  /** A row's own cells override the command's options. */
  private ReadOptions optionsOf(List<String> cells) {
    ReadOptions own = options;
    for (String column : COLUMNS) {
      String text = cell(cells, column);
      own =
          switch (text.isEmpty() ? "" : column) {
            case "format" -> own.withFormat(SampleFormat.named(text));
            case "rate" -> own.withRateHz(Quantity.SAMPLE_RATE.require(column, text));
            case "offset" -> own.withOffsetHz(Quantity.HERTZ.require(column, text));
            case "variable" -> own.withVariable(text);
            case "channel" -> own.withChannel((int) Quantity.NUMBER.require(column, text));
            default -> own;
          };
    }
    return own;
  }

  private String cell(List<String> cells, String column) {
    int index = header.indexOf(column);
    return index < 0 || index >= cells.size() ? "" : cells.get(index);
  }
}
