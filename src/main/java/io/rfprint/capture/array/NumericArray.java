package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An array in a file, before its meaning is known.
 *
 * @param axes in the order in which the program that wrote it shows them
 * @param imaginaryAt the bytes from a value's real part to its imaginary part; 0 if it is real
 */
public record NumericArray(
    String name, List<Axis> axes, Scalar type, long realAt, long imaginaryAt, Loader loader) {
  /** {@code stride} is in bytes. */
  public record Axis(long length, long stride) {}

  /** Makes its bytes readable, unpacking them if need be. */
  @FunctionalInterface
  interface Loader {
    Mapped load() throws IOException;
  }

  /** The axes of values of {@code bytes} each that lie without gaps. */
  static List<Axis> packed(Path file, long[] shape, int bytes, boolean firstFastest) {
    Limits.require(file, "dimensions in an array", shape.length, Limits.DIMENSIONS);
    Limits.require(
        file,
        "bytes in one array",
        Arrays.stream(shape)
            .asDoubleStream()
            .map(length -> length < 0 ? Double.NaN : length)
            .reduce(bytes, (a, b) -> a * b),
        1L << 50);
    Axis[] axes = new Axis[shape.length];
    long stride = bytes;
    for (int n = 0; n < shape.length; n++) {
      int axis = firstFastest ? n : shape.length - 1 - n;
      axes[axis] = new Axis(shape[axis], stride);
      stride *= shape[axis];
    }
    return List.of(axes);
  }

  static long count(List<Axis> axes) {
    return axes.stream().mapToLong(Axis::length).reduce(1, (a, b) -> a * b);
  }

  /** With I and Q taken from an axis of two, or from a vector's pairs; null if it has neither. */
  @Nullable NumericArray complex() {
    List<Axis> rest = new ArrayList<>(axes.stream().filter(axis -> axis.length != 1).toList());
    long second = imaginaryAt;
    if (second == 0 && rest.size() == 1 && rest.get(0).length % 2 == 0) {
      second = rest.get(0).stride;
      rest.set(0, new Axis(rest.get(0).length / 2, 2 * second));
    }
    for (int n = rest.size() - 1; n >= 0 && second == 0; n--) {
      second = rest.get(n).length == 2 ? rest.remove(n).stride : 0;
    }
    return second == 0 || rest.isEmpty()
        ? null
        : new NumericArray(name, rest, type, realAt, second, loader);
  }

  Mapped load(Path file) {
    try {
      return loader.load();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  @Override
  public String toString() {
    return name
        + " ("
        + axes.stream().map(axis -> String.valueOf(axis.length)).collect(Collectors.joining(" × "))
        + (imaginaryAt == 0 ? ", real)" : ", complex)");
  }
}
