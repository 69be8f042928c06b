package io.rfprint.cli.flags;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;

/** A list of decibel values on the command line. */
@API(status = INTERNAL)
public final class DecibelList {
  private static final int MOST = 1000;

  private DecibelList() {}

  /** From values and {@code from:to:step} ranges between commas. */
  public static List<Double> parse(String option, String text) {
    List<Double> levels = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      double[] parts =
          Arrays.stream(item.split(":", -1))
              .mapToDouble(part -> Quantity.DECIBELS.require(option, part))
              .toArray();
      Optional<List<Double>> values =
          parts.length == 1
              ? Optional.of(List.of(parts[0]))
              : parts.length == 3
                  ? Quantity.span(parts[0], parts[1], parts[2], MOST)
                  : Optional.empty();
      levels.addAll(
          values.orElseThrow(() ->
              new BadInputException(
                  option
                      + ": write a range as from:to:step, such as 10:40:5, with at most "
                      + MOST
                      + " values.")));
    }
    return levels.stream().distinct().toList();
  }
}
