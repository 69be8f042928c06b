package io.rfprint.feature.file;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Shard;
import io.rfprint.feature.FeatureFile;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.ToneSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A file that {@link FeatureFile} wrote. */
@API(status = INTERNAL)
public sealed interface StoredFeatures permits CsvFeatures, NpzFeatures {
  Path path();

  /** Null if it has no row to say. */
  @Nullable String method();

  /** What stands for its method if that is not on the class path; otherwise null. */
  @Nullable Imported imported();

  /** Null if no method of that name, with those settings, can be made here. */
  static @Nullable Method known(String name) {
    try {
      return Methods.named(name);
    } catch (BadInputException unknown) {
      return null;
    }
  }

  /** Null if its format does not say. */
  @Nullable Shard shard();

  /** {@link Dataset#listing} of what its shard was cut from; empty if it does not say. */
  default String listing() {
    return "";
  }

  /** Those that its features come from. The first release wrote only those of the L-LTF. */
  ToneSet tones();

  /**
   * Its method, as it worked on its tones; an error if that gives other values than the file has.
   */
  static Method fitted(Path path, String name, ToneSet tones) {
    Method method = Methods.named(name);
    if (tones.equals(ToneSet.LEGACY)) {
      return method;
    }
    Method tied = Methods.tiedTo(method, tones);
    if (!Methods.tones(tied).equals(tones)) {
      throw new BadInputException(
          path, "has " + tones + ", on which " + name + " does not work. Extract it again.");
    }
    return tied;
  }

  /** From a file's kind of frame and the subcarrier of each of its values. */
  static ToneSet tones(String method, String kind, List<Integer> subcarriers) {
    return subcarriers.equals(Methods.named(method).subcarriers())
        ? new ToneSet(kind, ToneSet.LEGACY.subcarriers(), true)
        : ToneSet.ofFeature(kind, subcarriers);
  }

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
