package io.rfprint.capture.array;

import io.rfprint.capture.Scalar;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number that a file holds beside its samples, under a name such as {@code Fs}. */
record StatedRate(String name, double hertz) {
  /** A plain "rate" is not among them, since it is as often a frame's data rate. */
  private static final Pattern NAMES =
      Pattern.compile("(fs|sr|srate|fsamp(le)?|samp(le|ling)?(rate|freq(uency)?))(hz)?");

  private static final double LEAST_HZ = 5e6 - 1;
  private static final double MOST_HZ = 10e9;

  static boolean isNamed(String name) {
    return NAMES
        .matcher(
            name.substring(scope(name).length()).toLowerCase(Locale.ROOT).replaceAll("[_ ]", ""))
        .matches();
  }

  /**
   * The innermost in a struct or group that also holds the samples, or else the file's only one.
   */
  static @Nullable StatedRate of(Path file, List<NumericArray> arrays, NumericArray samples) {
    List<NumericArray> rates =
        arrays.stream()
            .filter(array -> NumericArray.count(array.axes()) == 1 && isNamed(array.name()))
            .toList();
    NumericArray rate =
        rates.stream()
            .filter(
                array ->
                    rates.size() == 1 || (samples.name() + "/").startsWith(scope(array.name())))
            .max(Comparator.comparingInt(array -> scope(array.name()).length()))
            .orElse(null);
    return rate == null ? null : new StatedRate(rate.name(), value(file, rate));
  }

  /** Whether a WiFi channel could have been recorded at it. */
  boolean usable() {
    return hertz > LEAST_HZ && hertz < MOST_HZ;
  }

  private static String scope(String name) {
    return name.substring(0, Math.max(name.lastIndexOf('.'), name.lastIndexOf('/')) + 1);
  }

  private static double value(Path file, NumericArray array) {
    Scalar type = array.type();
    // Scalar reads integers to a full scale of 1, and 64-bit ones as if they had 16.
    boolean floating = type.equals(Scalar.of('f', type.bytes(), type.order()));
    double step =
        floating
            ? 1
            : Math.scalb(1.0, type.bytes() == Long.BYTES ? -15 : 1 - Byte.SIZE * type.bytes());
    return ((double) array.load(file).read(type, array.realAt()) - array.zero()) / step;
  }
}
