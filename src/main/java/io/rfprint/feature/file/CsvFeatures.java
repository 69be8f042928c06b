package io.rfprint.feature.file;

import io.rfprint.BadInputException;
import io.rfprint.capture.Shard;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Normalisation;
import io.rfprint.feature.method.MethodCalls;
import io.rfprint.storage.CsvFile;
import io.rfprint.storage.Spreadsheet;
import io.rfprint.storage.TextFile;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads what {@link CsvRows} wrote, or a spreadsheet saved again, a row at a time. */
record CsvFeatures(
    Path path,
    char delimiter,
    @Nullable String method,
    @Nullable Imported imported,
    List<String> columns,
    ToneSet tones)
    implements StoredFeatures {
  private static final int HEAD_BYTES = 1 << 16;

  /**
   * No manifest has a column {@code snr_db} beside one for a subcarrier, or beside all that say how
   * a method's frames were sent. A title may stand above.
   */
  private static final Pattern HEADER =
      Pattern.compile(
          "(?im)^(?=.*\\bsnr[_ ]db\\b)"
              + "(?:(?=.*\\bmethod\\b)(?=.*\\bemulated\\b)(?=.*\\bpower\\b).*?\\blimited"
              + "|.*?\\bk-?\\d+)[\" ]*([,;\\t])");

  private static final Pattern SIGNATURE =
      Pattern.compile("(?i)" + CsvRows.SIGNATURE_MARK + "\\p{XDigit}{16}");

  private static final Pattern VALUE = Pattern.compile("k-?\\d{1,5}b?");

  /** A row, with its cells by the header's names. */
  private record Cells(
      String where, CSVRecord record, Map<String, Integer> header, boolean decimalComma) {
    Cells {
      int width = Collections.max(header.values()) + 1;
      if (record.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
        throw new BadInputException(where + ": the row has more cells than the header.");
      }
    }

    String text(String column) {
      Integer index = header.get(column);
      if (index == null || index >= record.size()) {
        throw new BadInputException(
            where + ": there is no cell for the column \"" + column + "\".");
      }
      return Spreadsheet.value(record.get(index));
    }

    String clean(String column) {
      return TextFile.clean(text(column));
    }

    ToneSet tones(Path path, Method own) {
      if (header.containsKey("kind") && !own.valueNames().isEmpty()) {
        return ToneRanges.read(
            path,
            clean("kind").toLowerCase(Locale.ROOT),
            header.containsKey(ToneRanges.NAME) ? clean(ToneRanges.NAME) : null);
      }
      if (!header.containsKey("kind")) {
        return ToneSet.LEGACY;
      }
      List<String> values = header.keySet().stream().filter(VALUE.asMatchPredicate()).toList();
      ToneSet tones =
          StoredFeatures.tones(
              own.name(),
              clean("kind").toLowerCase(Locale.ROOT),
              values.stream().map(name -> Integer.valueOf(name.replaceAll("[kb]", ""))).toList());
      requireNoneRenamed(path, own, values);
      return tones;
    }

    /** The columns' names say which tones there are, and only all the values together sum to 0. */
    private void requireNoneRenamed(Path path, Method own, List<String> values) {
      List<String> unknown =
          header.keySet().stream()
              .filter(name ->
                  !name.isEmpty() && !CsvRows.isFixed(name) && !name.matches("[kw]-?\\d+b?"))
              .toList();
      double[] row = numbers(values);

      boolean whole = Normalisation.holds(row);
      if (!unknown.isEmpty()
          && values.size() != own.subcarriers().size()
          && own.normalised()
          && !whole) {
        throw new BadInputException(
            path,
            "has "
                + values.size()
                + " columns with names such as k-26, and those are not all its values. If others"
                + " were renamed, such as \""
                + unknown.get(0)
                + "\", give them their names again.");
      }
    }

    long signature() {
      String text = clean("signature");
      if (!SIGNATURE.matcher(text).matches()) {
        throw new BadInputException(
            where
                + ": signature must be as `rfprint extract` wrote it, an x and 16 hexadecimal"
                + " digits, not \""
                + text
                + "\". Extract the features again, or delete that column.");
      }
      return HexFormat.fromHexDigitsToLong(text.substring(CsvRows.SIGNATURE_MARK.length()));
    }

    double number(String column) {
      String text = text(column);
      try {
        return Double.parseDouble(decimalComma ? text.replace(',', '.') : text);
      } catch (NumberFormatException _) {
        throw new BadInputException(
            where + ": " + column + " must be a number, not \"" + text + "\".");
      }
    }

    double[] numbers(List<String> columns) {
      return columns.stream().mapToDouble(this::number).toArray();
    }

    boolean flag(String column) {
      String text = text(column).strip();
      if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
        throw new BadInputException(
            where + ": " + column + " must be true or false, not \"" + text + "\".");
      }
      return Boolean.parseBoolean(text);
    }
  }

  static @Nullable CsvFeatures open(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] head = in.readNBytes(HEAD_BYTES);
      Charset charset = TextFile.charset(head);
      Matcher header = HEADER.matcher(new String(head, charset));
      if (!header.find()) {
        return null;
      }
      CsvFeatures file =
          new CsvFeatures(path, header.group(1).charAt(0), null, null, List.of(), ToneSet.LEGACY);
      List<Cells> first = new ArrayList<>();
      file.read(1, first::add);
      if (first.isEmpty()) {
        return file;
      }
      Cells row = first.get(0);
      List<String> columns = List.copyOf(row.header.keySet());
      Method known = StoredFeatures.known(row.text("method"));
      if (known != null) {
        return new CsvFeatures(
            path, file.delimiter, known.name(), null, columns, row.tones(path, known));
      }
      List<String> values =
          columns.stream()
              .filter(name ->
                  !name.isEmpty()
                      && !CsvRows.isFixed(name)
                      && !name.matches(ToneRanges.NAME + "|w-?\\d+b?|weight_.*"))
              .toList();
      if (values.isEmpty() || row.clean("method").isEmpty()) {
        throw new BadInputException(
            row.where + ": the row needs a method's name, and columns of values.");
      }
      return new CsvFeatures(
          path,
          file.delimiter,
          row.clean("method"),
          new Imported(row.clean("method"), values, false),
          columns,
          ToneSet.LEGACY);
    }
  }

  @Override
  public @Nullable Shard shard() {
    return null;
  }

  @Override
  public boolean signed() {
    return columns.contains("signature");
  }

  @Override
  public void forEach(Consumer<FeatureRow> visitor) {
    if (method == null) {
      return;
    }
    ValueColumns own =
        ValueColumns.of(imported != null ? imported : StoredFeatures.fitted(path, method, tones))
            .keys();
    List<String> values = own.values();
    List<String> weights = own.weights();
    FactorColumns factorColumns = FactorColumns.among(columns.stream());
    FactorReader factors = new FactorReader(factorColumns);
    boolean signed = signed();
    read(
        Long.MAX_VALUE,
        cells -> {
          if (!cells.text("method").strip().equalsIgnoreCase(method)) {
            throw new BadInputException(
                cells.where + ": a feature file holds one method, and this is not " + method + ".");
          }
          if (imported == null
              && cells.header.containsKey("kind")
              && !cells.clean("kind").equalsIgnoreCase(tones.kind())) {
            throw new BadInputException(
                cells.where
                    + ": a feature file holds one kind of frame, and this is not "
                    + tones.kind()
                    + ".");
          }
          String condition = StoredFeatures.label(cells.clean("condition"));
          visitor.accept(
              new FeatureRow(
                  method,
                  cells.text("file"),
                  (long) cells.number("start"),
                  StoredFeatures.label(cells.clean("device")),
                  condition,
                  cells.flag("emulated"),
                  cells.text("snr_db").isBlank() ? Double.NaN : cells.number("snr_db"),
                  cells.number("power"),
                  cells.flag("limited"),
                  new Sample(
                      cells.numbers(values),
                      cells.header.containsKey(weights.get(0)) ? cells.numbers(weights) : null),
                  factors.next(
                      factorColumns.names().stream().map(cells::clean).toList(),
                      condition,
                      cells.text("file")),
                  cells.header.containsKey("transmitter")
                      ? StoredFeatures.label(cells.clean("transmitter"))
                      : null,
                  signed ? new long[] {cells.signature()} : new long[0]));
        });
  }

  private void read(long mostRows, Consumer<Cells> visitor) {
    Map<String, Integer> header = new LinkedHashMap<>();
    long rows = 0;
    try (CSVParser parser = CsvFile.open(path, "snr")) {
      for (CSVRecord record : parser) {
        if (!header.containsKey("snr_db")) {
          header.clear();
          IntStream.range(0, record.size())
              .forEach(n -> header.put(MethodCalls.columnKey(Spreadsheet.value(record.get(n))), n));
        } else if (!record.stream().allMatch(String::isBlank)) {
          visitor.accept(
              new Cells(
                  path + ":" + parser.getCurrentLineNumber(), record, header, delimiter != ','));
          if (++rows == mostRows) {
            return;
          }
        }
      }
    } catch (IOException | UncheckedIOException _) {
      throw new BadInputException(
          path,
          "after "
              + rows
              + " rows it is not CSV in UTF-8 or UTF-16. Copy it again, or save it as UTF-8.");
    }
  }
}
