package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Feature;
import io.rfprint.feature.FeatureFiles;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.storage.Spelling;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A dataset's labelled frames as features, by method and condition. */
final class LabelledFeatures {
  /** The condition of recordings that state none. */
  private static final String UNSTATED = "unstated";

  private static final int FEWEST_FRAMES_OF_A_SENDER = 10;

  private final List<Method> methods;
  private final Source source;
  private final Map<String, Map<String, ConditionFeatures>> features = new LinkedHashMap<>();
  private final Set<String> conditions = new LinkedHashSet<>();
  private final Map<String, Long> unlabelled = new LinkedHashMap<>();
  private final Map<String, Set<String>> senders = new TreeMap<>();
  private final Set<String> labelled = new HashSet<>();

  LabelledFeatures(
      Dataset dataset, List<Method> methods, @Nullable AddedNoise noise, Progress progress) {
    this.methods = methods;
    source = Source.of(dataset);
    Feature.forEach(dataset, methods, noise, this::add, progress);
    boolean byAddress = dataset.options().needsTransmitters();
    if (dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC)) {
      dropRareSenders(progress);
    }
    for (Dataset.Entry entry : dataset.entries()) {
      Path file = entry.recording().path();
      if (!labelled.contains(file.toString())
          && !dataset.skipped(entry)
          && !(byAddress && !labelled.isEmpty())) {
        throw new BadInputException(
            file,
            unlabelled.containsKey(file.toString())
                ? "none of its frames is labelled with a device. List it in a CSV manifest with the"
                    + " columns file,device,condition, or add --label-by mac if it holds whole"
                    + " legacy frames."
                : "none of its frames gives a usable feature.");
      }
    }
    noteUnlabelled(progress);
  }

  /** {@code byAddress} says that the labels are the addresses of ordinary traffic. */
  LabelledFeatures(FeatureFiles files, List<Method> methods, boolean byAddress, Progress progress) {
    this.methods = methods;
    Set<Boolean> emulated = new HashSet<>();
    files.forEach(
        methods,
        row -> {
          emulated.add(row.emulated());
          add(row);
        },
        progress);
    source = Source.of(emulated);
    if (labelled.isEmpty()) {
      throw new BadInputException(
          files.paths().get(0),
          "none of its rows is labelled with a device. Extract from a CSV manifest with the columns"
              + " file,device,condition, or with --label-by mac.");
    }
    if (byAddress) {
      dropRareSenders(progress);
    }
    noteUnlabelled(progress);
  }

  List<Method> methods() {
    return methods;
  }

  Source source() {
    return source;
  }

  List<String> conditions() {
    return List.copyOf(conditions);
  }

  /** Refuses a condition that the data does not have. */
  void require(List<String> asked) {
    for (String name : asked) {
      if (!conditions.contains(name)) {
        throw new BadInputException(
            "the data has no condition \"" + name + "\". " + Spelling.suggest(name, conditions));
      }
    }
  }

  Split split(String method, String train, String test) {
    return Split.of(of(method, train), of(method, test), train.equals(test));
  }

  /** The MAC addresses under which a device's frames came, and no other's. */
  List<String> addresses(String device) {
    return senders.entrySet().stream()
        .filter(sender -> sender.getValue().equals(Set.of(device)))
        .map(Map.Entry::getKey)
        .toList();
  }

  ConditionFeatures of(String method, String condition) {
    ConditionFeatures found = features.getOrDefault(method, Map.of()).get(condition);
    if (found == null) {
      throw new BadInputException("no frame gives a usable feature.");
    }
    return found;
  }

  /** Ordinary traffic has passers-by, who could be neither trained nor tested. */
  private void dropRareSenders(Progress progress) {
    Collection<ConditionFeatures> all =
        features.values().stream().flatMap(byCondition -> byCondition.values().stream()).toList();
    Set<String> rare = new TreeSet<>();
    all.forEach(
        own ->
            own.devices().stream()
                .filter(
                    device ->
                        all.stream()
                            .anyMatch(other -> other.of(device).size() < FEWEST_FRAMES_OF_A_SENDER))
                .forEach(rare::add));
    if (!rare.isEmpty()) {
      all.forEach(own -> own.remove(rare));
      progress.note(
          rare.size()
              + " senders with fewer than "
              + FEWEST_FRAMES_OF_A_SENDER
              + " frames in some condition are left out: "
              + rare.stream().limit(10).collect(Collectors.joining(", "))
              + (rare.size() > 10 ? " and more." : "."));
    }
  }

  private void noteUnlabelled(Progress progress) {
    unlabelled.forEach(
        (file, count) ->
            progress.note(file + ": " + count + " frames without a label are left out."));
  }

  private void add(Feature feature) {
    Observation observation = feature.observation();
    if (observation.device() != null && observation.transmitter() != null) {
      senders
          .computeIfAbsent(observation.transmitter(), added -> new HashSet<>())
          .add(observation.device());
    }
    add(FeatureRow.of(feature, source == Source.EMULATED));
  }

  private void add(FeatureRow row) {
    if (row.device() != null) {
      String condition = Objects.requireNonNullElse(row.condition(), UNSTATED);
      labelled.add(row.file());
      conditions.add(condition);
      features
          .computeIfAbsent(row.method(), added -> new LinkedHashMap<>())
          .computeIfAbsent(condition, added -> new ConditionFeatures())
          .add(row.device(), row);
    } else if (row.method().equals(methods.get(0).name())) {
      unlabelled.merge(row.file(), 1L, Long::sum);
    }
  }
}
