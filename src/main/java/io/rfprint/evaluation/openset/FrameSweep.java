package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.Enrolment;
import io.rfprint.evaluation.ErrorsAtFrames;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.Score;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.PackedSamples;
import io.rfprint.feature.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One method's errors against the frames in a decision. Its features are averaged as an {@link
 * Enrolment} does, in training and test alike.
 */
@API(status = INTERNAL)
public final class FrameSweep {
  /** With fewer of a device, in training or test, a rate says next to nothing. */
  private static final int FEWEST_DECISIONS = 5;

  private final LabelledFeatures features;
  private final Method method;
  private final List<ConditionPair> pairs;

  private FrameSweep(LabelledFeatures features, Method method, List<ConditionPair> pairs) {
    this.features = features;
    this.method = method;
    this.pairs = pairs;
  }

  /** By method, then by frames. A method whose headline has no error rates is left out. */
  public static List<ErrorsAtFrames> of(
      LabelledFeatures features,
      List<ConditionPair> pairs,
      Evaluation evaluation,
      Progress progress) {
    List<ErrorsAtFrames> all = new ArrayList<>();
    progress.begin("Averaging frames", features.methods().size());
    for (Method method : features.methods()) {
      List<Score> scores =
          evaluation.behindHeadline().stream()
              .filter(score -> score.method().equals(method.name()))
              .toList();
      Set<List<String>> names =
          scores.stream()
              .map(score -> List.of(score.train(), score.test()))
              .collect(Collectors.toSet());
      List<ConditionPair> own =
          pairs.stream()
              .filter(pair -> names.contains(List.of(pair.trainName(), pair.testName())))
              .toList();
      evaluation
          .means(scores)
          .forEach(mean -> all.addAll(new FrameSweep(features, method, own).from(mean)));
      progress.advance(1);
    }
    progress.end();
    return List.copyOf(all);
  }

  /** It begins with the headline's own figures, and ends where any pair has too few frames. */
  private List<ErrorsAtFrames> from(Evaluation.Mean headline) {
    Double eer = headline.eer();
    Double verificationEer = headline.verificationEer();
    if (eer == null || verificationEer == null) {
      return List.of();
    }
    int fewest =
        pairs.stream()
            .flatMap(pair -> features.split(method.name(), pair).test().stream())
            .mapToInt(List::size)
            .filter(size -> size > 0)
            .min()
            .orElseThrow();
    List<ErrorsAtFrames> levels = new ArrayList<>();
    levels.add(
        new ErrorsAtFrames(
            method.name(), method.frames(), pairs.size(), eer, verificationEer, fewest));
    for (int frames : Enrolment.FRAMES) {
      if (frames > method.frames() && frames % method.frames() == 0) {
        ErrorsAtFrames level = at(frames);
        if (level == null) {
          break;
        }
        levels.add(level);
      }
    }
    return List.copyOf(levels);
  }

  /** Null if the frames are too few. */
  private @Nullable ErrorsAtFrames at(int frames) {
    Map<Condition, ConditionFeatures> made = new HashMap<>();
    boolean byFold = features.isByFold(method.name());
    Training training = Enrolment.ofAverages(method.training());
    ConditionPair trained = null;
    List<ScoringClassifier> guards = List.of();
    double eer = 0;
    double verificationEer = 0;
    int fewest = Integer.MAX_VALUE;
    for (ConditionPair pair : pairs) {
      if (byFold) {
        made.clear();
      }
      Function<Condition, ConditionFeatures> averages =
          condition -> made.computeIfAbsent(condition, _ -> averaged(pair, condition, frames));
      Fold<Sample> single = features.split(method.name(), pair);
      Fold<Sample> split =
          Fold.across(
                  pair.train().stream().map(averages).toList(),
                  pair.test().stream().map(averages).toList())
              .halvedIf(pair.withinOneCondition());
      for (int device = 0; device < split.devices().size(); device++) {
        if (!single.test().get(device).isEmpty()) {
          fewest = Math.min(fewest, split.test().get(device).size());
        }
        if (Math.min(fewest, split.train().get(device).size()) < FEWEST_DECISIONS) {
          return null;
        }
      }
      // The pairs come by training condition, and a headline's are all across or all within.
      if (trained == null || byFold || !trained.train().equals(pair.train())) {
        try {
          guards = IntruderTrials.withoutEach(split, training);
        } catch (BadInputException averagesAreIdentical) {
          return null;
        }
        trained = pair;
      }
      IntruderTrials trials = IntruderTrials.of(guards, split);
      eer += trials.openSet().eer();
      verificationEer += trials.verification().eer();
    }
    return new ErrorsAtFrames(
        method.name(),
        frames,
        pairs.size(),
        eer / pairs.size(),
        verificationEer / pairs.size(),
        fewest);
  }

  /** Means of consecutive features. None spans two conditions, which would even out channels. */
  private ConditionFeatures averaged(ConditionPair pair, Condition condition, int frames) {
    return features
        .of(method.name(), pair, condition)
        .map(all -> packed(HeldOut.averaged(all, frames / method.frames())));
  }

  private static List<Sample> packed(List<Sample> samples) {
    if (samples.isEmpty()) {
      return samples;
    }
    List<Sample> packed = new PackedSamples(samples.get(0));
    packed.addAll(samples);
    return packed;
  }
}
