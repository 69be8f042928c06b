package io.rfprint.exchange;

import org.jspecify.annotations.Nullable;

/**
 * What a device tells Alice over the side link about one challenge.
 *
 * @param sequence {@link #UNKNOWN} for a fault while it was listening
 * @param failure null if the reply left whole and on time
 * @param challenge as it was received, if the challenge asked for that
 */
public record Report(int sequence, @Nullable Cause failure, @Nullable Clip challenge) {
  public static final int UNKNOWN = -1;
}
