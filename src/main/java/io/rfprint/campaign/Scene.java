package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.file.Circumstances;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;

/**
 * What sets a step apart from the others.
 *
 * @param swept the sweep's values
 * @param factors the user's own, such as the day
 * @param idleSeconds the pause and the warm-up that begin its condition
 */
@API(status = INTERNAL)
public record Scene(
    String name,
    String place,
    String alice,
    Map<String, Double> swept,
    Map<String, String> factors,
    boolean powerCycle,
    double idleSeconds) {
  /** {@code plan} is as it holds in that step. */
  static Scene of(Plan plan, Step step) {
    Circumstances own = step.condition().circumstances();
    return new Scene(
        step.name(),
        Objects.requireNonNullElse(step.condition().place(), step.condition().name()),
        plan.alice().name(),
        step.swept(),
        own.factors(),
        own.powerCycle(),
        own.pauseSeconds() + own.warmUpSeconds());
  }
}
