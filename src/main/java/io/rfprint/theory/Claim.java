package io.rfprint.theory;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * One of the paper's statements, held against our results.
 *
 * @param evidence the comparison that speaks most against it
 */
public record Claim(String where, String statement, Verdict verdict, String evidence) {
  /** A difference counts once it is twice its standard error. */
  private static final double ERRORS = 2;

  /** It holds if against each rival some comparison is clearly for it, and none clearly against. */
  public enum Verdict {
    HOLDS,
    UNDECIDED,
    FAILS;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  record Estimate(String name, double value, double error) {}

  /** The claim needs {@code higher} to be the higher. */
  record Comparison(String place, Estimate higher, Estimate lower) {
    double margin() {
      return (higher.value - lower.value) / Math.max(1e-12, Math.hypot(higher.error, lower.error));
    }
  }

  static Claim of(String where, String statement, List<Comparison> comparisons) {
    Comparison worst = Collections.min(comparisons, Comparator.comparingDouble(Comparison::margin));
    Verdict verdict =
        comparisons.stream()
                .collect(
                    Collectors.groupingBy(
                        one -> new TreeSet<>(List.of(one.higher.name, one.lower.name))))
                .values()
                .stream()
                .allMatch(rival -> rival.stream().anyMatch(one -> one.margin() > ERRORS))
            ? Verdict.HOLDS
            : Verdict.UNDECIDED;
    return new Claim(
        where,
        statement,
        worst.margin() < -ERRORS ? Verdict.FAILS : verdict,
        String.format(
            Locale.ROOT,
            "%s: %s %.3f, %s %.3f",
            worst.place,
            worst.higher.name,
            worst.higher.value,
            worst.lower.name,
            worst.lower.value));
  }
}
