package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Recording;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Spreadsheet;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a dataset's features, a row a frame, as CSV or as NumPy's {@code .npz}. */
public final class FeatureFile {
  private FeatureFile() {}

  /**
   * Writes the file that {@code out}'s extension asks for. On any error, what was there stays.
   *
   * @return the number of rows
   */
  public static long write(Dataset dataset, Method method, Path out, Progress progress)
      throws IOException {
    String extension = FileNames.extension(out);
    if (!extension.equals("csv") && !extension.equals("npz")) {
      throw new BadInputException(out, "a feature file's name must end in .csv or .npz.");
    }
    if (dataset.reads(out) || Files.isDirectory(out)) {
      throw new BadInputException(
          out, "is a folder or one of the inputs. Choose another name for the output.");
    }
    Path folder = Objects.requireNonNull(out.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(out, "its folder does not exist. Create that first.");
    }
    Set<Path> emulated =
        dataset.entries().stream()
            .map(Dataset.Entry::recording)
            .filter(Recording::emulated)
            .map(Recording::path)
            .collect(Collectors.toSet());
    long[] rows = {0};
    AtomicFile.write(
        out,
        stream -> {
          try (Rows table =
              extension.equals("csv")
                  ? new CsvRows(stream, method)
                  : new NpzRows(stream, method, folder)) {
            Feature.forEach(
                dataset,
                List.of(method),
                feature -> {
                  try {
                    table.add(feature, emulated.contains(feature.observation().file()));
                    rows[0]++;
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                },
                progress);
            table.finish();
          }
        });
    return rows[0];
  }

  /** As in k-26, and k-26b for a subcarrier's second value. */
  private static Stream<String> columns(Method method) {
    List<Integer> subcarriers = method.subcarriers();
    return IntStream.range(0, subcarriers.size())
        .mapToObj(
            n ->
                "k"
                    + subcarriers.get(n)
                    + (subcarriers.indexOf(subcarriers.get(n)) < n ? "b" : ""));
  }

  /** One format's writer. */
  interface Rows extends Closeable {
    void add(Feature feature, boolean emulated) throws IOException;

    /** Completes the file; {@link #close} alone only frees resources. */
    void finish() throws IOException;
  }

  private static final class CsvRows implements Rows {
    private final CSVPrinter csv;

    CsvRows(OutputStream out, Method method) throws IOException {
      csv =
          CSVFormat.DEFAULT
              .builder()
              .setRecordSeparator('\n')
              .get()
              .print(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)));
      csv.printRecord(
          Stream.concat(
              Stream.of("file", "start", "device", "condition", "emulated", "snr_db"),
              columns(method)));
    }

    @Override
    public void add(Feature feature, boolean emulated) throws IOException {
      Observation observation = feature.observation();
      csv.print(Spreadsheet.text(observation.file().toString()));
      csv.print(observation.start());
      csv.print(Spreadsheet.text(Objects.toString(observation.device(), "")));
      csv.print(Spreadsheet.text(Objects.toString(observation.condition(), "")));
      csv.print(emulated);
      csv.print(Double.isFinite(observation.snrDb()) ? (Object) (float) observation.snrDb() : "");
      for (double value : feature.values()) {
        csv.print(value);
      }
      csv.println();
    }

    @Override
    public void finish() throws IOException {
      csv.flush();
    }

    @Override
    public void close() throws IOException {
      csv.close();
    }
  }
}
