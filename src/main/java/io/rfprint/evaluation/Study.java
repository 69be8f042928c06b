package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.Lda;
import io.rfprint.feature.AddedNoise;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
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

  private final Dataset dataset;
  private final Protocol protocol;
  private final List<Method> methods;
  private final LabelledFeatures features;
  private final Evaluation evaluation;

  private Study(Dataset dataset, Protocol protocol, @Nullable AddedNoise noise, Progress progress) {
    this.dataset = dataset;
    this.protocol = protocol;
    Map<String, Method> byName = new LinkedHashMap<>();
    (protocol.methods().isEmpty() ? Methods.servedBy(dataset) : protocol.methods())
        .forEach(method -> byName.put(method.name(), method));
    methods = List.copyOf(byName.values());
    features = new LabelledFeatures(dataset, methods, noise, progress);
    evaluation = new Evaluation(Source.of(dataset), scoreAll(progress));
  }

  public static Study of(Dataset dataset, Protocol protocol, Progress progress) {
    return new Study(dataset, protocol, null, progress);
  }

  /** The same scores, after noise has been added to every frame, in training and test alike. */
  public Evaluation with(AddedNoise noise, Progress progress) {
    return new Study(dataset, protocol, noise, progress).evaluation;
  }

  public Dataset dataset() {
    return dataset;
  }

  public Protocol protocol() {
    return protocol;
  }

  public List<Method> methods() {
    return methods;
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  /** Those that some score trains or tests in. */
  public List<String> conditions() {
    return features.conditions().stream()
        .filter(
            name ->
                evaluation.scores().stream()
                    .anyMatch(score -> score.train().equals(name) || score.test().equals(name)))
        .toList();
  }

  public List<Fingerprint> fingerprints(String method, String condition) {
    ConditionFeatures own = features.of(method, condition);
    return own.devices().stream()
        .map(device -> new Fingerprint(device, Centroid.of(own.of(device))))
        .toList();
  }

  /** The SNRs are the 10th, 50th and 90th percentile. */
  public List<Quality> quality(String condition) {
    ConditionFeatures own = features.of(methods.get(0).name(), condition);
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
    Split split = split(score.method(), score.train(), score.test());
    Lda lda = Lda.train(split.train(), protocol.shrinkage());
    Function<List<double[]>, List<double[]>> project =
        own ->
            IntStream.range(0, Math.min(most, own.size()))
                .mapToObj(
                    n ->
                        lda.project(
                            own.get((int) ((long) n * own.size() / Math.min(most, own.size())))))
                .map(point -> Arrays.copyOf(point, Math.min(2, point.length)))
                .toList();
    return IntStream.range(0, split.devices().size())
        .mapToObj(
            n ->
                new Cloud(
                    split.devices().get(n),
                    project.apply(List.of(Centroid.of(split.train().get(n)))).get(0),
                    project.apply(split.test().get(n))))
        .toList();
  }

  private List<Score> scoreAll(Progress progress) {
    List<String> train = chosen(protocol.train());
    List<String> test = chosen(protocol.test());
    progress.begin("Scoring", (long) methods.size() * train.size() * test.size());
    List<Score> scores = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    for (Method method : methods) {
      for (String training : train) {
        for (String testing : test) {
          try {
            scores.add(score(method.name(), training, testing, notes));
          } catch (BadInputException e) {
            throw new BadInputException(
                method.name()
                    + ", trained in \""
                    + training
                    + "\" and tested in \""
                    + testing
                    + "\": "
                    + e.getMessage());
          }
          progress.advance(1);
        }
      }
    }
    progress.end();
    notes.forEach(progress::note);
    return scores;
  }

  private List<String> chosen(List<String> asked) {
    List<String> conditions = features.conditions();
    for (String name : asked) {
      if (!conditions.contains(name)) {
        throw new BadInputException(
            "the data has no condition \"" + name + "\". " + Spelling.suggest(name, conditions));
      }
    }
    return asked.isEmpty() ? conditions : asked;
  }

  private Split split(String method, String train, String test) {
    return Split.of(features.of(method, train), features.of(method, test), train.equals(test));
  }

  private Score score(String method, String train, String test, Set<String> notes) {
    Split split = split(method, train, test);
    ConditionFeatures testing = features.of(method, test);
    split.devices().stream()
        .filter(device -> testing.of(device).isEmpty())
        .forEach(
            device ->
                notes.add(
                    "the device \""
                        + device
                        + "\" has no frames in \""
                        + test
                        + "\", so the scores tested there do not cover it."));
    Classifier classifier = Lda.train(split.train(), protocol.shrinkage());
    List<int[]> predictions =
        split.test().stream()
            .map(own -> own.stream().mapToInt(classifier::predict).toArray())
            .toList();
    Confusion confusion = Confusion.of(split.devices(), predictions);
    double silhouette = Silhouette.score(split.train(), split.test());
    return new Score(
        method,
        train,
        test,
        confusion.accuracy(),
        silhouette,
        Uncertainty.ofAccuracy(predictions),
        Uncertainty.ofSilhouette(split, silhouette),
        split.train().stream().mapToInt(List::size).sum(),
        confusion.total(),
        testing.meanPower(),
        testing.limitedShare(),
        confusion);
  }
}
