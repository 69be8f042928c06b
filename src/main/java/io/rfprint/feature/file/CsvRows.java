package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Spreadsheet;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Writes features as CSV. */
@API(status = INTERNAL)
public final class CsvRows implements RowWriter {
  /** Every version begins with these. */
  static final List<String> COLUMNS =
      List.of(
          "file",
          "start",
          "device",
          "condition",
          "emulated",
          "snr_db",
          "method",
          "power",
          "limited");

  private static final List<String> LATER_COLUMNS = List.of("transmitter", "signature", "kind");
  private static final Pattern OF_A_SUBCARRIER = Pattern.compile("[wk]-?\\d+b?");

  /** Before a signature's digits, so that no spreadsheet takes them for a number and rounds it. */
  static final String SIGNATURE_MARK = "x";

  private final CSVPrinter csv;
  private final FactorColumns factors;
  private final Method method;
  private final @Nullable String tones;

  public CsvRows(OutputStream out, Method method, FactorColumns factors) throws IOException {
    this.factors = factors;
    this.method = method;
    tones = ToneRanges.of(method);
    csv =
        CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .get()
            .print(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
  }

  /** Whether the file has our header still. One with a user's own columns is the user's work. */
  public static boolean wrote(Path file) throws IOException {
    String head = OutputKind.head(file);
    if (!head.startsWith(String.join(",", COLUMNS) + ",")) {
      return false;
    }
    try (CSVParser parser = CSVParser.parse(head, CSVFormat.DEFAULT)) {
      return parser.iterator().next().stream()
              .allMatch(OF_A_SUBCARRIER.asMatchPredicate().or(CsvRows::isFixed))
          || hasOnlyNamedValues(file);
    } catch (UncheckedIOException _) {
      return hasOnlyNamedValues(file);
    }
  }

  /** Whether the column says something other than a value, whatever the method. */
  static boolean isFixed(String column) {
    return COLUMNS.contains(column)
        || LATER_COLUMNS.contains(column)
        || FactorColumns.isOne(column);
  }

  /** Only its method can tell its values' columns from a user's own. */
  private static boolean hasOnlyNamedValues(Path file) throws IOException {
    try {
      CsvFeatures stored = CsvFeatures.open(file);
      String name = stored == null ? null : stored.method();
      if (stored == null || name == null) {
        return false;
      }
      ValueColumns own = ValueColumns.of(StoredFeatures.fitted(file, name, stored.tones())).keys();
      return stored.columns().stream()
          .allMatch(column ->
              isFixed(column)
                  || column.equals(ToneRanges.NAME)
                  || own.values().contains(column)
                  || own.weights().contains(column));
    } catch (BadInputException unknown) {
      return false;
    }
  }

  @Override
  public void add(FeatureRow row) throws IOException {
    double[] weights = row.sample().weights();
    begin(weights != null);
    csv.print(Spreadsheet.text(row.file()));
    csv.print(row.start());
    csv.print(Spreadsheet.text(Objects.toString(row.device(), "")));
    csv.print(Spreadsheet.text(Objects.toString(row.condition(), "")));
    csv.print(row.emulated());
    csv.print(Double.isFinite(row.snrDb()) ? (Object) (float) row.snrDb() : "");
    csv.print(Spreadsheet.text(row.method()));
    csv.print(row.power());
    csv.print(row.limited());
    for (String column : factors.names()) {
      csv.print(Spreadsheet.text(FactorColumns.cell(column, row.factors())));
    }
    csv.print(Spreadsheet.text(Objects.toString(row.transmitter(), "")));
    csv.print(SIGNATURE_MARK + HexFormat.of().toHexDigits(RowWriter.signature(row)));
    csv.print(Methods.tones(method).kind());
    if (tones != null) {
      csv.print(Spreadsheet.text(tones));
    }
    if (weights != null) {
      print(weights);
    }
    print(row.sample().values());
    csv.println();
  }

  @Override
  public void finish() throws IOException {
    begin(false);
    csv.flush();
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }

  private void begin(boolean weighted) throws IOException {
    if (csv.getRecordCount() == 0) {
      ValueColumns own = ValueColumns.of(method);
      csv.printRecord(
          Stream.of(
                  COLUMNS,
                  factors.names(),
                  LATER_COLUMNS,
                  tones != null ? List.of(ToneRanges.NAME) : List.<String>of(),
                  weighted ? own.weights() : List.<String>of(),
                  own.values())
              .flatMap(List::stream)
              .map(Spreadsheet::text));
    }
  }

  /** Numbers need no quotes. */
  private void print(double[] values) throws IOException {
    StringBuilder cells = new StringBuilder();
    for (double value : values) {
      cells.append(',').append(value);
    }
    csv.getOut().append(cells);
  }
}
