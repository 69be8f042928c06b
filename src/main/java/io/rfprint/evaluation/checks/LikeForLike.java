package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.DeviceFeatures;
import io.rfprint.feature.FeatureRow;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.feature.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Asks whether methods were given the same devices and frames, as a ranking of them needs. */
@API(status = INTERNAL)
public final class LikeForLike {
  /** Methods leave out a few frames of their own accord, such as those of an unfinished group. */
  private static final double LEAST_SHARE = 0.8;

  private LikeForLike() {}

  /**
   * A sentence on the first difference; none if there is none. A condition that a method lacks
   * altogether shows as skipped pairs.
   *
   * @param separate whether the features were made apart. Other devices are then an error
   */
  public static List<String> of(
      LabelledFeatures features, List<Condition> conditions, boolean separate) {
    List<String> cautions = new ArrayList<>();
    for (Method one : features.methods()) {
      for (Method other : features.methods()) {
        for (Condition condition : conditions) {
          Map<String, DeviceFeatures> own = features.byDevice(one.name(), condition);
          Map<String, DeviceFeatures> others = features.byDevice(other.name(), condition);
          for (String device : own.isEmpty() ? Set.<String>of() : others.keySet()) {
            long frames = frames(one, own.get(device));
            long rivals = frames(other, others.get(device));
            if (frames == 0 || frames + one.frames() - 1 < LEAST_SHARE * rivals) {
              String found =
                  "In \"%s\", %s has %d frames of \"%s\" and %s has %d"
                      .formatted(
                          condition.name(), one.name(), frames, device, other.name(), rivals);
              if (frames == 0 && separate) {
                throw new BadInputException(
                    "methods can be ranked only on the same devices. "
                        + found
                        + ". Extract both from one dataset, or leave devices out with --exclude"
                        + " device=NAME.");
              }
              cautions.add(found + ", so the two are not compared like for like.");
            }
          }
        }
        if (separate
            && !features.isImported(one)
            && !features.isImported(other)
            && !Methods.tones(one).kind().equals(Methods.tones(other).kind())) {
          cautions.add(
              "The features of %s and %s come from different kinds of frame, so the two are not compared like for like."
                  .formatted(one.name(), other.name()));
        }
      }
    }
    return Stream.concat(references(features.methods()).stream(), cautions.stream().limit(1))
        .toList();
  }

  /** Refuses a stored feature whose reference was averaged over the values that are compared. */
  public static void requireReferenceForEach(FeatureRow row, String across) {
    if (row.factors().extras().containsKey(across)) {
      throw new BadInputException(
          "when %s was extracted, %s was no factor, so the reference's mean mixes its values. Extract again with --where %s=V,V and all its values, or evaluate the recordings."
              .formatted(row.method(), across, across));
    }
  }

  private static Optional<String> references(List<Method> methods) {
    return methods.stream()
        .filter(other -> !Objects.equals(Reference.of(other), Reference.of(methods.get(0))))
        .findFirst()
        .map(other ->
            "%s and %s are not taken against the same reference, so the two are not compared like for like. No method scores a reference."
                .formatted(methods.get(0).name(), other.name()));
  }

  private static long frames(Method method, @Nullable DeviceFeatures own) {
    return own == null ? 0 : (long) method.frames() * own.samples().size();
  }
}
