package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonGenerator;
import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.FrameSet;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.Protocol;
import io.rfprint.feature.Reference;
import io.rfprint.storage.FileNames;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A frame set's {@code folds.json}.
 *
 * @param across null, as a fold's names of conditions are, in a file that a user wrote
 */
@API(status = INTERNAL)
public record FoldFile(@Nullable String across, boolean pooled, List<Entry> folds) {
  public static final String NAME = "folds.json";

  /** One fold, with the row numbers of each side. */
  public record Entry(
      String name, @Nullable String trainName, @Nullable String testName, int[] train, int[] test) {
    public Entry {
      if (name == null || train == null || test == null || !name.matches("[^/\\\\\\x00]+")) {
        throw new IllegalArgumentException("a fold needs a name without slashes, train and test");
      }
    }
  }

  public FoldFile {
    if (folds == null
        || folds.stream().anyMatch(Objects::isNull)
        || folds.stream().map(Entry::name).distinct().count() < folds.size()) {
      throw new IllegalArgumentException("it needs a list of folds, with different names");
    }
  }

  public String factor() {
    return Factors.name(Objects.requireNonNullElse(across, Factors.PLACE));
  }

  /** Null if the set has none. */
  public static @Nullable FoldFile of(FrameSet set) {
    Path file = set.folder().resolve(NAME);
    FoldFile read =
        Files.exists(file) ? Json.read(file, FoldFile.class, "as a frame set's folds") : null;
    return read == null || read.folds.isEmpty() ? null : read;
  }

  /**
   * Null unless the dataset is a whole frame set with folds, whose conditions the protocol keeps.
   */
  public static @Nullable FoldFile usable(@Nullable Dataset dataset, Protocol protocol) {
    FrameSet set =
        dataset == null
                || !dataset.options().selection().isEmpty()
                || dataset.options().needsTransmitters()
                || !Reference.among(protocol.methods()).isEmpty()
            ? null
            : FrameSet.of(dataset);
    FoldFile folds = set == null ? null : of(set);
    return folds != null && (!protocol.choosesPairs() || folds.factor().equals(protocol.across()))
        ? folds
        : null;
  }

  /**
   * A protocol cannot tell {@code --across place} from no flag, so the folds' factor overrides it.
   */
  public static void noteFactor(String factor, Progress progress) {
    if (!factor.equals(Factors.PLACE)) {
      progress.note(
          "the frame set is scored on its folds, which are across %s, even with --across place. For places, export again with that flag."
              .formatted(factor));
    }
  }

  /**
   * Writes the pairs that can be scored, one at a time, and gives the others' faults to {@code
   * skipped}.
   */
  public static int write(
      Path file,
      LabelledFeatures features,
      Protocol protocol,
      List<ConditionPair> pairs,
      Consumer<String> skipped)
      throws IOException {
    int count = 0;
    try (JsonGenerator json = Json.MAPPER.createGenerator(file.toFile(), JsonEncoding.UTF8)) {
      json.writeStartObject();
      json.writeStringField("across", protocol.across());
      json.writeBooleanField("pooled", protocol.pool());
      json.writeArrayFieldStart("folds");
      for (ConditionPair pair : pairs) {
        try {
          Fold<Integer> rows = RowNumbers.fold(features, pair);
          String name =
              FileNames.numbered(
                  count++,
                  protocol.pool() ? pair.testName() : pair.trainName() + "-to-" + pair.testName());
          json.writeObject(
              new Entry(
                  name,
                  pair.trainName(),
                  pair.testName(),
                  RowNumbers.rising(rows.train()),
                  RowNumbers.rising(rows.test())));
        } catch (BadInputException e) {
          skipped.accept(
              pair.trainName() + " → " + pair.testName() + " is no fold: " + e.getMessage());
        }
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return count;
  }

  /** Each fold's name, by the conditions that its rows are. */
  public Map<ConditionPair, String> pairs(FrameSet set, LabelledFeatures features) {
    Condition[] byRow = new Condition[set.table().rows()];
    for (Condition condition : features.conditions()) {
      features
          .byDevice(RowNumbers.NAME, condition)
          .values()
          .forEach(own -> own.starts().forEach(row -> byRow[row] = condition));
    }
    Map<ConditionPair, String> pairs = new LinkedHashMap<>();
    for (Entry fold : folds) {
      List<Condition> train = conditions(set, fold, fold.train, byRow, features);
      List<Condition> test = conditions(set, fold, fold.test, byRow, features);
      ConditionPair pair =
          new ConditionPair(name(fold.trainName, train), train, name(fold.testName, test), test);
      Fold<Integer> rows = RowNumbers.fold(features, pair);
      if ((!pair.withinOneCondition() && !Collections.disjoint(train, test))
          || !same(rows.train(), fold.train)
          || !same(rows.test(), fold.test)
          || pairs.put(pair, fold.name) != null) {
        throw unfit(
            set,
            fold,
            "is not whole conditions against others, nor each device's earlier half against its"
                + " later, or it comes twice. For another split, give frames.csv a column for it,"
                + " delete folds.json, and export with --across COLUMN");
      }
    }
    return pairs;
  }

  /** Names the conditions that no fold tests, since a score on chosen folds can flatter. */
  public static List<String> untested(List<ConditionPair> pairs, List<Condition> conditions) {
    List<String> names =
        conditions.stream()
            .filter(condition -> pairs.stream().noneMatch(pair -> pair.test().contains(condition)))
            .map(Condition::name)
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            "The frame set's folds leave %d of its %d conditions untested, such as \"%s\"."
                .formatted(names.size(), conditions.size(), names.get(0)));
  }

  private static boolean same(List<List<Integer>> side, int[] rows) {
    return Arrays.equals(RowNumbers.rising(side), Arrays.stream(rows).sorted().toArray());
  }

  private static String name(@Nullable String stated, List<Condition> side) {
    return stated != null
        ? stated
        : side.stream().map(Condition::name).collect(Collectors.joining(" + "));
  }

  private static List<Condition> conditions(
      FrameSet set, Entry fold, int[] rows, Condition[] byRow, LabelledFeatures features) {
    Set<Condition> found = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int row : rows) {
      if (row < 0 || row >= byRow.length || byRow[row] == null) {
        throw unfit(set, fold, "has the row " + row + ", which is no labelled frame of frames.csv");
      }
      found.add(byRow[row]);
    }
    return features.conditions().stream().filter(found::contains).toList();
  }

  private static BadInputException unfit(FrameSet set, Entry fold, String what) {
    return new BadInputException(
        set.folder().resolve(NAME), "the fold \"" + fold.name + "\" " + what + ".");
  }
}
