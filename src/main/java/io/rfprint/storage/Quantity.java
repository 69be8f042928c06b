package io.rfprint.storage;

import io.rfprint.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers with a unit, as people write them: {@code 2.412e9}, {@code 2412 MHz}, {@code 2.412G}. */
public enum Quantity {
  NUMBER("a number", Map.of()),
  FRACTION("a fraction such as 0.1 or 10%", Map.of("%", -2)),
  DECIBELS("a level such as 30 dB", Map.of("db", 0, "dbc", 0)),
  DEGREES("an angle such as 3 deg", Map.of("deg", 0, "°", 0)),
  PPM("an offset such as 20 ppm", Map.of("ppm", 0)),
  SECONDS("a time such as 2 ms", Map.of("s", 0, "ms", -3, "us", -6, "µs", -6, "μs", -6, "ns", -9)),
  HERTZ(
      "a frequency such as 2412 MHz or 2.412e9",
      Map.of("hz", 0, "k", 3, "khz", 3, "m", 6, "mhz", 6, "g", 9, "ghz", 9)),
  SAMPLE_RATE(
      "a sample rate such as 20e6 or 20 MS/s",
      Map.of("hz", 0, "k", 3, "khz", 3, "m", 6, "mhz", 6, "ms/s", 6, "msps", 6, "s/s", 0)),
  CELSIUS("a temperature such as 35 °C", Map.of("°c", 0, "ºc", 0, "℃", 0, "c", 0, "degc", 0));

  private static final Pattern FORM =
      Pattern.compile("([+-]?(?:\\d+(?:_\\d+)*\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,3})?)\\h*(\\S*)");

  /** The seconds in each unit of time that is a word, or no power of ten. */
  private static final Map<String, Integer> TIMES =
      Map.of(
          "sec(ond)?s?",
          1,
          "min(ute)?s?",
          60,
          "h|hrs?|hours?",
          3600,
          "d|days?",
          86_400,
          "weeks?",
          604_800);

  private final String example;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
  private final Map<String, Integer> decades;

  Quantity(String example, Map<String, Integer> decades) {
    this.example = example;
    this.decades = decades;
  }

  /** The value in the base unit, which is also that of a bare number; empty if it is not one. */
  public OptionalDouble parse(String text) {
    Matcher match = FORM.matcher(TextFile.clean(text).replace('−', '-').toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return OptionalDouble.empty();
    }
    String unit = match.group(2);
    Optional<Integer> multiple =
        TIMES.entrySet().stream()
            .filter(time -> this == SECONDS && unit.matches(time.getKey()))
            .map(Map.Entry::getValue)
            .findAny();
    Integer decade =
        unit.isEmpty() || multiple.isPresent() ? Integer.valueOf(0) : decades.get(unit);
    if (decade == null) {
      return OptionalDouble.empty();
    }
    double value =
        new BigDecimal(match.group(1).replace("_", "")).scaleByPowerOfTen(decade).doubleValue()
            * multiple.orElse(1);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The value, or an error that begins with {@code where}. */
  public double require(String where, String text) {
    return parse(text)
        .orElseThrow(() -> new BadInputException(where + ": " + complaint(text) + "."));
  }

  /** The value as a person would write it, in a form that {@link #parse} reads. */
  public String format(double value) {
    return switch (this) {
      case NUMBER, FRACTION -> plain(value, 0, "");
      case DECIBELS -> plain(value, 0, " dB");
      case DEGREES -> plain(value, 0, " deg");
      case PPM -> plain(value, 0, " ppm");
      case SECONDS -> value != 0 && value < 1 ? plain(value, 3, " ms") : plain(value, 0, " s");
      case HERTZ -> Math.abs(value) >= 1e6 ? plain(value, -6, " MHz") : plain(value, 0, " Hz");
      case SAMPLE_RATE -> plain(value, -6, " MS/s");
      case CELSIUS -> plain(value, 0, " °C");
    };
  }

  /** A time in the largest of hours, minutes and seconds that gives a whole number. */
  public static String duration(double seconds) {
    return seconds == 0 || seconds % 60 != 0
        ? SECONDS.format(seconds)
        : seconds % 3600 == 0 ? plain(seconds / 3600, 0, " h") : plain(seconds / 60, 0, " min");
  }

  private static String plain(double value, int decades, String unit) {
    if (!Double.isFinite(value)) {
      return value + unit;
    }
    return BigDecimal.valueOf(value)
            .round(new MathContext(12))
            .scaleByPowerOfTen(decades)
            .stripTrailingZeros()
            .toPlainString()
        + unit;
  }

  /**
   * The values from one end towards the other, whatever the step's sign, in decimal arithmetic.
   * Empty if there would be more than {@code most}.
   */
  public static Optional<List<Double>> span(double from, double to, double step, int most) {
    if (!(Math.abs((to - from) / step) < most)) {
      return Optional.empty();
    }
    BigDecimal first = BigDecimal.valueOf(from);
    BigDecimal stride = BigDecimal.valueOf(Math.copySign(step, to - from));
    int steps = BigDecimal.valueOf(to).subtract(first).divideToIntegralValue(stride).intValue();
    return Optional.of(
        IntStream.rangeClosed(0, steps)
            .mapToObj(n -> first.add(stride.multiply(BigDecimal.valueOf(n))).doubleValue())
            .toList());
  }

  /** Says that {@code text} is not this quantity, with an example of one. */
  public String complaint(String text) {
    return "\"" + text + "\" is not " + example;
  }
}
