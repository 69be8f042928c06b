package io.rfprint.capture.array;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.capture.Limits;
import io.rfprint.capture.Scalar;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An array in a file, before its meaning is known.
 *
 * @param axes in the order in which the program that wrote it shows them
 * @param imaginaryAt the bytes from a value's real part to its imaginary part; 0 if it is real
 */
@API(status = INTERNAL)
public record NumericArray(
    String name, List<Axis> axes, Scalar type, long realAt, long imaginaryAt, Loader loader) {
  /** The name of an array that its file does not name. */
  static final String UNNAMED = "values";

  /** {@code stride} is in bytes. */
  public record Axis(long length, long stride) {}

  /** Makes its bytes readable, unpacking them if need be. */
  @FunctionalInterface
  interface Loader {
    MappedBytes load() throws IOException;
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

  /**
   * A name without its structs and groups, in lower case and without anything between its words.
   */
  static String word(String name) {
    return name.substring(scope(name).length()).toLowerCase(Locale.ROOT).replaceAll("[_ -]", "");
  }

  /** The structs or groups that hold what has that name, with a separator at the end. */
  static String scope(String name) {
    return name.substring(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
  }

  /** Whether it lies in the struct or group that holds {@code other}. */
  boolean isWithin(String other) {
    return (name + "/").startsWith(scope(other));
  }

  boolean complex() {
    return imaginaryAt != 0;
  }

  long length(int axis) {
    return axes.get(axis).length;
  }

  List<Long> shape() {
    return axes.stream().map(Axis::length).toList();
  }

  NumericArray withAxes(List<Axis> others) {
    return new NumericArray(name, List.copyOf(others), type, realAt, imaginaryAt, loader);
  }

  NumericArray named(String other) {
    return new NumericArray(other, axes, type, realAt, imaginaryAt, loader);
  }

  /** Without its axes of one. */
  NumericArray squeezed() {
    return withAxes(axes.stream().filter(axis -> axis.length != 1).toList());
  }

  /** What lies at one index of an axis, which is then gone. */
  NumericArray slice(int axis, long index) {
    List<Axis> rest = new ArrayList<>(axes);
    long first = realAt + index * rest.remove(axis).stride;
    return new NumericArray(name, rest, type, first, imaginaryAt, loader);
  }

  /** A real array as a complex one, with I and Q in turn along an axis. An axis of two is gone. */
  NumericArray paired(int axis) {
    List<Axis> halved = new ArrayList<>(axes);
    long stride = axes.get(axis).stride;
    halved.set(axis, new Axis(length(axis) / 2, 2 * stride));
    return new NumericArray(name, halved, type, realAt, stride, loader).squeezed();
  }

  /** The same, with all of I and then all of Q along the axis. */
  NumericArray halved(int axis) {
    List<Axis> halved = new ArrayList<>(axes);
    Axis half = new Axis(length(axis) / 2, axes.get(axis).stride);
    halved.set(axis, half);
    return new NumericArray(name, halved, type, realAt, half.length * half.stride, loader);
  }

  /**
   * 32-bit integers as UHD packs sc16, with I in the low half and Q in the high; otherwise null.
   */
  @Nullable NumericArray unpacked() {
    int high = type.order() == ByteOrder.LITTLE_ENDIAN ? Short.BYTES : -Short.BYTES;
    return type.kind() != Scalar.Kind.I32 && type.kind() != Scalar.Kind.U32
        ? null
        : new NumericArray(
            name,
            axes,
            new Scalar(Scalar.Kind.I16, type.order()),
            realAt + Math.max(0, -high),
            high,
            loader);
  }

  /** Where the real part of the value lies that is so many on, with the last axis the fastest. */
  long position(long index) {
    long position = realAt;
    long rest = index;
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      position += rest % length(axis) * axes.get(axis).stride;
      rest /= length(axis);
    }
    return position;
  }

  /** What a zero in the file is read as: {@link Scalar} takes unsigned types for offset binary. */
  float zero() {
    return type.read(ByteBuffer.allocate(Long.BYTES), 0);
  }

  /** One that is unpacked once, and again only if Java has reclaimed that in the meantime. */
  NumericArray cached() {
    AtomicReference<WeakReference<MappedBytes>> last =
        new AtomicReference<>(new WeakReference<>(null));
    return new NumericArray(
        name,
        axes,
        type,
        realAt,
        imaginaryAt,
        () -> {
          MappedBytes mapped = Objects.requireNonNull(last.get()).get();
          if (mapped == null) {
            mapped = loader.load();
            last.set(new WeakReference<>(mapped));
          }
          return mapped;
        });
  }

  MappedBytes load(Path file) {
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
        + (axes.isEmpty()
            ? "1"
            : shape().stream().map(String::valueOf).collect(Collectors.joining(" × ")))
        + (imaginaryAt == 0 ? ", real)" : ", complex)");
  }
}
