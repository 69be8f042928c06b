package io.rfprint.capture.array;

import io.rfprint.capture.Scalar;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number that a file holds beside its samples, under a name such as {@code Fs} or {@code XDelta}.
 *
 * @param centreHz the frequency, if the file states that too
 */
record StatedRate(String name, double hertz, @Nullable Double centreHz) {
  /** A plain "rate" is not among them, since it is as often a frame's data rate. */
  private static final Pattern NAMES =
      Pattern.compile("(fs|sr|srate|fsamp(le)?|samp(le|ling)?(rate|freq(uency)?))(hz)?");

  private static final Pattern PERIODS =
      Pattern.compile("xdelta|xinc(rement)?|dt|sampl(e|ing)(period|interval)");
  private static final Pattern CENTRES = Pattern.compile("inputcenter|cent(er|re)freq(uency)?");

  /** A period is read as a float, whose seventh digit is not to be trusted. */
  private static final MathContext DIGITS = new MathContext(6);

  private static final double LEAST_HZ = 5e6 - 1;
  private static final double MOST_HZ = 10e9;

  static boolean isNamed(String name) {
    return Stream.of(NAMES, PERIODS, CENTRES)
        .anyMatch(names -> names.matcher(NumericArray.word(name)).matches());
  }

  static @Nullable StatedRate of(Path file, List<NumericArray> arrays, NumericArray samples) {
    NumericArray rate = nearest(NAMES, arrays, samples);
    NumericArray stated = rate != null ? rate : nearest(PERIODS, arrays, samples);
    if (stated == null) {
      return null;
    }
    double hertz = rate != null ? value(file, rate) : 1 / value(file, stated);
    if (rate == null && Double.isFinite(hertz)) {
      hertz = new BigDecimal(hertz, DIGITS).doubleValue();
    }
    NumericArray centre = nearest(CENTRES, arrays, samples);
    double centreHz = centre == null ? 0 : Math.rint(value(file, centre) / 1e3) * 1e3;
    return new StatedRate(
        stated.name(), hertz, centreHz > LEAST_HZ && centreHz < MOST_HZ ? centreHz : null);
  }

  /**
   * The innermost in a struct or group that also holds the samples, or else the file's only one.
   */
  private static @Nullable NumericArray nearest(
      Pattern names, List<NumericArray> arrays, NumericArray samples) {
    List<NumericArray> found =
        arrays.stream()
            .filter(array ->
                NumericArray.count(array.axes()) == 1
                    && names.matcher(NumericArray.word(array.name())).matches())
            .toList();
    return found.stream()
        .filter(array -> found.size() == 1 || samples.isWithin(array.name()))
        .max(Comparator.comparingInt(array -> NumericArray.scope(array.name()).length()))
        .orElse(null);
  }

  /** Whether a WiFi channel could have been recorded at it. */
  boolean usable() {
    return hertz > LEAST_HZ && hertz < MOST_HZ;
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
