package io.rfprint.evaluation.data;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/** Lists one after another, as a view. A copy would unpack every {@link PackedSamples}. */
final class Joined<T> extends AbstractList<T> implements RandomAccess {
  private final List<List<T>> parts;
  private final int[] starts;

  private Joined(List<List<T>> parts) {
    this.parts = parts;
    starts = new int[parts.size() + 1];
    for (int n = 0; n < parts.size(); n++) {
      starts[n + 1] = starts[n] + parts.get(n).size();
    }
  }

  static <T> List<T> of(List<List<T>> parts) {
    List<List<T>> filled = parts.stream().filter(part -> !part.isEmpty()).toList();
    return filled.size() == 1 ? filled.get(0) : new Joined<>(filled);
  }

  @Override
  public T get(int index) {
    int found = Arrays.binarySearch(starts, Objects.checkIndex(index, size()));
    int part = found >= 0 ? found : -found - 2;
    return parts.get(part).get(index - starts[part]);
  }

  @Override
  public int size() {
    return starts[parts.size()];
  }
}
