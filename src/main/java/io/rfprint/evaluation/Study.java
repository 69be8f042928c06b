package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.FrameSet;
import io.rfprint.capture.ReadOptions;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Networks;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.checks.Confounds;
import io.rfprint.evaluation.checks.LikeForLike;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.FoldFile;
import io.rfprint.evaluation.data.ImportedResults;
import io.rfprint.evaluation.data.RowNumbers;
import io.rfprint.evaluation.openset.ForgeryTrials;
import io.rfprint.evaluation.openset.FrameSweep;
import io.rfprint.evaluation.scoring.Scorer;
import io.rfprint.evaluation.scoring.Stretches;
import io.rfprint.evaluation.scoring.TrainFramesSweep;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.FeatureFiles;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An evaluation together with the features behind it, which a report draws. */
public final class Study {
  /** The mean of one device's features in one condition. */
  public record Fingerprint(String device, double[] mean) {}

  /** One device's frames in one condition. The SNRs are NaN where the recordings cannot tell. */
  public record Quality(
      String device, int frames, double lowSnrDb, double medianSnrDb, double highSnrDb) {}

  /**
   * One device's training mean and test frames on LDA's first two axes, in standard deviations
   * within a device. With two devices there is only one axis.
   */
  public record Cloud(String device, double[] centre, List<double[]> test) {}

  /** Another classifier may have had too few frames for plain LDA. */
  private static final double DRAWING_SHRINKAGE = 0.1;

  private final LabelledFeatures.Inputs inputs;
  private final Protocol protocol;
  private final List<Method> methods;
  private final LabelledFeatures features;
  private final List<ConditionPair> pairs;
  private final Evaluation evaluation;
  private @Nullable List<ErrorsAtFrames> errorsByFrames;

  private Study(
      LabelledFeatures.Inputs inputs,
      List<Method> imported,
      Protocol asked,
      @Nullable AddedNoise noise,
      Progress progress) {
    this.inputs = inputs;
    FrameSet set = inputs.dataset() == null ? null : FrameSet.of(inputs.dataset());
    FoldFile folds = FoldFile.usable(inputs.dataset(), asked);
    boolean asExported = folds != null && !asked.choosesPairs();
    protocol =
        folds != null && asExported
            ? asked.withAcross(folds.factor()).withPool(folds.pooled())
            : asked;
    features = new LabelledFeatures(inputs, protocol.across(), noise, progress);
    Map<ConditionPair, String> exported =
        set == null || folds == null ? Map.of() : folds.pairs(set, features);
    pairs =
        asExported
            ? List.copyOf(exported.keySet())
            : ConditionPair.of(features.conditions(), protocol);
    List<String> cautions =
        new ArrayList<>(
            LikeForLike.of(features, ConditionPair.conditions(pairs), inputs.files() != null));
    if (asExported) {
      cautions.addAll(FoldFile.untested(pairs, features.conditions()));
      FoldFile.noteFactor(protocol.across(), progress);
    }
    if (set != null && !imported.isEmpty()) {
      ImportedResults results =
          new ImportedResults(set, features, ConditionPair.matched(pairs, exported));
      features.add(imported, results);
      cautions.addAll(results.check(imported, pairs));
    }
    methods = List.copyOf(features.methods());
    Evaluation scored = new Scorer(features, protocol, pairs, progress).evaluation();
    cautions.addAll(Confounds.of(features, ConditionPair.behindHeadline(scored, pairs)));
    cautions.addAll(ImportedResults.cautions(methods, features));
    cautions.forEach(caution -> progress.note("warning: " + caution));
    evaluation = ForgeryTrials.addTo(scored.withCautions(cautions), features, pairs, progress);
  }

  /** A frame set is scored on its folds, unless the protocol chooses other pairs. */
  public static Study of(Dataset dataset, Protocol protocol, Progress progress) {
    return of(
        dataset, null, dataset.options().has(ReadOptions.Flag.LABEL_BY_MAC), protocol, progress);
  }

  /**
   * From features that were extracted earlier.
   *
   * @param byAddress whether they were labelled by MAC address, so that rare senders are left out
   */
  public static Study of(
      FeatureFiles files, boolean byAddress, Protocol protocol, Progress progress) {
    return of(null, files, byAddress, protocol, progress);
  }

