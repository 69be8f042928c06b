package io.rfprint.evaluation.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.evaluation.Confusion;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Interval;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.Protocol;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.Silhouette;
import io.rfprint.evaluation.checks.Copies;
import io.rfprint.evaluation.checks.DifferingSettings;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.openset.IntruderTrials;
import io.rfprint.feature.Imported;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Trains and tests each method on each pair of conditions, and lists the pairs that it cannot. */
@API(status = INTERNAL)
public final class Scorer {
  /** Leaving each device out takes time in proportion to their number. */
  private static final int MOST_INTRUDERS_UNASKED = 20;

  private static final int MOST_ABSENCES_NAMED = 5;

  private final LabelledFeatures features;
  private final Protocol protocol;
  private final List<ConditionPair> pairs;
  private final Copies copies;
  private final Progress progress;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> absences = new LinkedHashSet<>();
  private final Map<ConditionPair, Score> scored = new HashMap<>();
  private final Map<ConditionPair, String> faults = new HashMap<>();

  public Scorer(
      LabelledFeatures features, Protocol protocol, List<ConditionPair> pairs, Progress progress) {
    this.features = features;
    this.protocol = protocol;
    this.pairs = pairs;
    this.progress = progress;
    copies = Copies.in(features, Fold::cut);
    copies.require(pairs, progress);
    features.noteUnnamed(progress);
    DifferingSettings.note(features, ConditionPair.conditions(pairs), progress);
  }

  public Evaluation evaluation() {
    progress.begin("Scoring", (long) features.methods().size() * pairs.size());
    List<Score> scores = new ArrayList<>();
    List<Evaluation.Skipped> skipped = new ArrayList<>();
    // All other conditions are tested on one classifier.
    Collection<List<ConditionPair>> groups =
        pairs.stream()
            .collect(
                Collectors.groupingBy(
                    pair -> List.of(pair.train(), pair.withinOneCondition()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    for (Method method : features.methods()) {
      scored.clear();
      faults.clear();
      for (List<ConditionPair> group :
          features.isByFold(method.name()) ? pairs.stream().map(List::of).toList() : groups) {
        score(method, group);
        progress.advance(group.size());
      }
      for (ConditionPair pair : pairs) {
        if (scored.containsKey(pair)) {
          scores.add(scored.get(pair));
        } else {
          skipped.add(
              new Evaluation.Skipped(
                  method.name(),
                  pair.trainName(),
                  pair.testName(),
                  Objects.requireNonNull(faults.get(pair))));
        }
      }
    }
    progress.end();
    if (scores.isEmpty()) {
      Evaluation.Skipped telling =
          skipped.stream()
              .filter(pair -> !pair.train().equals(pair.test()))
              .findFirst()
              .orElse(skipped.get(0));
      throw new BadInputException(
          (skipped.size() == 1
                  ? ""
                  : "every pair had to be skipped, so there is no score. For example, ")
              + telling);
    }
    if (!absences.isEmpty()) {
      notes.add(
          "some scores do not cover every device: "
              + absences.stream().limit(MOST_ABSENCES_NAMED).collect(Collectors.joining("; "))
              + (absences.size() > MOST_ABSENCES_NAMED
                  ? "; and " + (absences.size() - MOST_ABSENCES_NAMED) + " more."
                  : "."));
    }
    notes.forEach(progress::note);
    return new Evaluation(features.source(), scores, protocol.across(), protocol.pool(), skipped);
  }

  /** The pairs have the same training frames. */
  private void score(Method method, List<ConditionPair> group) {
    Map<ConditionPair, Fold<Sample>> splits = new LinkedHashMap<>();
    for (ConditionPair pair : group) {
      String repeating = copies.repeatingFile(pair);
      try {
        if (repeating == null) {
          splits.put(pair, features.split(method.name(), pair));
        } else {
          faults.put(
              pair,
              repeating + " holds the same frames twice, and they would both train and test.");
        }
      } catch (BadInputException e) {
        faults.put(pair, String.valueOf(e.getMessage()));
      }
    }
    if (splits.isEmpty()) {
      return;
    }
    Fold<Sample> first = splits.values().iterator().next();
    try {
      List<int[]> given = features.predictions(method.name(), group.get(0));
      if (given != null) {
        scored.put(group.get(0), score(method, group.get(0), first, given, List.of()));
        return;
      }
      try (Classifier classifier = method.training().train(first.train())) {
        List<ScoringClassifier> guards = guards(method, first);
        splits.forEach((pair, split) ->
            scored.put(
                pair,
                score(
                    method, pair, split, classifier.predict(FeatureSet.of(split.test())), guards)));
      }
    } catch (BadInputException e) {
      splits.keySet().forEach(pair -> faults.put(pair, String.valueOf(e.getMessage())));
    }
  }

  /** Empty if there is to be no test with intruders. */
  private List<ScoringClassifier> guards(Method method, Fold<Sample> fold) {
    int devices = fold.devices().size();
    Boolean asked = protocol.intruders();
    if (Boolean.FALSE.equals(asked)
        || (asked == null && (devices < 3 || !method.training().scores()))) {
      return List.of();
    }
    // This refuses a learner that gives no scores.
    method.training().scoring();
    if (devices < 3) {
      throw new BadInputException("a test with intruders needs three devices.");
    }
    if (asked == null && devices > MOST_INTRUDERS_UNASKED) {
      notes.add(
          "with over "
              + MOST_INTRUDERS_UNASKED
              + " devices, there is no equal-error rate unless you add --intruders.");
      return List.of();
    }
    try {
      return IntruderTrials.withoutEach(fold, method.training());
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
      Method method,
      ConditionPair pair,
      Fold<Sample> split,
      List<int[]> predictions,
      List<ScoringClassifier> guards) {
    ConditionFeatures testing = features.of(method.name(), pair.test());
    split.devices().stream()
        .filter(device -> testing.of(device).isEmpty())
        .forEach(device ->
            absences.add("\"" + device + "\" has no frames in \"" + pair.testName() + "\""));
    FeatureSet known = FeatureSet.of(split.train());
    FeatureSet tested = FeatureSet.of(split.test());
    Imported imported = Imported.behind(method);
    boolean predicted = imported != null && imported.predicts();
    Confusion confusion = Confusion.of(split.devices(), predictions);
    // Distances would follow whichever part of a fusion has the largest unit.
    boolean shapeless = predicted || Methods.parts(method).size() > 1;
    double silhouette = shapeless ? Double.NaN : Silhouette.score(known, tested);
    IntruderTrials trials = guards.isEmpty() ? null : IntruderTrials.of(guards, split);
    return new Score(
        method.name(),
        pair.trainName(),
        pair.testName(),
        confusion.accuracy(),
        silhouette,
        Uncertainty.ofAccuracy(predictions),
        shapeless
            ? new Interval(Double.NaN, Double.NaN)
            : Uncertainty.ofSilhouette(split.train(), split.test(), silhouette),
        predicted ? "imported" : method.training().name(),
        method.frames(),
        method.frames() * known.frames(),
        method.frames() * confusion.total(),
        testing.meanPower(),
        testing.limitedShare(),
        trials == null ? null : trials.openSet().eer(),
        trials == null ? List.of() : trials.openSet().roc(),
        confusion,
        pair.differs(),
        Uncertainty.ofBalancedAccuracy(predictions),
        Condition.common(pair.train()),
        Condition.common(pair.test()),
        trials == null ? null : trials.verification().eer(),
        trials == null ? List.of() : trials.verification().roc(),
        features.isImported(method),
        Airtime.of(method, testing));
  }
}
