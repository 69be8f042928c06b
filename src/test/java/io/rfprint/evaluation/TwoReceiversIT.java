package io.rfprint.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.capture.ReadOptions;
import io.rfprint.feature.Methods;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The figures of docs/results.md. The constants were chosen on the seeds from 101 up. */
class TwoReceiversIT {
  private static final int SEEDS = 8;
  private static final List<String> METHODS =
      List.of("rc", "trc", "wcr", "rc:reference=ref", "trc:reference=ref", "wcr:reference=ref");

  /** The paper's lab and a sixth radio. Each receiver's conditions draw channels of their own. */
  private static final String LAB =
      """
      seed: %d
      exchanges: 200
      methods: [rc, trc, wcr]
      radios:
        alice: {model: B210, hardware: {unit: rx%2$d}}
        d1: {model: B205mini}
        d2: {model: B205mini}
        d3: {model: B205mini}
        d4: {model: N210}
        d5: {model: N210}
        ref: {model: B205mini}
      conditions:
        los%2$d:  {channel: D, line_of_sight: true,  path_loss: 55 dB}
        nlos%2$d: {channel: D, line_of_sight: false, path_loss: 60 dB}
      """;

  /** Training and test differ in both the receiver and the room. */
  private static final Set<String> PAIRS =
      Set.of("los1>nlos2", "nlos2>los1", "los2>nlos1", "nlos1>los2");

  @Test
  @Tag("long")
  void withAReferenceTheExchangeMethodsSurviveAnotherReceiverAndRoom(@TempDir Path folder)
      throws IOException {
    Map<String, SummaryStatistics> percent = new LinkedHashMap<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      List<Path> campaigns = new ArrayList<>();
      for (int receiver = 1; receiver <= 2; receiver++) {
        campaigns.add(
            Labs.capture(LAB.formatted(seed, receiver), folder.resolve(seed + "-" + receiver)));
      }
      Evaluation evaluation =
          Evaluation.of(
              Dataset.open(campaigns, ReadOptions.DEFAULT, Progress.SILENT),
              new Protocol(
                  METHODS.stream().map(Methods::named).toList(), List.of(), List.of(), false),
              Progress.SILENT);
      List<Score> scores =
          evaluation.scores().stream()
              .filter(score -> PAIRS.contains(score.train() + ">" + score.test()))
              .toList();
      assertThat(scores).hasSize(PAIRS.size() * METHODS.size());
      evaluation
          .means(scores)
          .forEach(mean ->
              percent
                  .computeIfAbsent(mean.method(), added -> new SummaryStatistics())
                  .addValue(100 * mean.balancedAccuracy()));
    }
    double t = new TDistribution(SEEDS - 1).inverseCumulativeProbability(0.975);
    percent.forEach((method, own) ->
        System.out.printf(
            Locale.ROOT,
            "%s: %.2f +- %.2f%%, worst seed %.2f%%%n",
            method,
            own.getMean(),
            t * own.getStandardDeviation() / Math.sqrt(SEEDS),
            own.getMin()));
    for (String method : List.of("rc", "trc", "wcr")) {
      assertThat(percent.get(method).getMean()).as(method).isLessThan(96);
      assertThat(percent.get(method + ":reference=ref").getMean())
          .as(method)
          .isGreaterThanOrEqualTo(96);
    }
  }
}
