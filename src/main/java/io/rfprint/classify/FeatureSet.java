package io.rfprint.classify;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Several devices' features, which can be gone through a {@link FeatureBlock} at a time. */
public final class FeatureSet {
  private static final int BLOCK_FRAMES = 1024;

  /** So many frames stay in the processor's nearest cache. */
  private static final int TILE_FRAMES = 32;

  /** With fewer blocks, sharing them among the cores costs more than it saves. */
  private static final int FEWEST_SHARED = 8;

  private final List<List<Sample>> byDevice;
  private final @Nullable FeatureBlock whole;

  /** Where each device's frames begin, and where the last one's end. */
  private final int[] starts;

  /** Each device's mean feature, and its features' mean squared length. NaN if it has none. */
  public record Moments(double[][] means, double[] squares) {}

  private record Sums(int device, double[] values, double squares) {}

  private FeatureSet(List<List<Sample>> byDevice, @Nullable FeatureBlock whole) {
    this.byDevice = byDevice;
    this.whole = whole;
    starts = new int[byDevice.size() + 1];
    for (int device = 0; device < byDevice.size(); device++) {
      starts[device + 1] = starts[device] + byDevice.get(device).size();
    }
  }

  public static FeatureSet of(List<List<Sample>> byDevice) {
    return new FeatureSet(byDevice, null);
  }

  public static FeatureSet ofValues(List<List<double[]>> byDevice) {
    return of(byDevice.stream().map(own -> view(own.size(), n -> new Sample(own.get(n)))).toList());
  }

  /** On arrays by value, then by frame, in which each device has equally many frames in turn. */
  public static FeatureSet ofColumns(double[][] columns, int devices) {
    int each = columns[0].length / devices;
    int[] owners = new int[columns[0].length];
    List<List<Sample>> byDevice = new ArrayList<>();
    for (int device = 0; device < devices; device++) {
      int first = device * each;
      Arrays.fill(owners, first, first + each, device);
      byDevice.add(
          view(
              each,
              n ->
                  new Sample(
                      Arrays.stream(columns).mapToDouble(column -> column[first + n]).toArray())));
    }
    return new FeatureSet(byDevice, new FeatureBlock(columns, owners));
  }

  public List<List<Sample>> byDevice() {
    return byDevice;
  }

  public int frames() {
    return starts[byDevice.size()];
  }

  /** What {@code work} makes of each block, in order. It may run on several threads. */
  public <T> List<T> map(Function<FeatureBlock, T> work) {
    if (whole != null) {
      return List.of(work.apply(whole));
    }
    int blocks = Math.ceilDiv(frames(), BLOCK_FRAMES);
    IntStream numbers = IntStream.range(0, blocks);
    return (blocks < FEWEST_SHARED ? numbers : numbers.parallel())
        .mapToObj(n -> work.apply(block(n * BLOCK_FRAMES)))
        .toList();
  }

  /** Some device must have a frame. */
  public Moments moments() {
    List<List<Sums>> parts = map(FeatureSet::sums);
    double[][] means = new double[byDevice.size()][parts.get(0).get(0).values.length];
    double[] squares = new double[means.length];
    for (List<Sums> part : parts) {
      for (Sums sums : part) {
        means[sums.device] = MathArrays.ebeAdd(means[sums.device], sums.values);
        squares[sums.device] += sums.squares;
      }
    }
    for (int device = 0; device < means.length; device++) {
      MathArrays.scaleInPlace(1.0 / byDevice.get(device).size(), means[device]);
      squares[device] /= byDevice.get(device).size();
    }
    return new Moments(means, squares);
  }

  private static List<Sums> sums(FeatureBlock block) {
    double[] squares = block.squares();
    List<Sums> sums = new ArrayList<>();
    int from = 0;
    for (int to : block.ends()) {
      double[] values = new double[block.columns().length];
      for (int n = 0; n < values.length; n++) {
        values[n] = FeatureBlock.sum(block.columns()[n], from, to);
      }
      sums.add(new Sums(block.devices()[from], values, FeatureBlock.sum(squares, from, to)));
      from = to;
    }
    return sums;
  }

  private FeatureBlock block(int first) {
    int[] devices = new int[Math.min(BLOCK_FRAMES, frames() - first)];
    double[][] rows = new double[devices.length][];
    int device = 0;
    for (int frame = 0; frame < devices.length; frame++) {
      while (first + frame >= starts[device + 1]) {
        device++;
      }
      devices[frame] = device;
      rows[frame] = byDevice.get(device).get(first + frame - starts[device]).values();
    }
    double[][] columns = new double[rows[0].length][rows.length];
    for (int from = 0; from < rows.length; from += TILE_FRAMES) {
      transpose(rows, from, Math.min(from + TILE_FRAMES, rows.length), columns);
    }
    return new FeatureBlock(columns, devices);
  }

  private static void transpose(double[][] rows, int from, int to, double[][] columns) {
    for (int n = 0; n < columns.length; n++) {
      for (int frame = from; frame < to; frame++) {
        columns[n][frame] = rows[frame][n];
      }
    }
  }

  private static List<Sample> view(int size, IntFunction<Sample> sample) {
    return new AbstractList<>() {
      @Override
      public Sample get(int index) {
        return sample.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
