package io.rfprint.capture.array;

import io.rfprint.wifi.ToneSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which subcarriers an axis of some length holds, by IEEE 802.11-2020 and 802.11ax. */
final class ToneGrid {
  static final String LENGTHS =
      "30, 52, 53, 56, 57, 64, 114, 117, 128, 242, 245, 256, 484, 996 or 1992";

  private static final ToneSet HT20 = ToneSet.symmetric("ht20", 1, 28);
  private static final ToneSet HT40 = ToneSet.symmetric("ht40", 2, 58);

  /** Of those that fit a length, the first is the usual one. */
  private static final List<ToneSet> WHOLE =
      List.of(
          ToneSet.LEGACY,
          HT20,
          ToneSet.symmetric("vht20", 1, 28),
          HT40,
          ToneSet.symmetric("vht40", 2, 58),
          ToneSet.symmetric("vht80", 2, 122),
          ToneSet.symmetric("he20", 2, 122),
          ToneSet.symmetric("he40", 3, 244),
          ToneSet.symmetric("vht160", 6, 250).without(List.of(-129, -128, -127, 127, 128, 129)),
          ToneSet.symmetric("he80", 3, 500),
          ToneSet.symmetric("he160", 12, 1012)
              .without(
                  IntStream.rangeClosed(510, 514)
                      .flatMap(k -> IntStream.of(-k, k))
                      .boxed()
                      .toList()));

  /** As 802.11n groups subcarriers, and the Intel 5300 reports them. */
  private static final List<ToneSet> GROUPED =
      List.of(
          HT20.without(
              HT20.subcarriers().stream()
                  .filter(k -> k < 0 ? k % 2 != 0 && k != -1 : k % 2 == 0 && k != 28)
                  .toList()),
          HT40.without(HT40.subcarriers().stream().filter(k -> Math.floorMod(k, 4) != 2).toList()));

  private static final int GROUPED_TONES = 30;
  private static final List<Long> WITH_DC = List.of(53L, 57L, 117L, 245L);
  private static final List<Long> FFT_SIZES = List.of(64L, 128L, 256L);

  /**
   * Where a frame's tones lie along the axis.
   *
   * @param dc the place of subcarrier 0; null if the axis holds the set's tones and nothing else
   */
  record Placement(ToneSet set, @Nullable Integer dc) {
    /** That of the set's tone {@code n}, which may lie beyond either end and wrap round. */
    int place(int n) {
      return dc == null ? n : dc + set.subcarriers().get(n);
    }
  }

  private ToneGrid() {}

  static boolean fits(long length) {
    return isFft(length) || !sets(length).isEmpty();
  }

  /** Whether it holds all bins of an FFT, the unused ones too. */
  static boolean isFft(long length) {
    return FFT_SIZES.contains(length);
  }

  /** Those that an axis can hold lowest first, the usual one first. */
  static List<ToneSet> sets(long length) {
    if (length == GROUPED_TONES) {
      return GROUPED;
    }
    return WHOLE.stream()
        .filter(
            set ->
                length
                    == (WITH_DC.contains(length) ? 1 - 2L * set.subcarriers().get(0) : set.size()))
        .toList();
  }

  /** For a length with {@link #sets}: that of the user's kind, if there is one. */
  static Placement placement(int length, @Nullable String kind) {
    List<ToneSet> sets = sets(length);
    ToneSet set =
        sets.stream().filter(each -> each.kind().equals(kind)).findFirst().orElse(sets.get(0));
    return new Placement(set, set.size() == length ? null : length / 2);
  }
}
