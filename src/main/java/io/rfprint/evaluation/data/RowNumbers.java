package io.rfprint.evaluation.data;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.LabelledFeatures;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Part;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A method that tells nothing, so that a frame set's rows are sorted as any features are. */
@API(status = INTERNAL)
public record RowNumbers() implements Method {
  /** No user can type it. */
  public static final String NAME = "row:";

  /** The rows that train and test in a pair. It refuses one that cannot be scored. */
  public static Fold<Integer> fold(LabelledFeatures features, ConditionPair pair) {
    return Fold.of(
        part(features, pair.train()), part(features, pair.test()), pair.withinOneCondition());
  }

  private static Fold.Part<Integer> part(LabelledFeatures features, List<Condition> conditions) {
    List<Map<String, DeviceFeatures>> all =
        conditions.stream().map(condition -> features.byDevice(NAME, condition)).toList();
    return new Fold.Part<>() {
      @Override
      public List<String> devices() {
        return all.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
      }

      @Override
      public List<Integer> of(String device) {
        return Joined.of(
            all.stream()
                .flatMap(own -> Stream.ofNullable(own.get(device)))
                .map(DeviceFeatures::starts)
                .toList());
      }
    };
  }

  /** One side of a fold, rising. */
  public static int[] rising(List<List<Integer>> side) {
    return side.stream().flatMap(List::stream).mapToInt(row -> row).sorted().toArray();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public List<String> valueNames() {
    return List.of("nothing");
  }

  @Override
  public double[] extract(Observation observation) {
    return new double[1];
  }
}
