package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.campaign.Plan;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Disturbance;
import io.rfprint.exchange.Outcome;
import java.time.Instant;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One line of a step's {@code exchanges.jsonl}: an exchange that was tried.
 *
 * @param calibration whether it only served to measure the link, and was not recorded
 * @param failure null for a good one
 * @param clock Alice's, after the attempt; in a passive campaign, at the frame's start
 * @param time by the computer's clock; null in the emulated lab, whose files depend on the seed
 *     alone
 * @param noise in the preamble that Alice received
 * @param deviceNoise in the one that the device received
 * @param labSeconds since the campaign began, in an emulated lab whose radios drift
 * @param temperatureC the device's, if it has a sensor
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@API(status = INTERNAL)
public record Attempt(
    @JsonProperty(required = true) String device,
    @JsonProperty(required = true) int sequence,
    boolean calibration,
    @Nullable Cause failure,
    long clock,
    @Nullable String time,
    @Nullable Double snrDb,
    @Nullable Double peak,
    @Nullable Double inversePower,
    @Nullable Float noise,
    @Nullable Float deviceNoise,
    @Nullable Double labSeconds,
    @Nullable Double temperatureC,
    @Nullable Double aliceTemperatureC) {
  /** An exchange or frame that came whole. It still fails if another signal overlapped it. */
  public static Attempt received(
      AttemptTally before,
      Clip clip,
      Outcome.@Nullable Completed exchange,
      long clock,
      @Nullable String time) {
    Disturbance atDevice = exchange == null ? null : exchange.atDevice();
    return new Attempt(
        before.device(),
        before.attempts(),
        before.calibrating(),
        before.struck(clip.disturbance(), atDevice) ? Cause.INTERFERENCE : null,
        clock,
        time,
        DeviceRecording.round(clip.snrDb(), 100),
        DeviceRecording.round(clip.peak(), 1e4),
        exchange == null ? null : exchange.inversePower(),
        (float) clip.disturbance().noise(),
        atDevice == null ? null : (float) atDevice.noise(),
        null,
        null,
        null);
  }

  public static Attempt failed(
      AttemptTally before, Cause cause, long clock, @Nullable String time) {
    return new Attempt(
        before.device(),
        before.attempts(),
        before.calibrating(),
        cause,
        clock,
        time,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  /** The same, with the lab's time and the two radios' temperatures. */
  public Attempt at(@Nullable Double seconds, @Nullable Double deviceC, @Nullable Double aliceC) {
    return new Attempt(
        device,
        sequence,
        calibration,
        failure,
        clock,
        time,
        snrDb,
        peak,
        inversePower,
        noise,
        deviceNoise,
        seconds,
        deviceC,
        aliceC);
  }

  public static @Nullable String timeNow(Plan plan) {
    return plan.emulated() ? null : Instant.now().toString();
  }

  /** Whether it is in the recordings. */
  public boolean stored() {
    return failure == null && !calibration;
  }
}
