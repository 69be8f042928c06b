package io.rfprint.evaluation.scoring;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.classify.Classifier;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Sample;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.AtTrainFrames;
import io.rfprint.evaluation.Confusion;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apiguardian.api.API;

/** Scores the headline's pairs again, with fewer frames in training and the same in test. */
@API(status = INTERNAL)
public final class TrainFramesSweep {
  private final LabelledFeatures features;
  private final Evaluation evaluation;
  private final List<ConditionPair> pairs;

  public TrainFramesSweep(
      LabelledFeatures features, List<ConditionPair> pairs, Evaluation evaluation) {
    this.features = features;
    this.pairs = pairs;
    this.evaluation = evaluation;
  }

  /** By method, then by frames. A count that cannot be scored is left out, with a note. */
  public List<AtTrainFrames> at(List<Integer> counts, Progress progress) {
    List<AtTrainFrames> all = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    progress.begin("Training on fewer frames", (long) features.methods().size() * counts.size());
    for (Method method : features.methods()) {
      List<Score> scores =
          evaluation.behindHeadline().stream()
              .filter(score -> score.method().equals(method.name()))
              .toList();
      for (int frames : scores.isEmpty() ? Set.<Integer>of() : new TreeSet<>(counts)) {
        try {
          all.add(at(method, scores, frames));
        } catch (BadInputException e) {
          notes.add("--train-frames " + frames + " is left out: " + e.getMessage());
        }
        progress.advance(1);
      }
    }
    progress.end();
    notes.forEach(progress::note);
    return all;
  }

  private AtTrainFrames at(Method method, List<Score> scores, int frames) {
    if (features.isByFold(method.name())) {
      throw new BadInputException(method.name() + " was trained elsewhere, on all of each fold.");
    }
    if (frames % method.frames() != 0) {
      throw new BadInputException(
          method.name() + " averages groups of " + method.frames() + " frames.");
    }
    int kept = frames / method.frames();
    List<Score> again = new ArrayList<>();
    double shrinkage = 0;
    int most = 0;
    for (Score score : scores) {
      Fold<Sample> whole = features.split(method.name(), ConditionPair.of(score, pairs));
      int longest = whole.train().stream().mapToInt(List::size).max().orElseThrow();
      most = Math.max(most, longest);
      FeatureSet few =
          FeatureSet.of(
              whole.map(own -> own.subList(0, Math.min(kept, own.size())), own -> own).train());
      Training training = method.training();
      if (longest > kept && training.classifier() == Training.Kind.LDA) {
        training = training.withShrinkage(Math.max(training.shrinkage(), Lda.shrinkageFor(few)));
      }
      shrinkage = Math.max(shrinkage, training.shrinkage());
      try (Classifier classifier = training.fit(few)) {
        again.add(with(score, classifier.predict(FeatureSet.of(whole.test()))));
      }
    }
    if (most < kept) {
      throw new BadInputException(
          "no device has more than " + most * method.frames() + " to train on.");
    }
    Evaluation.Mean mean = evaluation.means(again).get(0);
    return new AtTrainFrames(
        method.name(), frames, mean.balancedAccuracy(), mean.balancedAccuracyInterval(), shrinkage);
  }

  /** With the balanced accuracy of other predictions. */
  private static Score with(Score score, List<int[]> predictions) {
    return new Score(
        score.method(),
        score.train(),
        score.test(),
        score.accuracy(),
        score.silhouette(),
        score.accuracyInterval(),
        score.silhouetteInterval(),
        score.learner(),
        score.frames(),
        score.trainFrames(),
        score.testFrames(),
        score.power(),
        score.limited(),
        null,
        List.of(),
        Confusion.of(score.confusion().devices(), predictions),
        score.differs(),
        Uncertainty.ofBalancedAccuracy(predictions),
        score.trainFactors(),
        score.testFactors(),
        null,
        List.of(),
        score.imported(),
        score.airtimeUs());
  }
}
