package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.ReadOptions;
import io.rfprint.classify.Sample;
import io.rfprint.evaluation.checks.AlikeLabels;
import io.rfprint.evaluation.checks.Copies;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.ConditionSorter;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.ForgerFeatures;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Feature;
import io.rfprint.feature.FeatureFiles;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.storage.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A dataset's labelled frames as features, by method, condition and device. */
@API(status = INTERNAL)
public final class LabelledFeatures {
  private static final int FEWEST_FRAMES_OF_A_SENDER = 10;

  private final List<Method> methods;
  private final String across;
  private final Source source;

  /**
   * The methods whose features are searched for copies. From recordings, all have the same frames.
   */
  private final List<Method> searched;

  private final Map<ConditionSorter.Batch, Map<String, Map<String, DeviceFeatures>>> batches =
      new LinkedHashMap<>();
  private final Map<Condition, Map<String, Map<String, DeviceFeatures>>> features =
      new LinkedHashMap<>();
  private final Map<String, Long> unlabelled = new LinkedHashMap<>();
  private final Map<String, Set<String>> senders = new TreeMap<>();
  private final Set<String> labelled = new HashSet<>();
  private final Set<String> extras = new LinkedHashSet<>();
  private final ForgerFeatures forgers = new ForgerFeatures();
  private @Nullable FeatureRow before;
  private Map<String, Map<String, DeviceFeatures>> batch = Map.of();

