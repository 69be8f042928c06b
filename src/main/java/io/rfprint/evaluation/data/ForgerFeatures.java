package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.Factors;
import io.rfprint.classify.Sample;
import io.rfprint.feature.FeatureRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/** Forgers' features, which are kept apart so that they neither train nor enter a score. */
@API(status = INTERNAL)
public final class ForgerFeatures {
  /** A radio as it imitates one device. It may also be honest in other recordings. */
  public record Forger(String name, String victim) {}

  private record Key(String method, ConditionSorter.Batch batch) {}

  private final Map<Forger, Map<Key, DeviceFeatures>> features = new LinkedHashMap<>();
  private Map<ConditionSorter.Batch, Condition> conditions = Map.of();

  /** Takes a labelled row if it is a forger's, and says whether it was. */
  public boolean take(FeatureRow row, String across) {
    String victim = row.factors().victim();
    if (victim == null) {
      return false;
    }
    // Where a flag has made "imitates" a factor, it must not part a forger from its victim.
    ConditionSorter.Batch own = ConditionSorter.Batch.of(row.condition(), row.factors(), across);
    Map<String, String> factors = new LinkedHashMap<>(own.factors());
    factors.remove(Factors.IMITATES);
    features
        .computeIfAbsent(
            new Forger(Objects.requireNonNull(row.device()), victim), _ -> new LinkedHashMap<>())
        .computeIfAbsent(
            new Key(row.method(), new ConditionSorter.Batch(own.stated(), factors, own.folder())),
            _ -> new DeviceFeatures(row.sample()))
        .add(row, new long[0]);
    return true;
  }

  /** Puts them into the honest devices' conditions, once all rows are read. */
  public void place(Map<ConditionSorter.Batch, Condition> honest, Progress progress) {
    conditions = honest;
    if (features.isEmpty()) {
      return;
    }
    if (honest.isEmpty()) {
      throw new BadInputException(
          "these recordings are all of forgers. Add those of their victims and the other devices.");
    }
    progress.note(
        "forgers are left out of training and of the ordinary scores: "
            + all().stream()
                .map(forger -> "\"" + forger.name + "\"")
                .distinct()
                .collect(Collectors.joining(", "))
            + ".");
  }

  public List<Forger> all() {
    return List.copyOf(features.keySet());
  }

  /** Empty if it was not heard there. */
  public List<Sample> of(Forger forger, String method, List<Condition> tested) {
    return Joined.of(
        features.getOrDefault(forger, Map.of()).entrySet().stream()
            .filter(own ->
                own.getKey().method.equals(method)
                    && tested.stream()
                        .anyMatch(one -> one.equals(conditions.get(own.getKey().batch))))
            .map(own -> own.getValue().samples())
            .toList());
  }
}