  /** From either, or from both. A method that the files hold is taken from those. */
  @API(status = INTERNAL)
  public static Study of(
      @Nullable Dataset dataset,
      @Nullable FeatureFiles files,
      boolean byAddress,
      Protocol protocol,
      Progress progress) {
    Map<String, Method> byName = new LinkedHashMap<>();
    (protocol.methods().isEmpty() ? served(dataset, files) : protocol.methods())
        .forEach(method -> byName.put(method.name(), method));
    if (byName.values().stream().anyMatch(method -> Networks.used(method.training()))) {
      Networks.requireInstalled();
    }
    List<String> held =
        files == null ? List.of() : files.methods().stream().map(Method::name).toList();
    List<Method> stored = new ArrayList<>();
    List<Method> imported = new ArrayList<>();
    List<Method> extracted = new ArrayList<>();
    for (Method method : byName.values()) {
      (dataset == null || held.contains(method.name())
              ? stored
              : Imported.behind(method) != null ? imported : extracted)
          .add(method);
    }
    if (FoldFile.usable(dataset, protocol) != null) {
      extracted.add(new RowNumbers());
    } else if (!imported.isEmpty()) {
      String why =
          "imported results are scored only on the folds of their frame set's folds.json, so not"
              + " with --where, --exclude, --mac, a reference or another --across.";
      if (extracted.isEmpty() && stored.isEmpty()) {
        throw new BadInputException(why);
      }
      progress.note(why);
      imported.clear();
    }
    if (imported.stream().anyMatch(method -> method.frames() > 1)) {
      progress.note("imported results decide from single frames, whatever --frames says.");
      imported.replaceAll(Methods::singly);
    }
    return new Study(
        new LabelledFeatures.Inputs(
            dataset,
            dataset == null ? List.of() : fitted(extracted, dataset),
            files,
            files == null ? List.of() : files.fitted(stored),
            byAddress),
        imported,
        protocol,
        null,
        progress);
  }

  private static List<Method> fitted(List<Method> methods, Dataset dataset) {
    return methods.stream()
        .map(method ->
            method instanceof RowNumbers ? method : Methods.fitted(List.of(method), dataset).get(0))
        .toList();
  }

  /**
   * The methods that the recordings serve, those with results among them, and those of the files.
   */
  @API(status = INTERNAL)
  public static List<Method> served(@Nullable Dataset dataset, @Nullable FeatureFiles files) {
    FrameSet set = dataset == null ? null : FrameSet.of(dataset);
    return Stream.of(
            dataset == null ? List.<Method>of() : Methods.servedBy(dataset),
            set == null ? List.<Method>of() : ImportedResults.methods(set),
            files == null ? List.<Method>of() : files.methods())
        .flatMap(List::stream)
        .toList();
  }

  /** The datasets and feature files, as the user named them. */
  @API(status = INTERNAL)
  public List<Path> origins() {
    return inputs.origins();
  }

  /** Every file that its scores rest on. */
  @API(status = INTERNAL)
  public List<Path> files() {
    Dataset dataset = inputs.dataset();
    FrameSet set = dataset == null ? null : FrameSet.of(dataset);
    return Stream.of(
            dataset == null ? List.<Path>of() : dataset.files(),
            featureFiles(),
            set == null ? List.<Path>of() : List.of(set.folder().resolve(FoldFile.NAME)),
            set == null || methods.stream().noneMatch(method -> features.isByFold(method.name()))
                ? List.<Path>of()
                : ImportedResults.files(set),
            methods.stream().flatMap(method -> method.files().stream()).toList())
        .flatMap(List::stream)
        .toList();
  }

  /** Whether a method has the same features in every pair, and so fingerprints to draw. */
  @API(status = INTERNAL)
  public boolean hasFingerprints(String method) {
    return !features.isByFold(method);
  }

  /** The same scores, after noise has been added to every frame, in training and test alike. */
  Evaluation with(AddedNoise noise, Progress progress) {
    if (inputs.files() != null) {
      throw new BadInputException("noise can only be added to I/Q samples, not to feature files.");
    }
    return new Study(inputs, List.of(), protocol.withoutIntruders(), noise, progress).evaluation;
  }

  /** Empty if it was made from feature files. */
  public List<Dataset.Entry> recordings() {
    Dataset dataset = inputs.dataset();
    return dataset == null ? List.of() : dataset.entries();
  }

  /** Empty if it was made from recordings. */
  public List<Path> featureFiles() {
    FeatureFiles files = inputs.files();
    return files == null ? List.of() : files.paths();
  }

