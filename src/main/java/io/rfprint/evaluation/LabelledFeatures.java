package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.capture.ReadOptions;
import io.rfprint.classify.Sample;
import io.rfprint.evaluation.checks.AlikeLabels;
import io.rfprint.evaluation.checks.LikeForLike;
import io.rfprint.evaluation.checks.UnusedRecordings;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.ConditionSorter;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.ForgerFeatures;
import io.rfprint.evaluation.data.ImportedResults;
import io.rfprint.evaluation.data.RareSenders;
import io.rfprint.evaluation.data.RowNumbers;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Feature;
import io.rfprint.feature.FeatureFiles;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Normalisation;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Reference;
import io.rfprint.feature.References;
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
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A dataset's labelled frames as features, by method, condition and device. */
@API(status = INTERNAL)
public final class LabelledFeatures {

  private final List<Method> methods;
  private final List<Method> read;
  private final Map<String, Imported> byFold = new HashMap<>();
  private final Set<String> altered = new HashSet<>();
  private @Nullable ImportedResults results;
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
  private final References references;
  private final List<Reference> unscored;
  private final Map<String, UnaryOperator<Sample>> scored = new HashMap<>();
  private @Nullable FeatureRow before;
  private Map<String, Map<String, DeviceFeatures>> batch = Map.of();

  /**
   * Of recordings, or of feature files, or of both.
   *
   * @param extracted the methods to work out from the dataset
   * @param stored those to read from the files
   * @param byAddress whether the labels are the addresses of ordinary traffic
   */
  record Inputs(
      @Nullable Dataset dataset,
      List<Method> extracted,
      @Nullable FeatureFiles files,
      List<Method> stored,
      boolean byAddress) {
    Inputs(Dataset dataset, List<Method> methods) {
      this(dataset, methods, null, List.of(), dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC));
    }

