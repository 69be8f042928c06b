package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.FrameSet;
import io.rfprint.classify.Sample;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Spelling;
import io.rfprint.storage.Spreadsheet;
import io.rfprint.storage.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a user's own models made of a frame set's folds. One fold's file is held at a time. */
@API(status = INTERNAL)
public final class ImportedResults {
  private static final String FOLDER = "results";

  private final FrameSet set;
  private final LabelledFeatures features;
  private final Map<ConditionPair, String> folds;
  private @Nullable ResultFile held;

  public ImportedResults(
      FrameSet set, LabelledFeatures features, Map<ConditionPair, String> folds) {
    this.set = set;
    this.features = features;
    this.folds = folds;
  }

  /** One for each folder under {@code results}. */
  public static List<Method> methods(FrameSet set) {
    Map<String, Method> methods = new LinkedHashMap<>();
    for (Path file : files(set)) {
      String name = String.valueOf(Objects.requireNonNull(file.getParent()).getFileName());
      if (Methods.all().stream().anyMatch(method -> method.name().equalsIgnoreCase(name))) {
        throw new BadInputException(
            file.getParent(), "has the name of one of rfprint's own methods. Rename the folder.");
      }
      methods.computeIfAbsent(
          name,
          _ -> {
            int size = ResultFile.size(file);
            return new Imported(name, Imported.numbered(Math.max(1, size)), size == 0);
          });
    }
    return List.copyOf(methods.values());
  }

  public static List<Path> files(FrameSet set) {
    Path results = set.folder().resolve(FOLDER);
    return !Files.isDirectory(results)
        ? List.of()
        : FileNames.below(results).stream()
            .filter(file ->
                FileNames.extension(file).equals("npz")
                    && results.relativize(file).getNameCount() == 2)
            .toList();
  }

  /** What must be said of those among the methods that rfprint did not work out by itself. */
  public static List<String> cautions(List<Method> methods, LabelledFeatures features) {
    List<String> names = methods.stream().filter(features::isImported).map(Method::name).toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            Evaluation.IMPORTED
                + String.join(", ", names)
                + ". rfprint cannot see what a model was trained on; one that has seen the test"
                + " frames, or an intruder's, is flattered.");
  }

  /**
   * Reads every file of these methods, so that a fault stops the command, and says what looks
   * wrong.
   */
  public List<String> check(List<Method> methods, List<ConditionPair> pairs) {
    Set<String> unchanging = new LinkedHashSet<>();
    for (Method method : methods) {
      Imported imported = Objects.requireNonNull(Imported.behind(method));
      ResultFile first = null;
      List<Condition> trained = List.of();
      for (ConditionPair pair : pairs.stream().filter(folds::containsKey).toList()) {
        if (imported.predicts()) {
          predictions(imported, pair);
          continue;
        }
        split(imported, pair);
        if (first == null) {
          first = file(imported, pair);
          trained = pair.train();
        } else if (!trained.equals(pair.train())
            && first.sharesEmbeddingsWith(file(imported, pair))) {
          unchanging.add(method.name());
        }
      }
    }
    return unchanging.stream()
        .map(name ->
            name
                + " gives a frame the same embedding whatever the fold trains on, so if its"
                + " model learnt from this set, it has seen the test frames.")
        .toList();
  }

  /** Each test frame's device by its place in the fold, by the true device. */
  public List<int[]> predictions(Imported method, ConditionPair pair) {
    ResultFile file = file(method, pair);
    Fold<Integer> rows = RowNumbers.fold(features, pair);
    Map<String, Integer> numbers = new HashMap<>();
    return rows.test().stream()
        .map(own ->
            own.stream()
                .mapToInt(row ->
                    numbers.computeIfAbsent(
                        file.devices().get(file.place(row, "test")),
                        name -> {
                          int number =
                              rows.devices().indexOf(TextFile.clean(Spreadsheet.value(name)));
                          if (number < 0) {
                            throw new BadInputException(
                                file.path(),
                                "names the device \""
                                    + name
                                    + "\", which this fold does not train on. "
                                    + Spelling.suggest(name, rows.devices()));
                          }
                          return number;
                        }))
                .toArray())
        .toList();
  }

  public Fold<Sample> split(Imported method, ConditionPair pair) {
    ResultFile file = file(method, pair);
    Fold<Integer> rows = RowNumbers.fold(features, pair);
    return new Fold<>(
        rows.devices(),
        embedded(file, rows.train(), "training"),
        embedded(file, rows.test(), "test"));
  }

  /** One condition's embeddings, as the model of that pair gives them. */
  public ConditionFeatures of(Imported method, ConditionPair pair, Condition condition) {
    ResultFile file = file(method, pair);
    Map<String, List<Sample>> byDevice = new LinkedHashMap<>();
    features
        .byDevice(RowNumbers.NAME, condition)
        .forEach((device, own) ->
            byDevice.put(device, embedded(file, List.of(own.starts()), "").get(0)));
    return features.of(RowNumbers.NAME, List.of(condition)).with(byDevice);
  }

  private static List<List<Sample>> embedded(
      ResultFile file, List<List<Integer>> rows, String side) {
    return rows.stream()
        .map(own -> own.stream().map(row -> file.embedding(row, side)).toList())
        .toList();
  }

  private ResultFile file(Imported method, ConditionPair pair) {
    String fold = folds.get(pair);
    if (fold == null) {
      throw new BadInputException("the frame set has no such fold.");
    }
    Path path = set.folder().resolve(FOLDER).resolve(method.name()).resolve(fold + ".npz");
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(path, "is missing. Each fold of folds.json needs its file.");
    }
    if (held == null || !held.path().equals(path)) {
      held =
          ResultFile.read(
              path, method.predicts() ? 0 : method.valueNames().size(), set.table().rows());
    }
    return held;
  }
}
