package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apiguardian.api.API;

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

  private static final Pattern LATER_COLUMN =
      Pattern.compile("transmitter|signature|kind|[wk]-?\\d+b?");

  /** Before a signature's digits, so that no spreadsheet takes them for a number and rounds it. */
  static final String SIGNATURE_MARK = "x";

  private final CSVPrinter csv;
  private final FactorColumns factors;
  private final Method method;

  public CsvRows(OutputStream out, Method method, FactorColumns factors) throws IOException {
    this.factors = factors;
    this.method = method;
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
          .skip(COLUMNS.size())
          .allMatch(LATER_COLUMN.asMatchPredicate().or(FactorColumns::isOne));
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  /** As in k-26, and k-26b for a subcarrier's second value. */
  static List<String> columns(String prefix, Method method) {
    List<Integer> subcarriers = method.subcarriers();
    return IntStream.range(0, subcarriers.size())
        .mapToObj(
            n ->
                prefix
                    + subcarriers.get(n)
                    + (subcarriers.indexOf(subcarriers.get(n)) < n ? "b" : ""))
        .toList();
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
      csv.printRecord(
          Stream.of(
                  COLUMNS,
                  factors.names(),
                  List.of("transmitter", "signature", "kind"),
                  weighted ? columns("w", method) : List.<String>of(),
                  columns("k", method))
              .flatMap(List::stream));
    }
  }

  private void print(double[] values) throws IOException {
    for (double value : values) {
      csv.print(value);
    }
  }
}
