package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * How test frames were named.
 *
 * @param counts a row for each true device and a column for each predicted one, in the order of
 *     {@code devices}
 */
public record Confusion(List<String> devices, List<List<Integer>> counts) {
  @API(status = INTERNAL)
  public static Confusion of(List<String> devices, List<int[]> predictions) {
    List<List<Integer>> counts = new ArrayList<>();
    for (int[] own : predictions) {
      int[] row = new int[devices.size()];
      Arrays.stream(own).forEach(named -> row[named]++);
      counts.add(Arrays.stream(row).boxed().toList());
    }
    return new Confusion(List.copyOf(devices), List.copyOf(counts));
  }

  /** The number of test frames. */
  public int total() {
    return counts.stream().flatMap(List::stream).mapToInt(Integer::intValue).sum();
  }

  /**
   * The mean, over the devices that have test frames, of the share of each one's that were named
   * correctly.
   */
  public double balancedAccuracy() {
    return tested()
        .mapToDouble(n -> (double) counts.get(n).get(n) / sent(n))
        .average()
        .orElse(Double.NaN);
  }

  /** The balanced accuracy of guessing among the devices that have test frames. */
  @API(status = INTERNAL)
  public double chance() {
    return 1.0 / tested().count();
  }

  private IntStream tested() {
    return IntStream.range(0, counts.size()).filter(n -> sent(n) > 0);
  }

  private int sent(int device) {
    return counts.get(device).stream().mapToInt(Integer::intValue).sum();
  }

  /** The share of the test frames that were named correctly. */
  public double accuracy() {
    return (double) IntStream.range(0, counts.size()).map(n -> counts.get(n).get(n)).sum()
        / total();
  }
}
