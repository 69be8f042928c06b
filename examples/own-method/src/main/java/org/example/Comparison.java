package org.example;

import io.rfprint.campaign.Campaign;
import io.rfprint.capture.Dataset;
import io.rfprint.evaluation.Evaluation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** Captures a campaign in the emulated lab, and scores every method on it. */
public final class Comparison {
  private static final String CAMPAIGN =
      """
      exchanges: 100
      radios:
        alice: {model: B210}
        first: {model: B205mini}
        second: {model: B205mini}
      conditions: [los, nlos]
      """;

  private Comparison() {}

  /** Each method's accuracy across conditions. The recordings go into {@code folder}. */
  public static Map<String, Double> accuracies(Path folder) throws IOException {
    Campaign.parse(CAMPAIGN, "comparison.yaml").run(folder);
    return Evaluation.of(Dataset.open(folder)).acrossConditions().stream()
        .collect(Collectors.toMap(Evaluation.Mean::method, Evaluation.Mean::accuracy));
  }
}
