package io.rfprint.evaluation;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * How each device's fingerprints and carrier offset move, over stretches of its consecutive frames.
 *
 * @param sensor whether the temperatures are the senders' own, and not the room's
 * @param carrier the offsets from the receiver's carrier, in Hz; empty without I/Q samples
 * @param fingerprints by method, each stretch's distance from its device's first, as a share of the
 *     median distance between two devices' first stretches
 */
@API(status = INTERNAL)
public record Drift(
    boolean sensor, List<Stretch> carrier, Map<String, List<Stretch>> fingerprints) {

  /**
   * The means over one stretch. A device's stretches are in the order of time, if that is known.
   *
   * @param seconds since the earliest frame; NaN if unknown, as {@code temperatureC} is
   * @param standardError of a carrier offset; NaN for a distance
   */
  public record Stretch(
      String device,
      String condition,
      int frames,
      double seconds,
      double temperatureC,
      double value,
      double standardError) {}
}
