package io.rfprint.capture.array;

import io.rfprint.capture.array.ToneGrid.Placement;
import io.rfprint.wifi.Ofdm;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** What one frame's FFT bins show of where its band ends. A side is −1 or 1. */
final class BandEdges {
  private static final int BLOCK = Ofdm.FFT_SIZE;

  /** So many steps on each side of a place show whether the band passes through it. */
  private static final int STEPS = 4;

  // Mean steps below and above which bins are used and unused.
  private static final double SMOOTH = 0.5;
  private static final double BROKEN = 0.7;

  // Amplitudes that differ by these factors are surely, and probably, not of one band.
  private static final double APART = 4;
  private static final double UNLIKE = 2;

  /** What a frame shows of the four subcarriers that 802.11n adds to the legacy ones. */
  enum Edge {
    USED,
    UNUSED,
    UNCLEAR
  }

  private BandEdges() {}

  /** From −1 to 1: positive if the band ends in the middle, so that DC is the first bin. */
  static double lean(ToneLine line) {
    double slope = line.slope();
    int inner = line.size() == BLOCK ? 1 : 2;
    double[] first = sides(line, 0, inner, inner + STEPS, slope);
    double[] middle = sides(line, line.size() / 2, inner, inner + STEPS, slope);
    return Math.max(0, Math.min(middle[0], middle[1]) - mean(first))
        - Math.max(0, Math.min(first[0], first[1]) - mean(middle));
  }

  /** Which of its blocks of 20 MHz hold a signal. */
  static int[] filledBlocks(ToneLine line) {
    double[] levels =
        IntStream.range(0, line.size() / BLOCK)
            .mapToDouble(n -> line.level(n * BLOCK, (n + 1) * BLOCK))
            .toArray();
    double most = Arrays.stream(levels).max().orElseThrow();
    return IntStream.range(0, levels.length)
        .filter(n ->
            UNLIKE * levels[n] > most
                || (APART * levels[n] > most
                    && line.part(n * BLOCK, (n + 1) * BLOCK).usualStep() < BROKEN))
        .toArray();
  }

  /** Whether the three bins on each side of a place are unlike those further off. */
  static boolean endsAt(ToneLine line, int at) {
    return unlike(line.level(at + 1, at + 4), line.level(at + 6, at + 11))
        && unlike(line.level(at - 3, at), line.level(at - 10, at - 5));
  }

  /**
   * Whether the bins beside a place fail to continue each other. In a mere fade they do continue.
   */
  static boolean breaksAt(ToneLine line, int at) {
    return mean(sides(line, at, 1, 1 + STEPS, line.slope())) > BROKEN;
  }

  /** Whether it has a band in each block, as a legacy frame has that is sent in duplicate. */
  static boolean isSplit(ToneLine line) {
    if (line.size() == BLOCK) {
      return false;
    }
    return IntStream.of(0, BLOCK / 2)
        .anyMatch(first ->
            IntStream.iterate(first, at -> at < line.size(), at -> at + BLOCK)
                .allMatch(at -> endsAt(line, at) && breaksAt(line, at)));
  }

  /** {@code band} has 56 tones. */
  static Edge edge(ToneLine line, Placement band) {
    int dc = Objects.requireNonNull(band.dc());
    int last = Ofdm.EDGE;
    if (IntStream.of(-1, 1)
        .allMatch(side -> {
          double inside = amplitude(line, dc, side, last - 1);
          double a = line.amplitude(dc + side * (last + 1));
          double b = line.amplitude(dc + side * (last + 2));
          return APART * Math.min(a, b) < inside || Math.max(a, b) > APART * inside;
        })) {
      return Edge.UNUSED;
    }
    double slope = line.on(band).slope();
    return mean(sides(line, dc, last, last + 2, slope)) < SMOOTH
            && mean(sides(line, dc, last + 2, last + 4, slope)) > SMOOTH
        ? Edge.USED
        : Edge.UNCLEAR;
  }

  /** The amplitude of subcarriers ±27 and ±28, over that of the next four. */
  static double lift(ToneLine line, Placement band) {
    int dc = Objects.requireNonNull(band.dc());
    return (amplitude(line, dc, -1, Ofdm.EDGE + 1) + amplitude(line, dc, 1, Ofdm.EDGE + 1))
        / (amplitude(line, dc, -1, Ofdm.EDGE + 3) + amplitude(line, dc, 1, Ofdm.EDGE + 3));
  }

  /** The mean of subcarrier {@code k} and the next further out. */
  private static double amplitude(ToneLine line, int dc, int side, int k) {
    return (line.amplitude(dc + side * k) + line.amplitude(dc + side * (k + 1))) / 2;
  }

  private static boolean unlike(double level, double beside) {
    return UNLIKE * level < beside || level > APART * beside;
  }

  /** The mean step on each side of a place, between the bins so far from it. */
  private static double[] sides(ToneLine line, int at, int from, int to, double slope) {
    double[] sides = new double[2];
    for (int k = from; k < to; k++) {
      sides[0] += line.step(at - k - 1, slope) / (to - from);
      sides[1] += line.step(at + k, slope) / (to - from);
    }
    return sides;
  }

  private static double mean(double[] sides) {
    return (sides[0] + sides[1]) / 2;
  }
}
