package io.rfprint.campaign;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.rfprint.exchange.Cause;
import org.jspecify.annotations.Nullable;

/**
 * One line of a step's {@code exchanges.jsonl}: an exchange that was tried.
 *
 * @param calibration whether it only served to fix PC's scale, and was not recorded
 * @param failure null for a good one
 * @param clock Alice's, after the attempt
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

  /** Whether it is in the recordings. */
  boolean stored() {
    return failure == null && !calibration;
  }
}
