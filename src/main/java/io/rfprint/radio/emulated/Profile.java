package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import java.util.List;
import java.util.stream.IntStream;

/** The indoor power delay profiles of IEEE 802.11 TGn, with their clusters summed. */
public enum Profile {
  /** One path, without fading: a cable. */
  FLAT(Double.POSITIVE_INFINITY, List.of(0), List.of(0.0)),
  /** A home; 15 ns rms. */
  B(
      0,
      List.of(0, 10, 20, 30, 40, 50, 60, 70, 80),
      List.of(0.0, -5.4, -2.5, -5.9, -9.2, -12.5, -15.6, -18.7, -21.8)),
  /** A small office; 30 ns rms. */
  C(
      0,
      List.of(0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 110, 140, 170, 200),
      List.of(
          0.0, -2.1, -4.3, -6.5, -8.6, -10.8, -4.4, -6.6, -8.7, -10.9, -13.7, -15.8, -18.0, -20.2)),
  /** A typical office; 50 ns rms. */
  D(
      3,
      List.of(0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 110, 140, 170, 200, 240, 290, 340, 390),
      List.of(
          0.0, -0.9, -1.7, -2.6, -3.5, -4.3, -5.2, -6.1, -6.9, -7.8, -4.6, -7.2, -9.8, -12.4, -13.7,
          -18.0, -22.3, -26.7)),
  /** A large office; 100 ns rms. */
  E(
      6,
      List.of(0, 10, 20, 30, 50, 80, 110, 140, 180, 230, 280, 330, 380, 430, 490, 560, 640, 730),
      List.of(
          -2.6, -3.0, -3.5, -3.9, 0.1, -1.2, -2.5, -3.8, -3.4, -5.5, -7.6, -9.9, -12.0, -14.2,
          -15.3, -18.3, -20.7, -24.6));

  /**
   * One path.
   *
   * @param scattered the mean power that fades
   * @param direct the power of the line of sight, which does not
   */
  public record Tap(double delaySeconds, double scattered, double direct) {}

  private final double kFactorDb;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Integer> delaysNs;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Double> powersDb;

  Profile(double kFactorDb, List<Integer> delaysNs, List<Double> powersDb) {
    this.kFactorDb = kFactorDb;
    this.delaysNs = delaysNs;
    this.powersDb = powersDb;
  }

  /** The paths, whose powers sum to 1. A line of sight adds K times the first one's power to it. */
  public List<Tap> taps(boolean lineOfSight) {
    if (this == FLAT) {
      return List.of(new Tap(0, 0, 1));
    }
    double direct = lineOfSight ? Decibels.toPower(powersDb.get(0) + kFactorDb) : 0;
    double total = direct + powersDb.stream().mapToDouble(Decibels::toPower).sum();
    return IntStream.range(0, delaysNs.size())
        .mapToObj(n ->
            new Tap(
                1e-9 * delaysNs.get(n),
                Decibels.toPower(powersDb.get(n)) / total,
                n == 0 ? direct / total : 0))
        .toList();
  }
}
