package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.file.ConditionEntry;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Moment;
import io.rfprint.storage.FileNames;
import io.rfprint.wifi.Ofdm;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;

/**
 * One stretch of a campaign in which nothing changes: a condition, in one repeat, at one point of
 * the sweep. It becomes one folder, and one condition of the dataset.
 *
 * @param repeat from 1
 * @param swept the sweep's values here, in hertz, seconds and decibels
 * @param setups each radio's, by name
 * @param moment when it takes place in the emulated lab
 */
@API(status = INTERNAL)
public record Step(
    int index,
    String name,
    ConditionEntry condition,
    int repeat,
    Map<String, Double> swept,
    Environment environment,
    Map<String, RadioSetup> setups,
    double frequencyHz,
    double turnaroundSeconds,
    double eta,
    Moment moment) {
  Step at(Moment when) {
    return new Step(
        index,
        name,
        condition,
        repeat,
        swept,
        environment,
        setups,
        frequencyHz,
        turnaroundSeconds,
        eta,
        when);
  }

  public String folder() {
    return FileNames.numbered(index, name);
  }

  int turnaround() {
    return (int) Ofdm.samples(turnaroundSeconds);
  }

  public RadioSetup setup(RadioEntry radio) {
    return Objects.requireNonNull(setups.get(radio.name()));
  }

  /** Whether the radios stand as they do in the other, with no move in between. */
  boolean sharesArrangementWith(Step other) {
    return repeat == other.repeat && condition.name().equals(other.condition.name());
  }
}
