package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Trains and tests each method on each pair of conditions. */
final class Scorer {
  /** Leaving each device out takes time in proportion to their number. */
  private static final int MOST_INTRUDERS_UNASKED = 20;

  private final LabelledFeatures features;
  private final Protocol protocol;
  private final Progress progress;
  private final Set<String> notes = new LinkedHashSet<>();

  Scorer(LabelledFeatures features, Protocol protocol, Progress progress) {
    this.features = features;
    this.protocol = protocol;
    this.progress = progress;
  }

  List<Score> scores(List<Method> methods) {
    List<String> train = chosen(protocol.train());
    List<String> test = chosen(protocol.test());
    progress.begin("Scoring", (long) methods.size() * train.size() * test.size());
    List<Score> scores = new ArrayList<>();
    for (Method method : methods) {
      for (String training : train) {
        List<Score> own = new ArrayList<>();
        // All other conditions are tested on one classifier.
        score(method, training, test.stream().filter(training::equals).toList(), own);
        score(method, training, test.stream().filter(name -> !name.equals(training)).toList(), own);
        own.sort(Comparator.comparingInt(score -> test.indexOf(score.test())));
        scores.addAll(own);
      }
    }
    progress.end();
    notes.forEach(progress::note);
    return scores;
  }

  private List<String> chosen(List<String> asked) {
    features.require(asked);
    return asked.isEmpty() ? features.conditions() : asked;
  }

  private void score(Method method, String train, List<String> tests, List<Score> scores) {
    if (tests.isEmpty()) {
      return;
    }
    String test = tests.get(0);
    try {
      List<List<Sample>> known = features.split(method.name(), train, test).train();
      try (Classifier classifier = method.training().train(known)) {
        List<Recogniser> guards = guards(method, known);
        for (String each : tests) {
          test = each;
          scores.add(score(method, train, test, classifier, guards));
          progress.advance(1);
        }
      }
    } catch (BadInputException e) {
      throw new BadInputException(
          method.name()
              + ", trained in \""
              + train
              + "\" and tested in \""
              + test
              + "\": "
              + e.getMessage());
    }
  }

  /** Empty if there is to be no test with intruders. */
  private List<Recogniser> guards(Method method, List<List<Sample>> known) {
    Boolean asked = protocol.intruders();
    if (Boolean.FALSE.equals(asked)
        || (asked == null && (known.size() < 3 || method.training().classifier().isNetwork()))) {
      return List.of();
    }
    if (known.size() < 3) {
      throw new BadInputException("a test with intruders needs three devices.");
    }
    if (asked == null && known.size() > MOST_INTRUDERS_UNASKED) {
      notes.add(
          "with over "
              + MOST_INTRUDERS_UNASKED
              + " devices, there is no equal-error rate unless you add --intruders.");
      return List.of();
    }
    try {
      return Intrusion.withoutEach(known, method.training());
    } catch (BadInputException e) {
      if (asked != null) {
        throw e;
      }
      notes.add(
          "some scores have no equal-error rate: without one device, too few frames are left to"
              + " train.");
      return List.of();
    }
  }

  private Score score(
      Method method, String train, String test, Classifier classifier, List<Recogniser> guards) {
    Split split = features.split(method.name(), train, test);
    ConditionFeatures testing = features.of(method.name(), test);
    for (String device : split.devices()) {
      if (testing.of(device).isEmpty()) {
        notes.add(
            "the device \""
                + device
                + "\" has no frames in \""
                + test
                + "\", so the scores tested there do not cover it.");
      }
    }
    FeatureSet known = FeatureSet.of(split.train());
    FeatureSet tested = FeatureSet.of(split.test());
    List<int[]> predictions = classifier.predict(tested);
    Confusion confusion = Confusion.of(split.devices(), predictions);
    double silhouette = Silhouette.score(known, tested);
    Intrusion intrusion = guards.isEmpty() ? null : Intrusion.of(guards, split.test());
    return new Score(
        method.name(),
        train,
        test,
        confusion.accuracy(),
        silhouette,
        Uncertainty.ofAccuracy(predictions),
        Uncertainty.ofSilhouette(split.train(), split.test(), silhouette),
        method.training().classifier(),
        method.frames(),
        method.frames() * known.frames(),
        method.frames() * confusion.total(),
        testing.meanPower(),
        testing.limitedShare(),
        intrusion == null ? null : intrusion.eer(),
        intrusion == null ? List.of() : intrusion.roc(),
        confusion);
  }
}
