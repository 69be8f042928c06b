package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.feature.method.ConfiguredMethod;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a method that ran outside rfprint, of which only the results are at hand.
 *
 * @param predicts whether those are devices' names, and not features
 */
@API(status = INTERNAL)
public record Imported(String name, List<String> valueNames, boolean predicts) implements Method {
  /** Names for so many values that have none. */
  public static List<String> numbered(long count) {
    return LongStream.range(0, count).mapToObj(n -> "v" + n).toList();
  }

  /** The one behind a method, whatever settings that has been given; null for any other method. */
  public static @Nullable Imported behind(Method method) {
    return ConfiguredMethod.of(method).base() instanceof Imported imported ? imported : null;
  }

  @Override
  public String description() {
    return (predicts ? "Predictions" : "Features")
        + " that were worked out outside rfprint, and imported.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of();
  }

  @Override
  public double[] extract(Observation observation) {
    throw new BadInputException(
        name
            + " is imported, so rfprint cannot work it out for a frame. Export its network, and use"
            + " --method onnx:model=FILE.");
  }
}
