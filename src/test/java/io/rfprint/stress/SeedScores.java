package io.rfprint.stress;

import io.rfprint.evaluation.Evaluation;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** One hard case's scores: for each seed, a mean of each method. */
record SeedScores(List<List<Evaluation.Mean>> seeds) {
  /** In percent, with its standard error over the seeds. */
  String mean(String method, ToDoubleFunction<Evaluation.Mean> score) {
    return withError("%.1f ± %.1f", percent(method, score));
  }

  /** Taken seed by seed, so that the radios and rooms that two methods share drop out. */
  String difference(String method, String other, ToDoubleFunction<Evaluation.Mean> score) {
    double[] own = percent(method, score);
    double[] others = percent(other, score);
    return withError(
        "%+.1f ± %.1f",
        IntStream.range(0, own.length).mapToDouble(n -> own[n] - others[n]).toArray());
  }

  private double[] percent(String method, ToDoubleFunction<Evaluation.Mean> score) {
    return seeds.stream()
        .map(means ->
            means.stream()
                .filter(mean -> mean.method().equals(method))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(method + " was not scored")))
        .mapToDouble(mean -> 100 * score.applyAsDouble(mean))
        .toArray();
  }

  private static String withError(String format, double[] values) {
    double error = Math.sqrt(StatUtils.variance(values) / values.length);
    return String.format(Locale.ROOT, format, StatUtils.mean(values), error).replace('-', '−');
  }
}
