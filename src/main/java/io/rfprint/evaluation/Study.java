package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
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
import io.rfprint.evaluation.openset.ForgeryTrials;
import io.rfprint.evaluation.openset.FrameSweep;
import io.rfprint.evaluation.scoring.Scorer;
import io.rfprint.evaluation.scoring.TrainFramesSweep;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.FeatureFiles;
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

  private final @Nullable Dataset dataset;
  private final List<Path> featureFiles;
  private final Protocol protocol;
  private final List<Method> methods;
  private final LabelledFeatures features;
  private final List<ConditionPair> pairs;
  private final Evaluation evaluation;
  private @Nullable List<ErrorsAtFrames> errorsByFrames;

  private Study(
      @Nullable Dataset dataset,
      List<Path> featureFiles,
      Protocol protocol,
      LabelledFeatures features,
      Progress progress) {
    this.dataset = dataset;
    this.featureFiles = featureFiles;
    this.protocol = protocol;
    this.features = features;
    methods = features.methods();
    pairs = ConditionPair.of(features.conditions(), protocol);
    List<Condition> used =
        pairs.stream()
            .flatMap(pair -> Stream.concat(pair.train().stream(), pair.test().stream()))
            .distinct()
            .toList();
    List<String> cautions = new ArrayList<>(LikeForLike.of(features, used, dataset == null));
    Evaluation scored = new Scorer(features, protocol, pairs, progress).evaluation();
    cautions.addAll(Confounds.of(features, ConditionPair.behindHeadline(scored, pairs)));
    cautions.forEach(caution -> progress.note("warning: " + caution));
    evaluation = ForgeryTrials.addTo(scored.withCautions(cautions), features, pairs, progress);
  }

  public static Study of(Dataset dataset, Protocol protocol, Progress progress) {
    List<Method> methods = Methods.fitted(chosen(protocol, Methods.servedBy(dataset)), dataset);
    return new Study(
        dataset,
        List.of(),
        protocol,
        new LabelledFeatures(dataset, methods, protocol.across(), null, progress),
        progress);
  }

  /**
   * From features that were extracted earlier.
   *
   * @param byAddress whether they were labelled by MAC address, so that rare senders are left out
   */
  public static Study of(
      FeatureFiles files, boolean byAddress, Protocol protocol, Progress progress) {
    List<Method> methods = files.fitted(chosen(protocol, files.methods()));
    return new Study(
        null,
        files.paths(),
        protocol,
        new LabelledFeatures(files, methods, protocol.across(), byAddress, progress),
        progress);
  }

  private static List<Method> chosen(Protocol protocol, List<Method> served) {
    Map<String, Method> byName = new LinkedHashMap<>();
    (protocol.methods().isEmpty() ? served : protocol.methods())
        .forEach(method -> byName.put(method.name(), method));
    if (byName.values().stream().anyMatch(method -> Networks.used(method.training()))) {
      Networks.requireInstalled();
    }
    return List.copyOf(byName.values());
  }

  /** The same scores, after noise has been added to every frame, in training and test alike. */
  Evaluation with(AddedNoise noise, Progress progress) {
    if (dataset == null) {
      throw new BadInputException("noise can only be added to I/Q samples, not to feature files.");
    }
    return new Study(
            dataset,
            featureFiles,
            protocol.withoutIntruders(),
            new LabelledFeatures(dataset, methods, protocol.across(), noise, progress),
            progress)
        .evaluation;
  }

  /** Empty if it was made from feature files. */
  public List<Dataset.Entry> recordings() {
    return dataset == null ? List.of() : dataset.entries();
  }

  /** Empty if it was made from recordings. */
  public List<Path> featureFiles() {
    return featureFiles;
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
    ConditionFeatures own = features.of(methods.get(0).name(), named(condition));
    return own.devices().stream()
        .map(
            device -> {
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
    Fold<Sample> split =
        features.split(
            score.method(),
            new ConditionPair(
                score.train(), named(score.train()), score.test(), named(score.test())));

    Training training = method(score.method()).training();
    Lda lda =
        Lda.train(
            FeatureSet.of(split.train()),
            training.classifier() == Training.Kind.LDA ? training.shrinkage() : DRAWING_SHRINKAGE);
    Function<List<Sample>, List<double[]>> project =
        own ->
            IntStream.range(0, Math.min(most, own.size()))
                .mapToObj(
                    n ->
                        lda.project(
                            own.get((int) ((long) n * own.size() / Math.min(most, own.size())))
                                .values()))
                .map(point -> Arrays.copyOf(point, Math.min(2, point.length)))
                .toList();
    return IntStream.range(0, split.devices().size())
        .mapToObj(
            n ->
                new Cloud(
                    split.devices().get(n),
                    project.apply(List.of(new Sample(lda.means()[n]))).get(0),
                    project.apply(split.test().get(n))))
        .toList();
  }
}
