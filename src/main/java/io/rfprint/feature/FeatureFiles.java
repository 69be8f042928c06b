package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.Selection;
import io.rfprint.feature.file.MergedSessions;
import io.rfprint.feature.file.RepeatedRows;
import io.rfprint.feature.file.RowChoice;
import io.rfprint.feature.file.Shards;
import io.rfprint.feature.file.StoredFeatures;
import io.rfprint.feature.read.AddressCheck;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Files that {@link FeatureFile} wrote, as one dataset: its shards, for one method or several. */
public final class FeatureFiles {
  private final List<StoredFeatures> files;
  private final Selection selection;

  private FeatureFiles(List<StoredFeatures> files, Selection selection) {
    this.files = files;
    this.selection = selection;
  }

  /**
   * Opens feature files, or folders that hold them and no recordings. Null if there is none among
   * the inputs. A missing shard is an error.
   */
  public static @Nullable FeatureFiles open(List<Path> inputs, Progress progress) {
    List<Path> others = new ArrayList<>();
    FeatureFiles files = among(inputs, others, progress);
    if (files != null && !others.isEmpty()) {
      throw new BadInputException(
          others.get(0),
          Files.exists(others.get(0))
              ? "is no feature file, and " + files.paths().get(0) + " is one."
              : "no such file or folder.");
    }
    return files;
  }

  /** The same, but an input that holds none is added to {@code others}. */
  @API(status = INTERNAL)
  public static @Nullable FeatureFiles among(
      List<Path> inputs, List<Path> others, Progress progress) {
    List<StoredFeatures> files = new ArrayList<>();
    for (Path input : inputs) {
      List<StoredFeatures> found =
          candidates(input).stream()
              .flatMap(file -> Stream.ofNullable(StoredFeatures.open(file)))
              .toList();
      files.addAll(found);
      if (found.isEmpty()) {
        others.add(input);
      }
    }
    if (files.isEmpty()) {
      return null;
    }
    Map<String, List<StoredFeatures>> byMethod = new LinkedHashMap<>();
    files.stream()
        .filter(file -> file.method() != null)
        .forEach(file -> byMethod.computeIfAbsent(file.method(), _ -> new ArrayList<>()).add(file));
    if (byMethod.isEmpty()) {
      throw new BadInputException(files.get(0).path(), "has no rows.");
    }
    return new FeatureFiles(
        byMethod.values().stream().flatMap(own -> Shards.inOrder(own, progress).stream()).toList(),
        Selection.ALL);
  }

  /** The same files, of which {@link #forEach} visits only the rows that {@code choice} keeps. */
  public FeatureFiles select(Selection choice) {
    return new FeatureFiles(files, choice);
  }

  /** Whether every file has its frames' signatures. Those of the first release have none. */
  public boolean signed() {
    return files.stream().allMatch(StoredFeatures::signed);
  }

  public List<Path> paths() {
    return files.stream().map(StoredFeatures::path).toList();
  }

  /** Those that it holds, with the settings that they were extracted with. */
  public List<Method> methods() {
    return fitted(
        files.stream()
            .map(file -> Objects.requireNonNull(file.method()))
            .distinct()
            .map(this::stored)
            .toList());
  }

  private Method stored(String name) {
    List<StoredFeatures> own = files.stream().filter(file -> name.equals(file.method())).toList();
    Imported imported = own.get(0).imported();
    for (StoredFeatures file : own) {
      if (!Objects.equals(file.imported(), imported)) {
        throw new BadInputException(
            file.path(), "has other values of " + name + " than " + own.get(0).path() + " has.");
      }
    }
    return imported != null ? imported : Methods.named(name);
  }

  /** The methods as they worked on these files' tones. A method's files must agree in those. */
  public List<Method> fitted(List<Method> methods) {
    return methods.stream()
        .map(method -> {
          List<StoredFeatures> own =
              files.stream().filter(file -> method.name().equals(file.method())).toList();
          for (StoredFeatures file : own) {
            if (!file.tones().equals(own.get(0).tones())) {
              throw new BadInputException(
                  file.path(),
                  "has "
                      + file.tones()
                      + ", and "
                      + own.get(0).path()
                      + " has "
                      + own.get(0).tones()
                      + ". Frames of different kinds or subcarriers cannot be compared.");
            }
          }
          return own.isEmpty() || own.get(0).tones().equals(ToneSet.LEGACY)
              ? method
              : Methods.tiedTo(method, own.get(0).tones());
        })
        .toList();
  }

  /**
   * Visits those methods' rows in the order of the dataset that they came from. At the end it
   * refuses a selection that names a factor or value that no row has, and warns of labels that
   * contradict the senders' addresses.
   */
  public void forEach(List<Method> methods, Consumer<FeatureRow> visitor, Progress progress) {
    methods.forEach(this::require);
    List<StoredFeatures> wanted =
        methods.stream()
            .flatMap(method -> files.stream().filter(file -> method.name().equals(file.method())))
            .toList();
    RowChoice choice = new RowChoice(selection);
    RepeatedRows repeats = new RepeatedRows();
    MergedSessions merged = new MergedSessions();
    AddressCheck addresses = new AddressCheck();
    progress.begin("Reading", wanted.size());
    for (StoredFeatures file : wanted) {
      boolean firstMethod = methods.get(0).name().equals(file.method());
      boolean named =
          methods.stream()
              .anyMatch(
                  method -> method.name().equals(file.method()) && !method.valueNames().isEmpty());
      file.forEach(stored -> {
        FeatureRow row = choice.choose(stored);
        if (row != null) {
          requireFinite(file, row);
          repeats.check(file.path(), row, named);
          merged.add(file, row);
          if (firstMethod) {
            addresses.add(row.file(), row.device(), row.transmitter());
          }
          visitor.accept(row);
        }
      });
      progress.advance(1);
    }
    progress.end();
    choice.finish();
    addresses.report(progress);
    merged.report(progress);
  }

  private void require(Method method) {
    List<String> held = methods().stream().map(Method::name).toList();
    if (!held.contains(method.name())) {
      throw new BadInputException(
          "the feature files hold "
              + String.join(", ", held)
              + ", and not "
              + method.name()
              + "."
              + (Reference.of(method) == null
                  ? ""
                  : " A reference applies before a feature is written, so give --reference to"
                      + " `extract`."));
    }
    if (method.frames() != stored(method.name()).frames()) {
      throw new BadInputException(
          "frames are averaged before a feature is written. Extract with --method "
              + method.name()
              + ":frames="
              + method.frames()
              + ".");
    }
  }

  private static void requireFinite(StoredFeatures file, FeatureRow row) {
    for (int n = 0; n < row.sample().values().length; n++) {
      if (!Float.isFinite((float) (row.sample().values()[n] + row.sample().weight(n)))) {
        throw new BadInputException(
            file.path(), "the feature at " + row.start() + " of " + row.file() + " is not finite.");
      }
    }
  }

  private static List<Path> candidates(Path input) {
    if (!Files.isDirectory(input)) {
      return List.of(input);
    }
    if (FrameSet.isOne(input)) {
      return List.of();
    }
    List<Path> found = FileNames.below(input);
    return Dataset.hasManifest(input)
            || found.stream().anyMatch(file -> FileNames.extension(file).startsWith("sigmf"))
        ? List.of()
        : found;
  }
}
