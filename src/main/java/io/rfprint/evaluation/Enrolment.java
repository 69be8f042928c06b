package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.Version;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.Factors;
import io.rfprint.classify.Centroid;
import io.rfprint.classify.Lda;
import io.rfprint.classify.Recogniser;
import io.rfprint.classify.ScoringClassifier;
import io.rfprint.classify.Training;
import io.rfprint.evaluation.checks.Confounds;
import io.rfprint.evaluation.checks.Copies;
import io.rfprint.evaluation.checks.DifferingSettings;
import io.rfprint.evaluation.checks.EnrolledFrames;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionFeatures;
import io.rfprint.evaluation.data.ConditionPair;
import io.rfprint.evaluation.data.ImportedResults;
import io.rfprint.evaluation.openset.EnrolmentNotes;
import io.rfprint.evaluation.openset.HeldOut;
import io.rfprint.evaluation.openset.StrangerRate;
import io.rfprint.evaluation.openset.Threshold;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Reference;
import io.rfprint.wifi.ToneSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * How devices are enrolled. Both error rates come from frames that were held out of training. If
 * every device was heard at two or more values of the factor, each value is held out in turn, and
 * then all train. Otherwise the last third of each device's frames in each condition is held out.
 *
 * @param conditions to enrol in; empty for all
 * @param falseRejection the share of enrolled devices' decisions that may fail
 * @param across the factor whose values are held out
 * @param falseAcceptance the share of strangers' decisions that may pass. With it, the frames in a
 *     decision are chosen too, unless the method has several. If it is null, the threshold heeds
 *     only the enrolled devices
 */
