package io.rfprint.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.evaluation.AtTrainFrames;
import io.rfprint.evaluation.Comparison;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.NoiseSweep;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * An evaluation with all that was asked for beside its scores, for the terminal and the report
 * alike.
 */
@API(status = INTERNAL)
public record Findings(
    Evaluation evaluation,
    @Nullable NoiseSweep noise,
    List<Comparison> comparisons,
    List<AtTrainFrames> byTrainFrames) {
  /** With each method compared against the best. */
  public Findings(Evaluation evaluation, @Nullable NoiseSweep noise) {
    this(evaluation, noise, Comparison.of(evaluation, null), List.of());
  }
}
