package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.classify.Sample;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Forgery;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.Fold;
import io.rfprint.evaluation.data.ForgerFeatures;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Tries each forger on the pairs of an evaluation's headline. For each pair the honest devices are
 * enrolled as {@code Enrolment} does by default, so no forger and no test frame sets a threshold.
 */
@API(status = INTERNAL)
public final class ForgeryTrials {
  private static final double FALSE_REJECTION = 0.01;

  /** What a model file would hold. */
  private record Gate(List<String> devices, ScoringClassifier recogniser, double thresholdDb) {
    double passing(List<Sample> decisions, String name) {
      return (double)
              decisions.stream()
                  .map(recogniser::match)
                  .filter(match ->
                      match.score() >= thresholdDb && devices.get(match.device()).equals(name))
                  .count()
          / decisions.size();
    }
  }

  private final LabelledFeatures features;
  private final Method method;
  private final String across;
  private final Map<List<Condition>, Gate> gates = new HashMap<>();
  private final Set<String> notes;

  private ForgeryTrials(
      LabelledFeatures features, Method method, String across, Set<String> notes) {
    this.features = features;
    this.method = method;
    this.across = across;
    this.notes = notes;
  }

  /** The evaluation, with its forgeries by forger and then by method. */
  public static Evaluation addTo(
      Evaluation scored, LabelledFeatures features, List<ConditionPair> pairs, Progress progress) {
    Set<List<String>> headline =
        scored.behindHeadline().stream()
            .map(score -> List.of(score.method(), score.train(), score.test()))
            .collect(Collectors.toSet());
    Set<String> notes = new LinkedHashSet<>();
    List<ForgeryTrials> byMethod =
        features.methods().stream()
            .filter(method -> !features.isByFold(method.name()))
            .map(method -> new ForgeryTrials(features, method, scored.across(), notes))
            .toList();
    List<Forgery> forgeries = new ArrayList<>();
    for (ForgerFeatures.Forger forger : features.forgers().all()) {
      for (ForgeryTrials trials : byMethod) {
        String name = trials.method.name();
        Forgery forgery =
            trials.of(
                forger,
                pairs.stream()
                    .filter(
                        pair -> headline.contains(List.of(name, pair.trainName(), pair.testName())))
                    .toList());
        if (forgery != null) {
          forgeries.add(forgery);
        }
      }
    }
    notes.forEach(progress::note);
    return scored.withForgeries(forgeries);
  }

  private @Nullable Forgery of(ForgerFeatures.Forger forger, List<ConditionPair> pairs) {
    List<Forgery.Trial> trials = new ArrayList<>();
    boolean met = pairs.isEmpty();
    for (ConditionPair pair : pairs) {
      List<Sample> forged = features.forgers().of(forger, method.name(), pair.test());
      List<Sample> genuine = features.split(method.name(), pair).test(forger.victim());
      if (forged.isEmpty() || genuine.isEmpty()) {
        continue;
      }
      met = true;
      try {
        Gate gate = gates.computeIfAbsent(pair.train(), _ -> enrol(pair));
        trials.add(
            new Forgery.Trial(
                pair.trainName(),
                pair.testName(),
                gate.thresholdDb,
                forged.size(),
                gate.passing(forged, forger.victim()),
                genuine.size(),
                gate.passing(genuine, forger.victim())));
      } catch (BadInputException e) {
        notes.add(
            "no forger is tried on "
                + method.name()
                + " as enrolled in \""
                + pair.trainName()
                + "\": "
                + e.getMessage());
      }
    }
    if (!met) {
      notes.add(
          "the forger \""
              + forger.name()
              + "\" is not tried: no test condition holds both it and its victim \""
              + forger.victim()
              + "\".");
    }
    return trials.isEmpty()
        ? null
        : new Forgery(
            method.name(),
            forger.name(),
            forger.victim(),
            method.frames(),
            trials.stream().mapToDouble(Forgery.Trial::acceptance).average().orElseThrow(),
            trials.stream().mapToDouble(Forgery.Trial::victimAcceptance).average().orElseThrow(),
            trials,
            Methods.parts(method).stream().allMatch(ForgeryTrials::isAttacked));
  }

  /** A forger copies the response that an exchange measures, and the carrier offset. */
  private static boolean isAttacked(Method part) {
    return Set.of(Method.Input.CARRIER_OFFSET).containsAll(part.inputs())
        && (part.needs().contains(Part.CHALLENGE)
            || !Methods.blocks(part).isEmpty()
            || (part.needs().isEmpty() && !part.inputs().isEmpty()));
  }

  /** A headline's pairs are all within one condition, or none is. */
  private Gate enrol(ConditionPair pair) {
    List<ConditionFeatures> byValue =
        Condition.by(pair.train(), across).values().stream()
            .map(conditions -> features.of(method.name(), conditions))
            .toList();
    boolean whole = HeldOut.eachInSeveral(byValue);
    List<ConditionFeatures> places =
        whole
            ? byValue
            : pair.train().stream()
                .map(condition -> features.of(method.name(), List.of(condition)))
                .map(place -> pair.withinOneCondition() ? place.map(Fold::earlierHalf) : place)
                .toList();
    // This refuses a device with too few frames.
    HeldOut.mostAveraged(places, method.frames());
    HeldOut held = new HeldOut(places, whole, 1, method.training());
    return new Gate(
        List.copyOf(held.enrolled().keySet()),
        held.recogniser(),
        Threshold.rejecting(FALSE_REJECTION, held.known(false), List.of()).db());
  }
}
