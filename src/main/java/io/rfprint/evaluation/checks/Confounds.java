package io.rfprint.evaluation.checks;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.evaluation.data.Condition;
import io.rfprint.evaluation.data.ConditionPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/** Asks what else tells the devices apart, and what stays the same between training and test. */
@API(status = INTERNAL)
public final class Confounds {
  private Confounds() {}

  /** Sentences on the headline's pairs. */
  public static List<String> of(LabelledFeatures features, List<ConditionPair> pairs) {
    List<String> cautions = new ArrayList<>(tellingDevicesApart(features, pairs));
    long staying =
        pairs.stream().filter(pair -> sharePlaces(List.of(pair.train(), pair.test()))).count();
    // If no pair changes the place, the verdict itself says so.
    if (staying > 0
        && pairs.stream()
            .anyMatch(pair ->
                pair.differs().contains(Factors.PLACE)
                    || Condition.values(pair.test(), Factors.PLACE).size() > 1)) {
      cautions.add(
          "In %d of the %d pairs, the place that tests also trains, so a method may be telling positions apart; --across place keeps them out."
              .formatted(staying, pairs.size()));
    }
    return cautions;
  }

  /** Whether some place is in more than one of these groups. */
  public static boolean sharePlaces(List<List<Condition>> groups) {
    List<String> places =
        groups.stream().flatMap(group -> Condition.values(group, Factors.PLACE).stream()).toList();
    return Set.copyOf(places).size() < places.size();
  }

  /**
   * A sentence for each circumstance that a device keeps from training to test, and another lacks.
   */
  public static List<String> tellingDevicesApart(
      LabelledFeatures features, List<ConditionPair> pairs) {
    Map<List<Condition>, Map<String, Map<String, Set<String>>>> known = new HashMap<>();
    Map<String, Boolean> alone = new LinkedHashMap<>();
    for (ConditionPair pair : pairs) {
      var train = known.computeIfAbsent(pair.train(), side -> circumstances(features, side));
      known
          .computeIfAbsent(pair.test(), side -> circumstances(features, side))
          .forEach((name, test) -> {
            Map<String, Set<String>> trained = train.getOrDefault(name, Map.of());
            long[] rivals =
                test.keySet().stream()
                    .mapToLong(device -> ruledOut(device, trained, test))
                    .toArray();
            if (Arrays.stream(rivals).anyMatch(count -> count > 0)) {
              alone.merge(
                  name,
                  Arrays.stream(rivals).allMatch(count -> count == trained.size() - 1),
                  Boolean::logicalAnd);
            }
          });
    }
    return alone.entrySet().stream()
        .map(found ->
            "The value of %s %s, in training and test alike. Unless it describes the device itself, a method may be recognising that instead."
                .formatted(
                    found.getKey(),
                    found.getValue()
                        ? "alone determines the device"
                        : "tells some of the devices apart"))
        .toList();
  }

  /** The other devices that never trained with a value that this one is tested with. */
  private static long ruledOut(
      String device, Map<String, Set<String>> train, Map<String, Set<String>> test) {
    Set<String> own = test.getOrDefault(device, Set.of());
    return Collections.disjoint(own, train.getOrDefault(device, Set.of()))
        ? 0
        : train.values().stream().filter(other -> Collections.disjoint(own, other)).count();
  }

  /** By circumstance, then by device. */
  private static Map<String, Map<String, Set<String>>> circumstances(
      LabelledFeatures features, List<Condition> conditions) {
    Map<String, Map<String, Set<String>>> all = new LinkedHashMap<>();
    for (Condition condition : conditions) {
      features
          .byDevice(features.first(), condition)
          .forEach((device, own) ->
              own.circumstances()
                  .forEach((name, values) -> {
                    all.computeIfAbsent(name, _ -> new HashMap<>())
                        .computeIfAbsent(device, _ -> new HashSet<>())
                        .addAll(values);
                  }));
    }
    return all;
  }
}
