package io.rfprint.campaign;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One line of a step's {@code exchanges.jsonl}: an exchange that was tried.
 *
 * @param calibration whether it only served to fix PC's scale, and was not recorded
 * @param failure null for a good one
 * @param clock Alice's, after the attempt; in a passive campaign, at the frame's start
 * @param time by the computer's clock; null in the emulated lab, whose files depend on the seed
 *     alone
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Attempt(
    @JsonProperty(required = true) String device,
    @JsonProperty(required = true) int sequence,
    boolean calibration,
    @Nullable Cause failure,
    long clock,
    @Nullable String time,
    @Nullable Double snrDb,
    @Nullable Double peak,
    @Nullable Double inversePower) {

  static Attempt good(
      String device,
      Tally before,
      Clip clip,
      @Nullable Double inversePower,
      long clock,
      @Nullable String time) {
    return new Attempt(
        device,
        before.attempts(),
        before.calibrating(),
        null,
        clock,
        time,
        DeviceRecording.round(clip.snrDb(), 100),
        DeviceRecording.round(clip.peak(), 1e4),
        inversePower);
  }

  static Attempt failed(
      String device, Tally before, Cause cause, long clock, @Nullable String time) {
    return new Attempt(
        device, before.attempts(), before.calibrating(), cause, clock, time, null, null, null);
  }

  static @Nullable String timeNow(Plan plan) {
    return plan.emulated() ? null : Instant.now().toString();
  }

  /** Whether it is in the recordings. */
  boolean stored() {
    return failure == null && !calibration;
  }
}
