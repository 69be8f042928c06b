package io.rfprint.exchange;

import org.jspecify.annotations.Nullable;

/**
 * What a device tells Alice over the side link about one challenge.
 *
 * @param sequence {@link #UNKNOWN} for a fault while it was listening
 * @param failure null if the reply left whole and on time
 * @param challenge as it was received, if the challenge asked for that
 * @param disturbance of the challenge's preamble; null after a failure
 */
public record DeviceReport(
    int sequence,
    @Nullable Cause failure,
    @Nullable Clip challenge,
    @Nullable Disturbance disturbance) {
  public static final int UNKNOWN = -1;

  public static DeviceReport failed(int sequence, Cause cause) {
    return new DeviceReport(sequence, cause, null, null);
  }
}