  public List<Method> methods() {
    return methods;
  }

  /** The one of {@link #methods} with that name. */
  public Method method(String name) {
    return methods.stream().filter(method -> method.name().equals(name)).findFirst().orElseThrow();
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  /**
   * Both equal-error rates of the headline at 1, 2, 5, 10, 20, 50 and 100 frames in a decision, as
   * far as the data allows. They are worked out when first asked for.
   */
  public synchronized List<ErrorsAtFrames> errorsByFrames(Progress progress) {
    if (errorsByFrames == null) {
      errorsByFrames = FrameSweep.of(features, pairs, evaluation, progress);
    }
    return errorsByFrames;
  }

  /** The headline when each device trains on only so many frames. */
  @API(status = INTERNAL)
  public List<AtTrainFrames> byTrainFrames(List<Integer> counts, Progress progress) {
    return new TrainFramesSweep(features, pairs, evaluation).at(counts, progress);
  }

  /** Null unless the recordings have times or temperatures that vary. It reads them once more. */
  @API(status = INTERNAL)
  public @Nullable Drift drift(Progress progress) {
    Dataset dataset = inputs.dataset();
    List<Method> read = inputs.extracted().stream().filter(methods::contains).toList();
    return dataset == null
        ? null
        : Stretches.drift(dataset, features, read, ConditionPair.conditions(pairs), progress);
  }

  /** Those that some score trains or tests in. */
  public List<String> conditions() {
    Set<List<String>> scored =
        evaluation.scores().stream()
            .map(score -> List.of(score.train(), score.test()))
            .collect(Collectors.toSet());
    Set<Condition> used =
        pairs.stream()
            .filter(pair -> scored.contains(List.of(pair.trainName(), pair.testName())))
            .flatMap(pair -> Stream.concat(pair.train().stream(), pair.test().stream()))
            .collect(Collectors.toSet());
    return features.conditions().stream().filter(used::contains).map(Condition::name).toList();
  }

  /** A condition's, by name. */
  public Map<String, String> factors(String condition) {
    return Condition.common(named(condition));
  }

  /**
   * The conditions that a name in a score stands for, or one that {@link Protocol#train} could
   * hold.
   */
  private List<Condition> named(String name) {
    return pairs.stream()
        .filter(pair -> pair.trainName().equals(name) || pair.testName().equals(name))
        .map(pair -> pair.testName().equals(name) ? pair.test() : pair.train())
        .findFirst()
        .orElseGet(() -> Condition.chosen(features.conditions(), List.of(name)));
  }

  public List<Fingerprint> fingerprints(String method, String condition) {
    ConditionFeatures own = features.of(method, named(condition));
    return own.devices().stream()
        .map(device -> new Fingerprint(device, Centroid.weighted(own.of(device)).values()))
        .toList();
  }

  /** The SNRs are the 10th, 50th and 90th percentile. */
  public List<Quality> quality(String condition) {
    ConditionFeatures own = features.of(features.first(), named(condition));
    return own.devices().stream()
        .map(device -> {
          double[] snrs = own.snrsDb(device);
          return new Quality(
              device,
              snrs.length,
              StatUtils.percentile(snrs, 10),
              StatUtils.percentile(snrs, 50),
              StatUtils.percentile(snrs, 90));
        })
        .toList();
  }

  /** At most {@code most} test frames of each device, evenly spaced. */
  public List<Cloud> projection(Score score, int most) {
    Fold<Sample> split = features.split(score.method(), ConditionPair.of(score, pairs));
    Training training = method(score.method()).training();
    Lda lda =
        Lda.train(
            FeatureSet.of(split.train()),
            training.classifier() == Training.Kind.LDA ? training.shrinkage() : DRAWING_SHRINKAGE);
    Function<List<Sample>, List<double[]>> project =
        own ->
            IntStream.range(0, Math.min(most, own.size()))
                .mapToObj(n ->
                    lda.project(
                        own.get((int) ((long) n * own.size() / Math.min(most, own.size())))
                            .values()))
                .map(point -> Arrays.copyOf(point, Math.min(2, point.length)))
                .toList();
    return IntStream.range(0, split.devices().size())
        .mapToObj(n ->
            new Cloud(
                split.devices().get(n),
                project.apply(List.of(new Sample(lda.means()[n]))).get(0),
                project.apply(split.test().get(n))))
        .toList();
  }
}
