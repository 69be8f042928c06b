package io.rfprint.exchange;

import org.jspecify.annotations.Nullable;

/** Alice's end of the connection on which a device reports. */
@FunctionalInterface
public interface SideLink {
  /**
   * The next report, or null if none comes.
   *
   * @param expected whether the device is known to have replied, which makes a long wait worthwhile
   */
  @Nullable DeviceReport next(boolean expected);
}
