package io.rfprint.evaluation;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.Version;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.classify.FeatureSet;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.Sample;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.wifi.ToneSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * How devices are enrolled. The threshold comes from frames that were held out of training. If
 * every device was heard at each of several values of the factor, each value is held out in turn,
 * and then all train. Otherwise the last third of each device's frames in each condition is held
 * out.
 *
 * @param conditions to enrol in; empty for all
 * @param falseRejection the share of enrolled devices' frames that may be rejected
 * @param across the factor whose values are held out
 */
public record Enrolment(
    Method method, List<String> conditions, double falseRejection, String across) {
  private static final List<String> PREFERRED = List.of("wcr", "rc", "pc", "micro", "wl");
  private static final int FEWEST_SAMPLES = 3;

  /** Features are held in single precision here. The frame that sets the threshold must pass it. */
  private static final double ROUNDING_DB = 1e-4;

  public Enrolment {
    if (!(falseRejection > 0 && falseRejection < 1)) {
      throw new BadInputException("the false-rejection rate must lie between 0 and 100%.");
    }
    conditions = conditions.stream().distinct().toList();
    across = Factors.name(across);
  }

  /** With places held out. */
  public Enrolment(Method method, List<String> conditions, double falseRejection) {
    this(method, conditions, falseRejection, Factors.PLACE);
  }

  /** The method that keeps strangers out best, of those that the data serves. */
  public static Method bestFor(Dataset dataset) {
    List<String> served = Methods.servedBy(dataset).stream().map(Method::name).toList();
    return Methods.named(PREFERRED.stream().filter(served::contains).findFirst().orElseThrow());
  }

  public Enrolled of(Dataset dataset, Progress progress) {
    ToneSet tones = Methods.tones(Methods.fitted(List.of(method), dataset).get(0));
    LabelledFeatures features =
        new LabelledFeatures(dataset, List.of(method), across, null, progress);
    List<Condition> chosen = Condition.chosen(features.conditions(), conditions);
    features.noteSettings(chosen, progress);
    List<List<Condition>> folds = List.copyOf(Condition.by(chosen, across).values());
    boolean byCondition =
        folds.size() > 1
            && folds.stream()
                    .map(fold -> Set.copyOf(features.of(method.name(), fold).devices()))
                    .distinct()
                    .count()
                == 1;
    requireNoCopies(features, byCondition ? folds : List.of(chosen), progress);
    List<ConditionFeatures> places =
        (byCondition ? folds : chosen.stream().map(List::of).toList())
            .stream().map(fold -> features.of(method.name(), fold)).toList();
    Map<String, List<Sample>> train =
        gather(places, byCondition ? all -> all : all -> all.subList(0, cut(all.size())));
    Recogniser recogniser = train(train);
    double[] scores =
        (byCondition
                ? places.stream().flatMapToDouble(place -> elsewhere(places, place))
                : scores(
                    recogniser, gather(places, all -> all.subList(cut(all.size()), all.size()))))
            .sorted()
            .toArray();
    if (!byCondition) {
      progress.note(
          "the threshold holds where the devices stood. Elsewhere it rejects more, unless every"
              + " device is enrolled "
              + (across.equals(Factors.PLACE)
                  ? "in two places."
                  : "at two values of " + across + "."));
    }
    // A further frame falls below the k-th lowest of n with a chance of k/(n + 1).
    int rank = (int) (falseRejection * (scores.length + 1));
    if (rank == 0) {
      progress.note(
          String.format(
              Locale.ROOT,
              "%d held-out decisions cannot show so low a rate; expect about %.1f%% false"
                  + " rejections. Record more.",
              scores.length,
              100.0 / (scores.length + 1)));
    }
    double threshold = scores[Math.max(0, rank - 1)] - ROUNDING_DB;
    List<Enrolled.Member> members = new ArrayList<>();
    train.forEach(
        (device, own) ->
            members.add(
                new Enrolled.Member(
                    device,
                    features.addresses(device),
                    own.size(),
                    recogniser.means()[members.size()])));
    return new Enrolled(
        Enrolled.formatFor(tones),
        "rfprint " + Version.NUMBER,
        method.name(),
        method.frames(),
        method.training().classifier(),
        Source.of(dataset).name().toLowerCase(Locale.ROOT),
        threshold,
        (double) Arrays.stream(scores).filter(score -> score < threshold).count() / scores.length,
        scores.length,
        members,
        recogniser instanceof Lda lda ? lda.whitening() : null,
        tones.kind(),
        tones.subcarriers());
  }

  /** One fold is split within its conditions; several are each held out from the others. */
  private static void requireNoCopies(
      LabelledFeatures features, List<List<Condition>> folds, Progress progress) {
    List<Pair> pairs = new ArrayList<>();
    for (int n = 0; n < folds.size(); n++) {
      for (List<Condition> other : folds.size() == 1 ? folds : folds.subList(n + 1, folds.size())) {
        pairs.add(new Pair("", folds.get(n), "", other));
      }
    }
    Copies copies = features.copies(Enrolment::cut);
    copies.require(pairs, progress);
    String repeating = copies.repeatingFile(pairs.get(0));
    if (repeating != null) {
      throw new BadInputException(
          repeating
              + " holds the same frames twice, and they would both train and set the threshold.");
    }
  }

  /** The scores of one condition's frames, when the others train. */
  private DoubleStream elsewhere(List<ConditionFeatures> places, ConditionFeatures heldOut) {
    List<ConditionFeatures> others = new ArrayList<>(places);
    others.remove(heldOut);
    return scores(train(gather(others, all -> all)), gather(List.of(heldOut), all -> all));
  }

  private Recogniser train(Map<String, List<Sample>> byDevice) {
    return method.training().recogniser(FeatureSet.of(List.copyOf(byDevice.values())));
  }

  private static DoubleStream scores(Recogniser recogniser, Map<String, List<Sample>> byDevice) {
    return byDevice.values().stream()
        .flatMap(List::stream)
        .mapToDouble(sample -> recogniser.match(sample).score());
  }

  private Map<String, List<Sample>> gather(
      List<ConditionFeatures> places, UnaryOperator<List<Sample>> part) {
    Map<String, List<Sample>> byDevice = new LinkedHashMap<>();
    for (ConditionFeatures place : places) {
      for (String device : place.devices()) {
        List<Sample> all = place.of(device);
        if (all.size() < FEWEST_SAMPLES) {
          throw new BadInputException(
              "too few frames to enrol: \""
                  + device
                  + "\" needs "
                  + FEWEST_SAMPLES * method.frames()
                  + " in each condition that it is in. Record more.");
        }
        byDevice.computeIfAbsent(device, added -> new ArrayList<>()).addAll(part.apply(all));
      }
    }
    return byDevice;
  }

  private static int cut(int features) {
    return features - features / 3;
  }
}
