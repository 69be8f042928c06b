package io.rfprint.capture;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.storage.CsvFile;
import io.rfprint.storage.Spreadsheet;
import io.rfprint.storage.TextFile;
import io.rfprint.wifi.MacFrame;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A frame set's {@code frames.csv}: its rows by their labels, and each row's own numbers. */
@API(status = INTERNAL)
public final class FrameTable {
  public static final String RECORDING = "recording";
  public static final String TRANSMITTER = "transmitter";
  public static final String EMULATED = "emulated";
  public static final String FOLDER = "folder";

  /** An export numbers its rows, so that a table that was sorted apart from its arrays shows. */
  public static final String ARRAY_ROW = "array_row";

  /** Columns with a number, or true or false, for each frame. */
  private static final Pattern MEASURED =
      Pattern.compile("array_row|snr_db|cfo_hz|carrier_hz|samples|(power|limited)_of_.*");

  private static final Set<String> FIXED =
      Set.of(Factors.DEVICE, Factors.CONDITION, RECORDING, TRANSMITTER, EMULATED, FOLDER, "start");

  /** A further column with more values, such as a time, labels nothing. */
  private static final int MOST_VALUES = 10_000;

  /** Rows with the same labels, in order. */
  public record Group(Map<String, String> labels, int[] rows) {}

  private final Path file;
  private final Map<String, float[]> numbers = new HashMap<>();
  private final List<Group> groups = new ArrayList<>();
  private final List<String> transmitters = new ArrayList<>();
  private int rows;

  FrameTable(Path file, Progress progress) {
    this.file = file;
    Map<String, Set<String>> values = new LinkedHashMap<>();
    read((header, cells) -> {
      rows++;
      for (int n = 0; n < header.size(); n++) {
        Set<String> seen = values.computeIfAbsent(header.get(n), _ -> new HashSet<>());
        if (seen.size() <= MOST_VALUES && !isReserved(header.get(n))) {
          seen.add(cells.get(n));
        }
      }
    });
    if (rows == 0) {
      throw new BadInputException(file, "lists no frames below its header.");
    }
    Set<String> ignored = new HashSet<>(Set.of("", "start", "unnamed_0"));
    values.forEach((name, seen) -> {
      if (MEASURED.matcher(name).matches()) {
        numbers.put(name, new float[rows]);
      } else if (seen.size() > MOST_VALUES && ignored.add(name)) {
        progress.note(
            file
                + ": the column "
                + name
                + " has too many values to be a factor, and is left out.");
      }
    });
    group(ignored);
    for (int row = 1; row < rows; row++) {
      if (number(ARRAY_ROW, row, Double.NaN) < number(ARRAY_ROW, row - 1, Double.NaN)) {
        throw new BadInputException(
            file,
            "is not in the order of its arrays, so its frames would get other frames' labels. Sort"
                + " it by array_row. If you have reordered the arrays with it, delete that column"
                + " and folds.json.");
      }
    }
  }

  /** Whether a column of that name is neither a factor nor a further label. */
  public static boolean isReserved(String column) {
    return FIXED.contains(column) || MEASURED.matcher(column).matches();
  }

  public int rows() {
    return rows;
  }

  /** In the order of their first rows. */
  public List<Group> groups() {
    return groups;
  }

  public boolean has(String column) {
    return numbers.containsKey(column);
  }

  /** {@code otherwise} if there is no such column, or the cell is empty. */
  public double number(String column, int row, double otherwise) {
    float[] values = numbers.get(column);
    return values == null || Float.isNaN(values[row]) ? otherwise : values[row];
  }

  public @Nullable String transmitter(int row) {
    return row >= transmitters.size() || transmitters.get(row).isEmpty()
        ? null
        : transmitters.get(row);
  }

  private void group(Set<String> ignored) {
    Map<Map<String, String>, IntStream.Builder> byLabels = new LinkedHashMap<>();
    Map<String, String> shared = new HashMap<>();
    int[] row = {0};
    read((header, cells) -> {
      Map<String, String> labels = new LinkedHashMap<>();
      for (int n = 0; n < header.size(); n++) {
        String name = header.get(n);
        String cell = cells.get(n);
        float[] column = numbers.get(name);
        if (column != null) {
          column[row[0]] = parse(name, cell, row[0]);
        } else if (name.equals(TRANSMITTER)) {
          transmitters.add(
              shared.computeIfAbsent(
                  cell, typed -> Objects.requireNonNullElse(MacFrame.address(typed), typed)));
        } else if (!cell.isEmpty() && !ignored.contains(name)) {
          labels.put(name, cell);
        }
      }
      byLabels.computeIfAbsent(labels, _ -> IntStream.builder()).add(row[0]++);
    });
    Map<Map<String, String>, IntStream> cleaned = new LinkedHashMap<>();
    byLabels.forEach((labels, own) -> {
      Map<String, String> clean = new LinkedHashMap<>();
      labels.forEach((name, cell) -> clean.put(name, TextFile.clean(Spreadsheet.value(cell))));
      cleaned.merge(clean, own.build(), (one, other) -> IntStream.concat(one, other).sorted());
    });
    cleaned.forEach((labels, own) -> groups.add(new Group(labels, own.toArray())));
  }

  private float parse(String column, String cell, int row) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "", "nan" -> Float.NaN;
      case "true" -> 1;
      case "false" -> 0;
      default -> {
        try {
          yield Float.parseFloat(cell.replace(',', '.'));
        } catch (NumberFormatException _) {
          throw new BadInputException(
              file,
              "in frame %d, counted from 0, %s must be a number, not \"%s\"."
                  .formatted(row, column, cell));
        }
      }
    };
  }

  /** Gives the header's names with each row's cells. */
  private void read(BiConsumer<List<String>, List<String>> visitor) {
    try (CSVParser parser = CsvFile.open(file, Factors.DEVICE)) {
      List<String> header = List.of();
      for (CSVRecord record : parser) {
        if (!header.contains(Factors.DEVICE)) {
          header = record.stream().map(Factors::name).toList();
          requireDistinct(header);
        } else if (!record.stream().allMatch(String::isBlank)) {
          if (record.size() < header.size()
              || record.stream().skip(header.size()).anyMatch(cell -> !cell.isBlank())) {
            throw new BadInputException(
                "%s:%d: the row has %d cells, and the header %d."
                    .formatted(file, parser.getCurrentLineNumber(), record.size(), header.size()));
          }
          visitor.accept(header, Arrays.asList(record.values()));
        }
      }
      if (!header.contains(Factors.DEVICE)) {
        throw new BadInputException(file, "needs a header row with the column device.");
      }
    } catch (IOException | UncheckedIOException _) {
      throw new BadInputException(
          file, "is not CSV in UTF-8 or UTF-16, or a quotation mark is not closed. Save it again.");
    }
  }

  private void requireDistinct(List<String> header) {
    for (String name : header) {
      if (!name.isEmpty()
          && header.contains(Factors.DEVICE)
          && Collections.frequency(header, name) > 1) {
        throw new BadInputException(file, "has two columns named " + name + ".");
      }
    }
  }
}
