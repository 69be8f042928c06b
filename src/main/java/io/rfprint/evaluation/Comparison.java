package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.evaluation.scoring.Uncertainty;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A paired t test of one method's balanced accuracy against another's. Its unit is a test value of
 * the headline's factor, such as a room, and it uses only the pairs that both methods have.
 *
 * @param difference the method's less the other's, as a mean over those values
 * @param pHolm the p-value after Holm's correction for all the comparisons of one evaluation
 * @param over the number of test values
 * @param reason why there is no interval and no p-value; null if there are
 */
@API(status = INTERNAL)
public record Comparison(
    String method,
    String against,
    double difference,
    @Nullable Interval interval,
    @JsonProperty("p_value") @Nullable Double pValue,
    @JsonProperty("p_holm") @Nullable Double pHolm,
    int over,
    @Nullable String reason) {
  private static final int FEWEST_VALUES = 3;
  private static final double LEVEL = 0.05;

  /** Differences below this are rounding errors. */
  private static final double ROUNDING = 1e-12;

  /** Each other method of the headline against the baseline, or the best if that is null. */
  public static List<Comparison> of(Evaluation evaluation, @Nullable String baseline) {
    List<String> ranked =
        evaluation.acrossConditions().stream()
            .sorted(Comparator.comparingDouble(Evaluation.Mean::balancedAccuracy).reversed())
            .map(Evaluation.Mean::method)
            .toList();
    if (ranked.isEmpty()) {
      return List.of();
    }
    String against = Objects.requireNonNullElse(baseline, ranked.get(0));
    List<Comparison> plain =
        ranked.stream()
            .filter(method -> !method.equals(against))
            .flatMap(method -> paired(evaluation, method, against).stream())
            .toList();
    double[] rising =
        plain.stream()
            .map(Comparison::pValue)
            .filter(Objects::nonNull)
            .mapToDouble(p -> p)
            .sorted()
            .toArray();
    return plain.stream().map(one -> one.corrected(rising)).toList();
  }

  /** Whether the test shows a difference, at 5% after the correction. */
  public boolean shown() {
    return pHolm != null && pHolm < LEVEL;
  }

  private Comparison corrected(double[] rising) {
    if (pValue == null) {
      return this;
    }
    double holm = 0;
    for (int n = 0; n < rising.length && rising[n] <= pValue; n++) {
      holm = Math.max(holm, (rising.length - n) * rising[n]);
    }
    return new Comparison(
        method, against, difference, interval, pValue, Math.min(1, holm), over, null);
  }

  /** Empty if the two have no pair in common. */
  private static Optional<Comparison> paired(Evaluation evaluation, String method, String against) {
    List<Score> scores = evaluation.headlineScores();
    String unit = evaluation.unit();
    Map<List<String>, Score> other = new HashMap<>();
    scores.stream()
        .filter(score -> score.method().equals(against))
        .forEach(score -> other.put(List.of(score.train(), score.test()), score));
    Map<String, DoubleSummaryStatistics> byValue = new LinkedHashMap<>();
    for (Score score : scores) {
      Score rival = other.get(List.of(score.train(), score.test()));
      if (score.method().equals(method) && rival != null) {
        byValue
            .computeIfAbsent(
                score.testFactors().getOrDefault(unit, ""), _ -> new DoubleSummaryStatistics())
            .accept(score.balancedAccuracy() - rival.balancedAccuracy());
      }
    }
    double[] differences =
        byValue.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    int count = differences.length;
    if (count == 0) {
      return Optional.empty();
    }
    double mean = StatUtils.mean(differences);
    if (count < FEWEST_VALUES) {
      String reason =
          "a paired test needs three test values of %s, and there %s"
              .formatted(unit, count == 1 ? "is one" : "are two");
      return Optional.of(new Comparison(method, against, mean, null, null, null, count, reason));
    }
    double error = Math.sqrt(StatUtils.variance(differences) / count);
    double t = Math.abs(mean) < ROUNDING ? 0 : Math.abs(mean) / Math.max(ROUNDING, error);
    double p = 2 * new TDistribution(count - 1).cumulativeProbability(-t);
    double reach = Uncertainty.reach(differences);
    return Optional.of(
        new Comparison(
            method,
            against,
            mean,
            new Interval(Math.max(-1, mean - reach), Math.min(1, mean + reach)),
            p,
            p,
            count,
            null));
  }
}
