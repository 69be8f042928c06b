package io.rfprint.view;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Numbers as short as a chart needs them. */
final class Rounded {
  private Rounded() {}

  /** To the nearest of so many steps in a unit. */
  static <T> double[] to(double steps, List<T> items, ToDoubleFunction<T> value) {
    return items.stream()
        .mapToDouble(item -> Math.rint(steps * value.applyAsDouble(item)) / steps)
        .toArray();
  }
}
