package io.rfprint.campaign;

import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.device.Connection;
import io.rfprint.radio.Family;
import io.rfprint.radio.Health;
import io.rfprint.radio.emulated.Air;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds the lab's time and the radios' temperatures to the attempts of one visit. */
final class Thermometers {
  /** A sensor is read no more often, since that takes time from the exchanges. */
  private static final long PERIOD_NANOS = 1_000_000_000;

  private record Reading(long nanos, @Nullable Double celsius) {}

  private final Plan plan;
  private final Step step;
  private final Air air;
  private final boolean drifts;
  private final Map<String, Reading> readings = new HashMap<>();

  Thermometers(Plan plan, Step step, Air air) {
    this.plan = plan;
    this.step = step;
    this.air = air;
    drifts = plan.emulated() && plan.drifts();
  }

  /** To be called where the radio may be asked. */
  void read(RadioEntry radio, Supplier<Health> health) {
    Reading last = readings.get(radio.name());
    if (last == null || System.nanoTime() - last.nanos > PERIOD_NANOS) {
      readings.put(radio.name(), new Reading(System.nanoTime(), health.get().temperatureC()));
    }
  }

  /** {@code device} is null for a station, whose temperature nobody can read. */
  Attempt stamp(Attempt attempt, @Nullable RadioEntry device) {
    Double seconds =
        drifts ? rounded(air.labSeconds(step.setup(plan.alice()), attempt.clock())) : null;
    return attempt.at(
        seconds, device == null ? null : celsius(device, seconds), celsius(plan.alice(), seconds));
  }

  /** The emulated driver's depends on the lab's time alone, so its log is the same in each run. */
  private @Nullable Double celsius(RadioEntry radio, @Nullable Double seconds) {
    if (radio.connection().driver() != Connection.Driver.EMULATED) {
      Reading last = readings.get(radio.name());
      return last == null ? null : last.celsius;
    }
    return seconds == null || radio.model().family() != Family.B2XX
        ? null
        : rounded(air.celsius(step.setup(radio), seconds));
  }

  private static Double rounded(double value) {
    return Math.rint(value * 1000) / 1000;
  }
}
