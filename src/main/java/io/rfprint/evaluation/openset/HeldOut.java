package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.Fold;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** An enrolment's features, split so that some test what the others have trained. */
@API(status = INTERNAL)
public final class HeldOut {
  /**
   * So many groups of devices play the strangers in turn, which bounds the time for many devices.
   */
  private static final int MOST_TURNS = 10;

  /** The models that strangers are tried on train on about so many features. */
  private static final int ENOUGH_FEATURES = 30_000;

  private static final int FEWEST_SAMPLES = 3;

  private final Training training;
  private final Fold<Sample> enrolled;
  private final List<Fold<Sample>> folds;

  /**
   * @param places each is held out in turn if {@code whole}; otherwise the last third of each is
   * @param frames so many consecutive features are averaged into one
   */
  public HeldOut(List<ConditionFeatures> places, boolean whole, int frames, Training training) {
    this.training = training;
    List<ConditionFeatures> trained =
        each(places, all -> averaged(whole ? all : all.subList(0, cut(all.size())), frames));
    UnaryOperator<List<Sample>> late =
        all -> averaged(all.subList(cut(all.size()), all.size()), frames);
    enrolled = Fold.across(trained, whole ? List.of() : each(places, late));
    folds =
        whole
            ? trained.stream().map(place -> holdingOut(place, trained)).toList()
            : List.of(enrolled);
  }

  /** The first of so many features that is held out within its condition. */
  public static int cut(int features) {
    return features - features / FEWEST_SAMPLES;
  }

  /**
   * The most features that can be averaged, so that every device still has some to train and to
   * test in each place.
   */
  public static int mostAveraged(List<ConditionFeatures> places, int framesEach) {
    int most = Integer.MAX_VALUE;
    for (ConditionFeatures place : places) {
      for (String device : place.devices()) {
        most = Math.min(most, place.of(device).size() / FEWEST_SAMPLES);
        if (most == 0) {
          throw new BadInputException(
              "too few frames to enrol: \""
                  + device
                  + "\" needs "
                  + FEWEST_SAMPLES * framesEach
                  + " in each condition that it is in. Record more.");
        }
      }
    }
    return most;
  }

  /** Whether every device is in at least two of them, so that each can be held out whole. */
  public static boolean eachInSeveral(List<ConditionFeatures> places) {
    return places.stream()
        .flatMap(place -> place.devices().stream())
        .collect(Collectors.groupingBy(device -> device, Collectors.counting()))
        .values()
        .stream()
        .allMatch(count -> count > 1);
  }

  /** Each device's features that the model itself trains on. */
  public Map<String, List<Sample>> enrolled() {
    Map<String, List<Sample>> byDevice = new LinkedHashMap<>();
    enrolled.devices().forEach(name -> byDevice.put(name, enrolled.train().get(byDevice.size())));
    return byDevice;
  }

  public ScoringClassifier recogniser() {
    return train(enrolled.train());
  }

  /**
   * The scores of enrolled devices' held-out decisions, rising. If {@code strictly}, one under a
   * wrong name has −∞.
   */
  public double[] known(boolean strictly) {
    DoubleStream.Builder scores = DoubleStream.builder();
    for (Fold<Sample> fold : folds) {
      ScoringClassifier recogniser = train(fold.train());
      for (String device : fold.devices()) {
        int own = fold.devices().indexOf(device);
        fold.test(device).parallelStream()
            .map(recogniser::match)
            .mapToDouble(match ->
                strictly && match.device() != own ? Double.NEGATIVE_INFINITY : match.score())
            .forEachOrdered(scores);
      }
    }
    return scores.build().sorted().toArray();
  }

  /**
   * Each device's scores for the same decisions when it is not enrolled. None if too few devices or
   * frames are left to train.
   */
  public List<double[]> strangers() {
    List<String> devices = enrolled.devices();
    Map<String, DoubleStream.Builder> scores = new LinkedHashMap<>();
    if (devices.size() < (training.classifier() == Training.Kind.LDA ? 3 : 2)) {
      return List.of();
    }
    int most = Math.max(FEWEST_SAMPLES, ENOUGH_FEATURES / devices.size());
    try {
      for (Fold<Sample> fold : folds) {
        Fold<Sample> fewer = fold.map(own -> thinned(own, most), own -> own);
        for (int turn = 0; turn < Math.min(MOST_TURNS, devices.size()); turn++) {
          List<String> absent =
              IntStream.iterate(turn, n -> n < devices.size(), n -> n + MOST_TURNS)
                  .mapToObj(devices::get)
                  .toList();
          ScoringClassifier recogniser = train(fewer.trainWithout(absent));
          absent.forEach(device ->
              fold.test(device).parallelStream()
                  .map(recogniser::match)
                  .forEachOrdered(match ->
                      scores
                          .computeIfAbsent(device, _ -> DoubleStream.builder())
                          .add(match.score())));
        }
      }
    } catch (BadInputException tooFewFrames) {
      return List.of();
    }
    return scores.values().stream().map(own -> own.build().toArray()).toList();
  }

  private ScoringClassifier train(List<List<Sample>> byDevice) {
    return training.fitScoring(FeatureSet.of(byDevice));
  }

  private static Fold<Sample> holdingOut(ConditionFeatures place, List<ConditionFeatures> all) {
    return Fold.across(all.stream().filter(other -> !other.equals(place)).toList(), List.of(place));
  }

  private static List<ConditionFeatures> each(
      List<ConditionFeatures> places, UnaryOperator<List<Sample>> change) {
    return places.stream().map(place -> place.map(change)).toList();
  }

  static List<Sample> averaged(List<Sample> all, int frames) {
    return frames == 1
        ? all
        : IntStream.range(0, all.size() / frames)
            .mapToObj(n -> Centroid.weighted(all.subList(n * frames, (n + 1) * frames)))
            .toList();
  }

  private static List<Sample> thinned(List<Sample> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(n -> all.get((int) ((long) n * all.size() / most)))
            .toList();
  }
}
