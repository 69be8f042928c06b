package io.rfprint.capture.dataset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.AnyFile;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.Recording;
import io.rfprint.capture.SampleFormat;
import io.rfprint.capture.SigmfFile;
import io.rfprint.capture.array.NumberText;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file that labels recordings: {@code file,device,condition}, and optionally their factors
 * and how to read each.
 */
@API(status = INTERNAL)
public final class Manifest {
  private static final List<String> LABELS =
      List.of("file", "device", "condition", "place", "session");

  /** The columns that work like the flags of the same names. */
  public static final List<String> READING =
      List.of("format", "rate", "offset", "variable", "channel");

  private static final int SNIFFED_BYTES = 1 << 15;

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /**
   * One recording or folder.
   *
   * @param where the row's file and line, for messages
   * @param unlabelled the refusal unless its file names its own devices; null if the row needs none
   */
  record Row(
      String where,
      Path file,
      Labels labels,
      ReadOptions options,
      @Nullable BadInputException unlabelled) {}

  private record Header(int line, char delimiter, List<String> names) {}

  private final Path path;
  private final List<String> header;
  private final int headerLine;

  private final ReadOptions options;

  private Manifest(Path path, Header header, ReadOptions options) {
    this.options = options;
    this.path = path;
    this.header = header.names;
    headerLine = header.line;
  }

  /**
   * A CSV file is one, unless its content is a recording's, or numbers without a manifest's header.
   * A pipe never is: looking into it would take bytes from its reader.
   */
  static boolean isOne(Path path) {
    if (!isTable(path) || Recording.isPipe(path) || AnyFile.isRecording(path)) {
      return false;
    }
    String text = head(path).replace("\uFEFF", "");
    return !NumberText.isMostlyNumbers(text) || header(text.lines().toList()) != null;
  }

  /** Those in the folder itself. A feature file has a manifest's columns too, and is not one. */
  public static List<Path> within(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> isTable(file) && Files.isRegularFile(file))
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(file -> {
            Header found = header(head(file).replace("\uFEFF", "").lines().toList());
            return found != null
                && found.names.contains("file")
                && !found.names.containsAll(List.of("start", "snr_db"));
          })
          .sorted()
          .toList();
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    }
  }

  static List<Row> read(Path path, ReadOptions options) {
    List<String> lines = TextFile.read(path).lines().toList();
    Header header = header(lines);
    if (header == null) {
      throw new BadInputException(
          path, "has no header row. A manifest begins: file,device,condition");
    }
    Manifest manifest = new Manifest(path, header, options);
    manifest.checkHeader();
    return manifest.rows(lines.subList(header.line, lines.size()), header.delimiter);
  }

  private static boolean isTable(Path path) {
    return Set.of("csv", "tsv").contains(FileNames.extension(path));
  }

  private static String head(Path path) {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(SNIFFED_BYTES);
      return new String(head, TextFile.charset(head));
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    }
  }

  /**
   * Whatever stands above it, such as a title, is passed over. A list of folders needs only {@code
   * file}.
   */
  private static @Nullable Header header(List<String> lines) {
    Header onlyFile = null;
    for (int line = 0; line < lines.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> names =
            Arrays.stream(lines.get(line).split(Pattern.quote(String.valueOf(delimiter)), -1))
                .map(name -> Factors.name(name.replace("\"", "")))
                .toList();
        if (LABELS.stream().filter(names::contains).count() >= 2) {
          return new Header(line + 1, delimiter, names);
        }
        if (onlyFile == null && names.contains("file")) {
          onlyFile = new Header(line + 1, delimiter, names);
        }
      }
    }
    return onlyFile;
  }

  private void checkHeader() {
    for (String column : Stream.concat(LABELS.stream(), READING.stream()).toList()) {
      int count = Collections.frequency(header, column);
      if (count > 1 || (count == 0 && column.equals("file"))) {
        throw lacking(column);
      }
    }
  }

  private BadInputException lacking(String column) {
    return new BadInputException(
        path
            + ":"
            + headerLine
            + ": the header needs one column \""
            + column
            + "\", and has "
            + String.join(", ", header)
            + "."
            + (column.equals("device") && !header.contains(column)
                ? " Add it, or add --label-by mac to name devices by their addresses."
                : ""));
  }

  private List<String> extras() {
    return header.stream()
        .filter(name -> !name.isEmpty() && !LABELS.contains(name) && !READING.contains(name))
        .distinct()
        .toList();
  }

  private List<Row> rows(List<String> lines, char delimiter) {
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
    } catch (IOException | UncheckedIOException _) {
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
    require(where, cells, "file");
    Path file;
    ReadOptions own;
    try {
      file = path.resolveSibling(cell(cells, "file").replace('\\', '/'));
      own = optionsOf(cells);
    } catch (BadInputException | InvalidPathException e) {
      throw new BadInputException(where + ": " + e.getMessage());
    }
    // A folder's recordings have labels of their own, and a missing file is a fault of its own.
    boolean folder = Files.isDirectory(file);
    BadInputException unlabelled = null;
    if (!folder
        && (Files.exists(file)
            || !FileNames.extension(file).isEmpty()
            || SigmfFile.metaFor(file) != null)) {
      if (!options.has(ReadOptions.Flag.LABEL_BY_MAC) && cell(cells, "device").isEmpty()) {
        unlabelled = missing(where, "device");
        if (!Files.isRegularFile(file) || !AnyFile.isRecording(file)) {
          throw unlabelled;
        }
      }
      if (cell(cells, "place").isEmpty()) {
        require(
            where,
            cells,
            header.contains("condition") || !header.contains("place") ? "condition" : "place");
      }
    }
    if (folder
        && !cell(cells, "condition").isEmpty()
        && Files.exists(file.resolve(Dataset.CAMPAIGN_RECORD))) {
      throw new BadInputException(
          where
              + ": the row names a whole campaign, whose conditions would all become \""
              + cell(cells, "condition")
              + "\". Leave that cell empty, and tell campaigns apart in a column such as session or"
              + " day.");
    }
    return new Row(
        where, file, labels(cells, folder ? file : withoutExtension(), !folder), own, unlabelled);
  }

  private void require(String where, List<String> cells, String column) {
    if (cell(cells, column).isEmpty()) {
      throw missing(where, column);
    }
  }

  private BadInputException missing(String where, String column) {
    return header.contains(column)
        ? new BadInputException(where + ": the row has no " + column + ".")
        : lacking(column);
  }

  private Path withoutExtension() {
    Path folder = Path.of(FileNames.folderName(path.resolveSibling(".")));
    return folder.resolve(String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", ""));
  }

  private Labels labels(List<String> cells, Path folder, boolean complete) {
    Map<String, String> stated = filled(cells, LABELS);
    String condition = stated.getOrDefault("condition", stated.get("place"));
    Map<String, String> values = new LinkedHashMap<>();
    if (condition != null) {
      values.put(Factors.PLACE, stated.getOrDefault("place", condition));
    }
    values.putAll(filled(cells, List.of(Factors.SESSION)));
    return new Labels(
        stated.get("device"),
        complete ? condition : stated.get("condition"),
        new Factors(values, filled(cells, extras()), FileNames.folderName(folder)),
        complete);
  }

  private Map<String, String> filled(List<String> cells, List<String> columns) {
    Map<String, String> filled = new LinkedHashMap<>();
    columns.forEach(column -> filled.put(column, cell(cells, column)));
    filled.values().removeIf(String::isEmpty);
    return filled;
  }

  /** A row's own cells override the command's options. */
  private ReadOptions optionsOf(List<String> cells) {
    ReadOptions own = options;
    for (String column : READING) {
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
