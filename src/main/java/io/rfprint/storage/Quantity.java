package io.rfprint.storage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
      Map.of("hz", 0, "k", 3, "khz", 3, "m", 6, "mhz", 6, "ms/s", 6, "msps", 6, "s/s", 0));

  private static final Pattern FORM =
      Pattern.compile("([+-]?(?:\\d+(?:_\\d+)*\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,3})?)\\h*(\\S*)");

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
    Integer decade = match.group(2).isEmpty() ? Integer.valueOf(0) : decades.get(match.group(2));
    if (decade == null) {
      return OptionalDouble.empty();
    }
    double value =
        new BigDecimal(match.group(1).replace("_", "")).scaleByPowerOfTen(decade).doubleValue();
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** The value as a person would write it, in a form that {@link #parse} reads. */
  public String format(double value) {
    return switch (this) {
      case NUMBER, FRACTION -> plain(value, 0, "");
      case DECIBELS -> plain(value, 0, " dB");
      case DEGREES -> plain(value, 0, " deg");
      case PPM -> plain(value, 0, " ppm");
      case SECONDS -> value != 0 && value < 1 ? plain(value, 3, " ms") : plain(value, 0, " s");
      case HERTZ -> value >= 1e6 ? plain(value, -6, " MHz") : plain(value, 0, " Hz");
      case SAMPLE_RATE -> plain(value, -6, " MS/s");
    };
  }

  private static String plain(double value, int decades, String unit) {
    return BigDecimal.valueOf(value)
            .round(new MathContext(12))
            .scaleByPowerOfTen(decades)
            .stripTrailingZeros()
            .toPlainString()
        + unit;
  }

  /** Says that {@code text} is not this quantity, with an example of one. */
  public String complaint(String text) {
    return "\"" + text + "\" is not " + example;
  }
}
