package io.rfprint.radio.usrp;

import java.util.List;

/** Where the oscillator sits when nobody says. */
final class LoOffset {
  /** It takes the oscillator's leakage and the IQ image out of the channel. */
  static final double USUAL_HZ = 10e6;

  /** From a channel's centre to the edge of its outermost subcarrier. */
  static final double CHANNEL_EDGE_HZ = 8.3e6;

  private record Band(double lowestHz, double highestHz) {
    boolean holds(double centreHz) {
      return centreHz - CHANNEL_EDGE_HZ >= lowestHz && centreHz + CHANNEL_EDGE_HZ <= highestHz;
    }
  }

  /** Neighbouring bands stay apart, since many countries allow only one of them. */
  private static final List<Band> WIFI =
      List.of(
          new Band(2400e6, 2483.5e6),
          new Band(5150e6, 5350e6),
          new Band(5470e6, 5725e6),
          new Band(5725e6, 5850e6),
          new Band(5850e6, 5895e6));

  private LoOffset() {}

  static boolean pointsDown(double frequencyHz) {
    return WIFI.stream()
        .anyMatch(band ->
            band.holds(frequencyHz - 2 * USUAL_HZ) && !band.holds(frequencyHz + 2 * USUAL_HZ));
  }
}
