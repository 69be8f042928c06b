package io.rfprint.capture.csi;

import org.jspecify.annotations.Nullable;

/**
 * Broadcom's name for a channel, as in bcmwifi_channels.h.
 *
 * @param centre the channel number of the middle of the whole width
 * @param subchannels how many of 20 MHz it has
 * @param primary which of those, from the lowest
 */
record Chanspec(int centre, int subchannels, int primary) {
  private static final int WIDTH_20_MHZ = 2;
  private static final int WIDTH_160_MHZ = 5;

  /** Channel numbers are 5 MHz apart. */
  private static final int NUMBERS_IN_20_MHZ = 4;

  /** Null if the bits name no channel. */
  static @Nullable Chanspec of(int bits) {
    int centre = bits & 0xff;
    int width = (bits >> 11) & 7;
    if (centre == 0 || width < WIDTH_20_MHZ || width > WIDTH_160_MHZ) {
      return null;
    }
    int subchannels = 1 << (width - WIDTH_20_MHZ);
    return new Chanspec(centre, subchannels, (bits >> 8) & (subchannels - 1));
  }

  /** The channel number of a subchannel, counted from the lowest. */
  int channel(int subchannel) {
    return centre + NUMBERS_IN_20_MHZ * (2 * subchannel + 1 - subchannels) / 2;
  }
}
