package io.rfprint.feature.file;

import io.rfprint.BadInputException;
import io.rfprint.capture.Shard;
import io.rfprint.feature.FeatureFile;
import io.rfprint.feature.FeatureRow;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Internal: a file that {@link FeatureFile} wrote. */
public sealed interface StoredFeatures permits CsvFeatures, NpzFeatures {
  Path path();

  /** Null if it has no row to say. */
  @Nullable String method();

  /** Null if its format does not say. */
  @Nullable Shard shard();

  /** Whether its rows have signatures. */
  boolean signed();

  void forEach(Consumer<FeatureRow> visitor);

  /** A file has an empty label where there is none. */
  static @Nullable String label(String text) {
    return text.isEmpty() ? null : text;
  }

  /** Null for any other kind of file. */
  static @Nullable StoredFeatures open(Path file) {
    try {
      return switch (Files.isRegularFile(file) ? FileNames.extension(file) : "") {
        case "csv" -> CsvFeatures.open(file);
        case "npz" -> NpzFeatures.open(file);
        default -> null;
      };
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }
}