public record Enrolment(
    Method method,
    List<String> conditions,
    double falseRejection,
    String across,
    @Nullable Double falseAcceptance) {
  private static final List<String> PREFERRED = List.of("wcr", "trc", "rc", "pc", "micro", "wl");

  @API(status = INTERNAL)
  public static final List<Integer> FRAMES = List.of(1, 2, 5, 10, 20, 50, 100);

  /** With this much {@link Threshold#room}, more frames are not worth the wait. */
  private static final double AMPLE_ROOM = 0.5;

  /**
   * Averages are few, so their covariance is shrunk at least as far as {@code micro}'s always is.
   */
  private static final double SHRINKAGE_OF_AVERAGES = 0.3;

  private record Choice(int frames, HeldOut held, Threshold threshold) {}

  public Enrolment {
    if (!(falseRejection > 0 && falseRejection < 1)) {
      throw new BadInputException("the false-rejection rate must lie between 0 and 100%.");
    }
    if (falseAcceptance != null && !(falseAcceptance > 0 && falseAcceptance < 1)) {
      throw new BadInputException("the false-acceptance rate must lie between 0 and 100%.");
    }
    conditions = conditions.stream().distinct().toList();
    across = Factors.name(across);
  }

  /** With places held out, and no limit on strangers. */
  public Enrolment(Method method, List<String> conditions, double falseRejection) {
    this(method, conditions, falseRejection, Factors.PLACE, null);
  }

  /** The method that keeps strangers out best, of those that the data serves. */
  public static Method bestFor(Dataset dataset) {
    List<String> served = Methods.servedBy(dataset).stream().map(Method::name).toList();
    return Methods.named(PREFERRED.stream().filter(served::contains).findFirst().orElseThrow());
  }

  public Enrolled of(Dataset dataset, Progress progress) {
    // This refuses a learner that gives no scores, before any long work.
    method.training().scoring();
    Method read = falseAcceptance == null ? method : Methods.singly(method);
    ToneSet tones = Methods.tones(Methods.fitted(List.of(read), dataset).get(0));
    LabelledFeatures features =
        new LabelledFeatures(
            new LabelledFeatures.Inputs(dataset, List.of(read)), across, null, progress);
    List<Condition> chosen = Condition.chosen(features.conditions(), conditions);
    DifferingSettings.note(features, chosen, progress);
    List<List<Condition>> folds = List.copyOf(Condition.by(chosen, across).values());
    boolean whole =
        HeldOut.eachInSeveral(folds.stream().map(fold -> features.of(read.name(), fold)).toList());
    requireNoCopies(features, whole ? folds : List.of(chosen), progress);
    List<ConditionFeatures> places =
        (whole ? folds : chosen.stream().map(List::of).toList())
            .stream().map(fold -> features.of(read.name(), fold)).toList();
    if (places.stream().allMatch(place -> place.devices().isEmpty())) {
      throw new BadInputException("no device has enough frames in every condition to be enrolled.");
    }
    int most = HeldOut.mostAveraged(places, method.frames());
    Choice choice =
        falseAcceptance == null
            ? plain(places, whole)
            : search(places, whole, most, falseAcceptance);
    Threshold threshold =
        falseAcceptance == null ? choice.threshold : choice.threshold.safeFor(falseAcceptance);
    EnrolmentNotes notes = new EnrolmentNotes(this, progress);
    notes.onPlaces(whole, Confounds.sharePlaces(folds));
    notes.onRates(choice.threshold, threshold);
    Confounds.tellingDevicesApart(features, List.of(new ConditionPair("", chosen, "", chosen)))
        .forEach(caution -> progress.note("warning: " + caution));
    features.noteUnnamed(progress);
    ImportedResults.cautions(List.of(method), features)
        .forEach(caution -> progress.note("warning: " + caution));
    ScoringClassifier recogniser = choice.held.recogniser();
    List<Enrolled.Member> members = new ArrayList<>();
    choice
        .held
        .enrolled()
        .forEach((device, own) ->
            members.add(
                new Enrolled.Member(
                    device,
                    features.addresses(device),
                    own.size(),
                    recogniser instanceof Recogniser builtIn
                        ? builtIn.means()[members.size()]
                        : Centroid.weighted(own).values())));
    return new Enrolled(
        Enrolled.formatFor(read, tones),
        "rfprint " + Version.NUMBER,
        read.name() + (averagesNormalised(choice) ? ":normalise=each" : ""),
        choice.frames,
        method.training().name(),
        Source.of(dataset).name().toLowerCase(Locale.ROOT),
        threshold.db(),
        threshold.falseRejection(),
        threshold.known().length,
        members,
        method.training().classifier() != null && recogniser instanceof Lda lda
            ? lda.whitening()
            : null,
        tones.kind(),
        tones.subcarriers(),
        threshold.falseAcceptance(),
        EnrolledFrames.kept(places.stream().flatMap(ConditionFeatures::series)),
        read.valueNames().isEmpty() ? null : read.valueNames(),
        method.training().classifier() != null
            ? null
            : method.training().save(recogniser, List.copyOf(choice.held.enrolled().values())),
        threshold.falseAcceptanceInterval(),
        threshold.db() > choice.threshold.db() ? choice.threshold.db() : null,
        Enrolled.hashes(method),
        Reference.of(method) == null ? null : features.referenceAddresses());
  }

  /** The devices that it takes to show so low a share of strangers that pass. */
  @API(status = INTERNAL)
  public static long devicesFor(double falseAcceptance) {
    return StrangerRate.devicesFor(falseAcceptance);
  }

  /** The same training, for features that are averages of several. */
  @API(status = INTERNAL)
  public static Training ofAverages(Training training) {
    return training.withShrinkage(Math.max(training.shrinkage(), SHRINKAGE_OF_AVERAGES));
  }

  /** Whether the search has averaged features that were each normalised already. */
  private boolean averagesNormalised(Choice choice) {
    return falseAcceptance != null
        && choice.frames > 1
        && Methods.parts(method).stream().anyMatch(Method::normalised);
  }

  private Choice plain(List<ConditionFeatures> places, boolean whole) {
    HeldOut held = new HeldOut(places, whole, 1, method.training());
    return new Choice(
        method.frames(),
        held,
        Threshold.rejecting(falseRejection, held.known(false), held.strangers()));
  }

  /**
   * The fewest frames that leave ample room; or else the most that meet both rates; or else those
   * that come nearest.
   */
  private Choice search(List<ConditionFeatures> places, boolean whole, int most, double accepted) {
    if (method.frames() > most) {
      throw new BadInputException(
          "too few frames to enrol: every device needs "
              + 3 * method.frames()
              + " in each condition that it is in. Record more, or leave out --frames.");
    }
    Choice best = null;
    for (int frames :
        method.frames() > 1
            ? List.of(method.frames())
            : FRAMES.stream().filter(count -> count <= most).toList()) {
      Training training = method.training();
      HeldOut held =
          new HeldOut(places, whole, frames, frames == 1 ? training : ofAverages(training));
      double[] known = held.known(true);
      if (best != null && !Threshold.shows(Math.min(falseRejection, accepted), known.length)) {
        break;
      }
      List<double[]> strangers = held.strangers();
      if (strangers.isEmpty()) {
        throw new BadInputException(
            "--false-acceptance needs each device to play a stranger to the others, and too few"
                + " devices or frames are left to train. Enrol at least "
                + (training.classifier() == Training.Kind.LDA ? "three" : "two")
                + " devices, or record more.");
      }
      Threshold threshold = Threshold.between(falseRejection, accepted, known, strangers);
      if (best == null
          || threshold.room() > 0
          || (best.threshold.room() <= 0
              && threshold.falseRejection() < best.threshold.falseRejection())) {
        best = new Choice(frames, held, threshold);
      }
      if (threshold.room() >= AMPLE_ROOM) {
        break;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** One fold is split within its conditions; several are each held out from the others. */
  private static void requireNoCopies(
      LabelledFeatures features, List<List<Condition>> folds, Progress progress) {
    List<ConditionPair> pairs = new ArrayList<>();
    for (int n = 0; n < folds.size(); n++) {
      for (List<Condition> other : folds.size() == 1 ? folds : folds.subList(n + 1, folds.size())) {
        pairs.add(new ConditionPair("", folds.get(n), "", other));
      }
    }
    Copies copies = Copies.in(features, HeldOut::cut);
    copies.require(pairs, progress);
    String repeating = copies.repeatingFile(pairs.get(0));
    if (repeating != null) {
      throw new BadInputException(
          repeating
              + " holds the same frames twice, and they would both train and set the threshold.");
    }
  }
}
