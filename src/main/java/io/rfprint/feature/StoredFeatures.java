package io.rfprint.feature;

import io.rfprint.BadInputException;
import io.rfprint.capture.Shard;
import io.rfprint.storage.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that {@link FeatureFile} wrote. */
sealed interface StoredFeatures permits CsvFeatures, NpzFeatures {
  Path path();

  /** Null if it has no row to say. */
  @Nullable String method();

  /** Null if its format does not say. */
  @Nullable Shard shard();

  void forEach(Consumer<FeatureRow> visitor);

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
