package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Recording;
import io.rfprint.feature.file.CsvRows;
import io.rfprint.feature.file.NpzRows;
import io.rfprint.feature.file.RowWriter;
import io.rfprint.storage.AtomicFile;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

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
          try (RowWriter table =
              extension.equals("csv")
                  ? new CsvRows(stream, method)
                  : new NpzRows(stream, method, dataset.options().shard(), folder)) {
            Feature.forEach(
                dataset,
                List.of(method),
                feature -> {
                  try {
                    table.add(
                        FeatureRow.of(feature, emulated.contains(feature.observation().file())));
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
}
