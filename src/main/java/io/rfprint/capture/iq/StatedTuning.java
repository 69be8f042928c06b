package io.rfprint.capture.iq;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What a file says of itself; null where it is silent. */
@API(status = INTERNAL)
public record StatedTuning(@Nullable Double rateHz, @Nullable Double frequencyHz) {
  public static final StatedTuning NOTHING = new StatedTuning(null, null);
}