  /** {@code across} is the factor that scores will be across. */
  LabelledFeatures(
      Dataset dataset,
      List<Method> methods,
      String across,
      @Nullable AddedNoise noise,
      Progress progress) {
    this.methods = methods;
    this.across = across;
    searched = noise == null ? methods.subList(0, 1) : List.of();
    source = Source.of(dataset);
    dataset.entries().forEach(entry -> extras.addAll(entry.factors().extras().keySet()));
    requireFactor(
        dataset.entries().stream()
            .flatMap(entry -> entry.factors().values().keySet().stream())
            .toList());
    Feature.forEach(dataset, methods, noise, this::add, progress);
    dataset.entries().forEach(entry -> requireUsed(dataset, entry));
    finish(dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC), progress);
  }

  /** {@code byAddress} says that the labels are the addresses of ordinary traffic. */
  LabelledFeatures(
      FeatureFiles files,
      List<Method> methods,
      String across,
      boolean byAddress,
      Progress progress) {
    this.methods = methods;
    this.across = across;
    searched = methods;
    Set<Boolean> emulated = new HashSet<>();
    boolean signed = files.signed();
    files.forEach(
        methods,
        row -> {
          emulated.add(row.emulated());
          add(row, signed ? row.signatures() : DeviceFeatures.signatureOfValues(row));
        },
        progress);
    source = Source.of(emulated);
    if (labelled.isEmpty()) {
      throw new BadInputException(
          files.paths().get(0),
          "none of its rows is labelled with a device. Extract from a CSV manifest with the columns"
              + " file,device,condition, or with --label-by mac.");
    }
    requireFactor(
        batches.keySet().stream().flatMap(each -> each.factors().keySet().stream()).toList());
    if (batches.values().stream()
        .flatMap(byMethod -> byMethod.values().stream())
        .flatMap(own -> own.values().stream())
        .map(DeviceFeatures::putInOrder)
        .reduce(false, Boolean::logicalOr)) {
      progress.note(
          "the feature rows have been sorted, so they are put back in the order of their recordings' names and their starts.");
    }
    finish(byAddress, progress);
  }

  public List<Method> methods() {
    return methods;
  }

  public Source source() {
    return source;
  }

  public ForgerFeatures forgers() {
    return forgers;
  }

  List<Condition> conditions() {
    return List.copyOf(features.keySet());
  }

  public Fold<Sample> split(String method, ConditionPair pair) {
    return Fold.of(of(method, pair.train()), of(method, pair.test()), pair.withinOneCondition());
  }

  /** The MAC addresses under which a device's frames came, and no other's. */
  List<String> addresses(String device) {
    return senders.entrySet().stream()
        .filter(sender -> sender.getValue().equals(Set.of(device)))
        .map(Map.Entry::getKey)
        .toList();
  }

  public ConditionFeatures of(String method, List<Condition> conditions) {
    return new ConditionFeatures(
        conditions.stream().map(condition -> byDevice(method, condition)).toList());
  }

  /** {@code cut} gives the first late one of so many features of a device in a condition. */
  public Copies copies(IntUnaryOperator cut) {
    Copies copies = new Copies();
    for (Method method : searched) {
      List<Copies.Series> all = new ArrayList<>();
      conditions()
          .forEach(
              condition ->
                  byDevice(method.name(), condition)
                      .forEach(
                          (device, own) ->
                              all.add(
                                  new Copies.Series(
                                      condition,
                                      device,
                                      own,
                                      cut.applyAsInt(own.samples().size())))));
      copies.search(all);
    }
    return copies;
  }

  /** Says which of a manifest's columns play no part. */
  public void noteUnnamed(Progress progress) {
    List<String> unnamed =
        extras.stream()
            .filter(
                name ->
                    !Set.of(Factors.SETTINGS, Factors.IMITATES).contains(name)
                        && !name.equals(across))
            .toList();
    if (!unnamed.isEmpty()) {
      progress.note(
          "a further column ("
              + String.join(", ", unnamed)
              + ") counts as a factor only when --across, --where or --exclude names it. Until then, its values are mixed.");
    }
  }

  public Map<String, DeviceFeatures> byDevice(String method, Condition condition) {
    return features.getOrDefault(condition, Map.of()).getOrDefault(method, Map.of());
  }

  private void requireFactor(List<String> stated) {
    Set<String> known =
        new LinkedHashSet<>(
            List.of(Factors.PLACE, Factors.SESSION, Factors.REPEAT, Factors.CONDITION));
    known.addAll(stated);
    known.addAll(extras);
    if (across.equals(Factors.DEVICE)) {
      throw new BadInputException(
          "--across device: a device must be in training to be named. Choose from: "
              + String.join(", ", known)
              + ".");
    }
    if (!known.contains(across)) {
      throw new BadInputException(
          "--across: the data has no factor \""
              + across
              + "\". "
              + Spelling.suggest(across, known));
    }
  }

  /**
   * A recording may be too short for one group of frames, or hold only senders that were not
   * chosen.
   */
  private void requireUsed(Dataset dataset, Dataset.Entry entry) {
    Path file = entry.recording().path();
    boolean lacksLabels = unlabelled.containsKey(file.toString());
    boolean excused =
        dataset.options().needsTransmitters()
            || (!lacksLabels
                && (methods.get(0).frames() > 1
                    || (entry.device() == null && !dataset.options().selection().isEmpty())));
    if (!labelled.contains(file.toString())
        && !dataset.skipped(entry)
        && !(excused && !labelled.isEmpty())) {
      throw new BadInputException(
          file,
          lacksLabels
              ? "none of its frames is labelled with a device. List it in a CSV manifest with the"
                  + " columns file,device,condition, or add --label-by mac if `rfprint frames`"
                  + " lists its senders."
              : "none of its frames gives a usable feature.");
    }
  }

  private void finish(boolean byAddress, Progress progress) {
    Map<ConditionSorter.Batch, Set<List<String>>> devices = new LinkedHashMap<>();
    batches.forEach(
        (labels, byMethod) ->
            devices.put(
                labels,
                byMethod.entrySet().stream()
                    .flatMap(
                        own ->
                            own.getValue().keySet().stream()
                                .map(device -> List.of(own.getKey(), device)))
                    .collect(Collectors.toSet())));
    // Batches that share a condition share no device, or they would be different sessions.
    Map<ConditionSorter.Batch, Condition> placed = ConditionSorter.of(devices, progress);
    forgers.place(placed, progress);
    placed.forEach(
        (labels, condition) ->
            batches
                .getOrDefault(labels, Map.of())
                .forEach(
                    (method, own) ->
                        features
                            .computeIfAbsent(condition, added -> new HashMap<>())
                            .computeIfAbsent(method, added -> new LinkedHashMap<>())
                            .putAll(own)));
    if (byAddress) {
      dropRareSenders(progress);
    }
    unlabelled.forEach(
        (file, count) ->
            progress.note(file + ": " + count + " frames without a label are left out."));
    AlikeLabels.warn(
        devices.values().stream().flatMap(Set::stream).map(held -> held.get(1)).sorted().toList(),
        conditions(),
        progress);
  }

  /** Ordinary traffic has passers-by, who could be neither trained nor tested. */
  private void dropRareSenders(Progress progress) {
    List<Map<String, DeviceFeatures>> all =
        features.values().stream().flatMap(byMethod -> byMethod.values().stream()).toList();
    Set<String> rare =
        all.stream()
            .flatMap(own -> own.keySet().stream())
            .distinct()
            .filter(
                device ->
                    all.stream()
                        .map(own -> own.get(device))
                        .anyMatch(
                            own -> own == null || own.samples().size() < FEWEST_FRAMES_OF_A_SENDER))
            .collect(Collectors.toCollection(TreeSet::new));
    if (!rare.isEmpty()) {
      all.forEach(own -> own.keySet().removeAll(rare));
      progress.note(
          rare.size()
              + " senders with fewer than "
              + FEWEST_FRAMES_OF_A_SENDER
              + " frames in some condition are left out: "
              + rare.stream().limit(10).collect(Collectors.joining(", "))
              + (rare.size() > 10 ? " and more." : "."));
    }
  }

  private void add(Feature feature) {
    Observation observation = feature.observation();
    if (observation.device() != null
        && observation.transmitter() != null
        && observation.factors().victim() == null) {
      senders
          .computeIfAbsent(observation.transmitter(), added -> new HashSet<>())
          .add(observation.device());
    }
    add(
        FeatureRow.of(feature, source == Source.EMULATED),
        !searched.isEmpty() && searched.get(0).name().equals(feature.method().name())
            ? feature.signatures()
            : new long[0]);
  }

  private void add(FeatureRow row, long[] signatures) {
    if (row.device() == null) {
      if (row.method().equals(methods.get(0).name())) {
        unlabelled.merge(row.file(), 1L, Long::sum);
      }
      return;
    }
    labelled.add(row.file());
    if (forgers.take(row, across)) {
      return;
    }
    if (before == null
        || !Objects.equals(before.condition(), row.condition())
        || !before.factors().equals(row.factors())) {
      extras.addAll(row.factors().extras().keySet());
      batch =
          batches.computeIfAbsent(
              ConditionSorter.Batch.of(row.condition(), row.factors(), across),
              added -> new HashMap<>());
    }
    before = row;
    batch
        .computeIfAbsent(row.method(), added -> new LinkedHashMap<>())
        .computeIfAbsent(row.device(), added -> new DeviceFeatures(row.sample()))
        .add(row, signatures);
  }
}
