package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Recording;
import io.rfprint.feature.file.CsvRows;
import io.rfprint.feature.file.FactorColumns;
import io.rfprint.feature.file.NpzRows;
import io.rfprint.feature.file.RowWriter;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.OutputKind;
import io.rfprint.storage.Overwrite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a dataset's features, a row a frame, as CSV or as NumPy's {@code .npz}. */
public final class FeatureFile {
  private FeatureFile() {}

  /** Throws now, before any long work, if features could not go there. */
  public static void requireWritable(Path out, Overwrite overwrite) {
    kind(out).requireWritable(out, overwrite);
  }

  /**
   * Writes the file that {@code out}'s extension asks for. It replaces an earlier feature file, and
   * refuses any other. On any error, what was there stays.
   *
   * @return the number of rows
   */
  public static long write(Dataset dataset, Method method, Path out, Progress progress)
      throws IOException {
    return write(dataset, method, out, Overwrite.OWN, progress);
  }

  /** The same, replacing what {@code overwrite} allows. */
  public static long write(
      Dataset dataset, Method asked, Path out, Overwrite overwrite, Progress progress)
      throws IOException {
    Method method = Methods.fitted(List.of(asked), dataset).get(0);
    Set<Path> emulated =
        dataset.entries().stream()
            .map(Dataset.Entry::recording)
            .filter(Recording::emulated)
            .map(Recording::path)
            .collect(Collectors.toSet());
    FactorColumns factors = FactorColumns.of(dataset);
    long[] rows = {0};
    kind(out)
        .write(
            out,
            overwrite.sparing(dataset::reads),
            stream -> {
              try (RowWriter table =
                  FileNames.extension(out).equals("csv")
                      ? new CsvRows(stream, method, factors)
                      : new NpzRows(
                          stream,
                          method,
                          factors,
                          dataset,
                          Objects.requireNonNull(out.toAbsolutePath().getParent()))) {
                Feature.forEach(
                    dataset,
                    List.of(method),
                    feature -> {
                      try {
                        table.add(
                            FeatureRow.of(
                                feature, emulated.contains(feature.observation().file())));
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

  private static OutputKind kind(Path out) {
    return OutputKind.of(
        "a feature file",
        switch (FileNames.extension(out)) {
          case "csv" -> CsvRows::wrote;
          case "npz" -> NpzRows::wrote;
          default ->
              throw new BadInputException(out, "a feature file's name must end in .csv or .npz.");
        });
  }
}
