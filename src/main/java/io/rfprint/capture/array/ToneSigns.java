package io.rfprint.capture.array;

import java.util.List;
import java.util.stream.IntStream;

/** What some frames from all over a file show of an axis, beyond being smooth along it. */
final class ToneSigns {
  /** A seam bends the curve this much more than nine places in ten do. */
  private static final double SEAM = 1.5;

  /** The places before the gaps that the pilots ±7 and ±21 leave among 52 tones of ±28. */
  private static final int[] BEFORE_PILOTS = {6, 19, 31, 44};

  /** With noise alone, the gaps fit twice as badly as even steps do. */
  private static final double GAPS_FIT = 0.8;

  /** The periods of the short and the long training symbols, at 20, 25, 40 and 50 MS/s. */
  private static final int[] PERIODS = {16, 20, 32, 40, 64, 80};

  private static final int SPAN = 48;
  private static final double REPEATED = 0.8;
  private static final double MARGIN = 0.1;

  private ToneSigns() {}

  /** Whether the lines break after some multiple of {@code size}, as where an antenna ends. */
  static boolean breakEvery(List<ToneLine> lines, int size) {
    if (lines.isEmpty()) {
      return false;
    }
    double[] bends =
        IntStream.range(0, lines.get(0).size())
            .mapToDouble(at ->
                lines.stream()
                    .mapToDouble(line -> Math.sqrt(line.weighted(at - 2, 1, -3, 3, -1)))
                    .sum())
            .toArray();
    double[] others =
        IntStream.range(0, bends.length)
            .filter(at -> (at + 1) % size > 2)
            .mapToDouble(at -> bends[at])
            .sorted()
            .toArray();
    return IntStream.iterate(size, at -> at < bends.length, at -> at + size)
        .anyMatch(at -> bends[at] > SEAM * others[others.length * 9 / 10]);
  }

  /**
   * Whether the lines break in the middle by more than 802.11ax's step of six across DC explains.
   */
  static boolean breakAtCentre(List<ToneLine> lines) {
    double across = 0;
    double beside = 0;
    for (ToneLine line : lines) {
      // Both weigh four tones that lie 3, 6 and 3 subcarriers apart, and give 0 on a parabola.
      int centre = line.size() / 2;
      across += line.weighted(centre - 4, 1, 0, 0, -2, 2, 0, 0, -1);
      for (int at : new int[] {centre - 13, centre}) {
        beside += line.weighted(at, 1, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 0, -1);
      }
    }
    return across > SEAM * beside;
  }

  /** Whether 52 tones take a double step wherever 802.11n has a pilot. */
  static boolean skipPilots(List<ToneLine> lines) {
    double gaps = 0;
    double even = 0;
    for (ToneLine line : lines) {
      for (int at : BEFORE_PILOTS) {
        gaps += line.weighted(at - 1, 1, -2, 2, -1);
        even += line.weighted(at - 1, 0.5, -1.5, 1.5, -0.5);
      }
    }
    return gaps < GAPS_FIT * even;
  }

  /**
   * Whether most lines repeat as a preamble's samples do. A channel's tones are never much more
   * like those a period away than like their neighbours.
   */
  static boolean repeat(List<ToneLine> lines) {
    return 2 * lines.stream().filter(ToneSigns::repeats).count() > lines.size();
  }

  private static boolean repeats(ToneLine line) {
    for (int period : PERIODS) {
      for (int from = 0; from + SPAN + period <= line.size(); from += SPAN) {
        double likeness = likeness(line, from, period);
        if (likeness > REPEATED && likeness > likeness(line, from, 1) + MARGIN) {
          return true;
        }
      }
    }
    return false;
  }

  private static double likeness(ToneLine line, int from, int lag) {
    double[] re = line.re();
    double[] im = line.im();
    double real = 0;
    double imaginary = 0;
    double power = 0;
    for (int n = from; n < from + SPAN; n++) {
      real += re[n + lag] * re[n] + im[n + lag] * im[n];
      imaginary += im[n + lag] * re[n] - re[n + lag] * im[n];
      power +=
          (re[n] * re[n] + im[n] * im[n] + re[n + lag] * re[n + lag] + im[n + lag] * im[n + lag])
              / 2;
    }
    return Math.hypot(real, imaginary) / power;
  }
}