    List<Path> origins() {
      List<Path> origins = new ArrayList<>(dataset == null ? List.of() : dataset.inputs());
      origins.addAll(files == null ? List.of() : files.paths());
      return origins;
    }
  }

  /** {@code across} is the factor that scores will be across. */
  LabelledFeatures(Inputs inputs, String across, @Nullable AddedNoise noise, Progress progress) {
    this.across = across;
    read = Stream.concat(inputs.extracted.stream(), inputs.stored.stream()).toList();
    references = References.inEachCondition(List.of(across));
    unscored = Reference.among(read);
    read.forEach(method -> scored.put(method.name(), Methods.scored(method)));
    methods = new ArrayList<>(read);
    methods.removeIf(RowNumbers.class::isInstance);
    searched =
        noise != null
            ? List.of()
            : Stream.concat(inputs.extracted.stream().limit(1), inputs.stored.stream()).toList();
    Set<Boolean> emulated = new HashSet<>();
    Dataset dataset = inputs.dataset;
    if (dataset != null && !inputs.extracted.isEmpty()) {
      dataset.entries().forEach(entry -> emulated.add(entry.recording().emulated()));
      dataset.entries().forEach(entry -> extras.addAll(entry.factors().extras().keySet()));
      ConditionSorter.requireFactor(
          across,
          dataset.entries().stream()
              .flatMap(entry -> entry.factors().values().keySet().stream())
              .toList(),
          extras);
      Feature.forEach(dataset, inputs.extracted, noise, references, this::add, progress);
      UnusedRecordings unused =
          new UnusedRecordings(labelled, unlabelled.keySet(), read.get(0).frames() > 1, references);
      dataset.entries().forEach(entry -> unused.refuse(dataset, entry));
    }
    if (inputs.files != null && !inputs.stored.isEmpty()) {
      read(inputs.files, inputs.stored, emulated, progress);
    }
    source = Source.of(emulated);
    finish(inputs.byAddress, progress);
  }

  private void read(
      FeatureFiles files, List<Method> stored, Set<Boolean> emulated, Progress progress) {
    boolean signed = files.signed();
    List<String> related =
        stored.stream().filter(method -> Reference.of(method) != null).map(Method::name).toList();
    Set<String> unchecked =
        stored.stream()
            .filter(method -> method.normalised() && method.frames() == 1)
            .map(Method::name)
            .collect(Collectors.toSet());
    files.forEach(
        stored,
        row -> {
          emulated.add(row.emulated());
          if (related.contains(row.method())) {
            LikeForLike.requireReferenceForEach(row, across);
          }
          if (unchecked.remove(row.method()) && !Normalisation.holds(row.sample().values())) {
            altered.add(row.method());
          }
          add(row, signed ? row.signatures() : DeviceFeatures.signatureOfValues(row));
        },
        progress);
    if (labelled.isEmpty()) {
      throw new BadInputException(
          files.paths().get(0),
          "none of its rows is labelled with a device. Extract from a CSV manifest with the columns"
              + " file,device,condition, or with --label-by mac.");
    }
    ConditionSorter.requireFactor(
        across,
        batches.keySet().stream().flatMap(each -> each.factors().keySet().stream()).toList(),
        extras);
    if (batches.values().stream()
        .flatMap(byMethod ->
            stored.stream()
                .flatMap(
                    method -> byMethod.getOrDefault(method.name(), Map.of()).values().stream()))
        .map(DeviceFeatures::putInOrder)
        .reduce(false, Boolean::logicalOr)) {
      progress.note(
          "the feature rows have been sorted, so they are put back in the order of their"
              + " recordings' names and their starts.");
    }
  }

  /** Adds methods whose features or predictions differ from fold to fold. */
  void add(List<Method> imported, ImportedResults theirs) {
    imported.forEach(
        method -> byFold.put(method.name(), Objects.requireNonNull(Imported.behind(method))));
    methods.addAll(imported);
    results = theirs;
  }

  /** The method whose features stand for the frames themselves. */
  public String first() {
    return read.get(0).name();
  }

  /** Whether its features have been through a model that rfprint did not train. */
  public boolean isImported(Method method) {
    return Imported.behind(method) != null
        || !method.files().isEmpty()
        || altered.contains(method.name());
  }

  /** Whether it has features, or only predictions, for each fold apart. */
  public boolean isByFold(String method) {
    return byFold.containsKey(method);
  }

  /** Null unless the method is imported as predictions. */
  public @Nullable List<int[]> predictions(String method, ConditionPair pair) {
    Imported imported = byFold.get(method);
    return imported != null && imported.predicts()
        ? Objects.requireNonNull(results).predictions(imported, pair)
        : null;
  }

  /** One condition's features, as they are in that pair. */
  public ConditionFeatures of(String method, ConditionPair pair, Condition condition) {
    Imported imported = byFold.get(method);
    return imported == null
        ? of(method, List.of(condition))
        : Objects.requireNonNull(results).of(imported, pair, condition);
  }

  public List<Method> methods() {
    return methods;
  }

  /** The methods whose features are searched for copies. */
  public List<Method> searched() {
    return searched;
  }

  public Source source() {
    return source;
  }

  public ForgerFeatures forgers() {
    return forgers;
  }

  public List<Condition> conditions() {
    return List.copyOf(features.keySet());
  }

  public Fold<Sample> split(String method, ConditionPair pair) {
    Imported imported = byFold.get(method);
    if (imported != null && !imported.predicts()) {
      return Objects.requireNonNull(results).split(imported, pair);
    }
    return Fold.of(of(method, pair.train()), of(method, pair.test()), pair.withinOneCondition());
  }

  /** The MAC addresses under which a device's frames came, and no other's. */
  List<String> addresses(String device) {
    return senders.entrySet().stream()
        .filter(sender -> sender.getValue().equals(Set.of(device)))
        .map(Map.Entry::getKey)
        .toList();
  }

  List<String> referenceAddresses() {
    return references.addresses();
  }

  public ConditionFeatures of(String method, List<Condition> conditions) {
    return new ConditionFeatures(
        conditions.stream()
            .map(condition -> byDevice(isByFold(method) ? RowNumbers.NAME : method, condition))
            .toList());
  }

  /** Says which of a manifest's columns play no part. */
  public void noteUnnamed(Progress progress) {
    List<String> unnamed =
        extras.stream()
            .filter(name ->
                !Set.of(Factors.SETTINGS, Factors.IMITATES).contains(name) && !name.equals(across))
            .toList();
    if (!unnamed.isEmpty()) {
      progress.note(
          "a further column ("
              + String.join(", ", unnamed)
              + ") counts as a factor only when --across, --where or --exclude names it. Until"
              + " then, its values are mixed.");
    }
  }

  public Map<String, DeviceFeatures> byDevice(String method, Condition condition) {
    return features.getOrDefault(condition, Map.of()).getOrDefault(method, Map.of());
  }

  private void finish(boolean byAddress, Progress progress) {
    Map<ConditionSorter.Batch, Set<List<String>>> devices = new LinkedHashMap<>();
    batches.forEach((labels, byMethod) ->
        devices.put(
            labels,
            byMethod.entrySet().stream()
                .flatMap(own ->
                    own.getValue().keySet().stream().map(device -> List.of(own.getKey(), device)))
                .collect(Collectors.toSet())));
    // Batches that share a condition share no device, or they would be different sessions.
    Map<ConditionSorter.Batch, Condition> placed = ConditionSorter.of(devices, progress);
    forgers.place(placed, progress);
    placed.forEach((labels, condition) ->
        batches
            .getOrDefault(labels, Map.of())
            .forEach((method, own) ->
                features
                    .computeIfAbsent(condition, _ -> new HashMap<>())
                    .computeIfAbsent(method, _ -> new LinkedHashMap<>())
                    .putAll(own)));
    if (byAddress) {
      RareSenders.drop(
          features.values().stream().flatMap(byMethod -> byMethod.values().stream()).toList(),
          progress);
    }
    unlabelled.forEach((file, count) ->
        progress.note(file + ": " + count + " frames without a label are left out."));
    AlikeLabels.warn(
        devices.values().stream().flatMap(Set::stream).map(held -> held.get(1)).sorted().toList(),
        conditions(),
        progress);
  }

  private void add(Feature feature) {
    Observation observation = feature.observation();
    if (observation.device() != null
        && observation.transmitter() != null
        && observation.factors().victim() == null) {
      senders
          .computeIfAbsent(observation.transmitter(), _ -> new HashSet<>())
          .add(observation.device());
    }
    add(
        FeatureRow.of(feature, false),
        !searched.isEmpty() && searched.get(0).name().equals(feature.method().name())
            ? feature.signatures()
            : new long[0]);
  }

  private void add(FeatureRow listed, long[] signatures) {
    FeatureRow row =
        listed.with(
            listed.factors(),
            scored.getOrDefault(listed.method(), same -> same).apply(listed.sample()));
    if (row.device() == null) {
      if (row.method().equals(first())) {
        unlabelled.merge(row.file(), 1L, Long::sum);
      }
      return;
    }
    labelled.add(row.file());
    // A method without the reference must not score it either, or the two would have other devices.
    if (forgers.take(row, across) || unscored.stream().anyMatch(one -> one.is(row.device()))) {
      return;
    }
    if (before == null
        || !Objects.equals(before.condition(), row.condition())
        || !before.factors().equals(row.factors())) {
      extras.addAll(row.factors().extras().keySet());
      batch =
          batches.computeIfAbsent(
              ConditionSorter.Batch.of(row.condition(), row.factors(), across),
              _ -> new HashMap<>());
    }
    before = row;
    batch
        .computeIfAbsent(row.method(), _ -> new LinkedHashMap<>())
        .computeIfAbsent(row.device(), _ -> new DeviceFeatures(row.sample()))
        .add(row, signatures);
  }
}
