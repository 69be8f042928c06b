package io.rfprint.capture.array;

import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ToneKinds;
import io.rfprint.wifi.ToneSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which subcarriers an axis of some length holds, by IEEE 802.11-2020 and 802.11ax. */
final class ToneGrid {
  static final String LENGTHS =
      "30, 48, 52, 53, 56, 57, 64, 108, 114, 117, 128, 234, 242, 245, 256, 468, 484, 980, 996, 1960"
          + " or 1992";

  /** Of those that fit a length, the first is the usual one. */
  private static final List<ToneSet> SETS =
      Stream.of(
              ToneKinds.ALL.stream().map(ToneKinds.Kind::all),
              ToneKinds.ALL.stream().map(ToneKinds.Kind::data),
              ToneKinds.GROUPED.stream())
          .flatMap(sets -> sets)
          .toList();

  /** The tones of each antenna that one axis may hold side by side, the likeliest first. */
  private static final List<Integer> JOINED_TONES = List.of(30, 52, 56, 114, 242, 64, 108, 234, 48);

  private static final List<Integer> JOINED_ANTENNAS = List.of(2, 3, 4, 6, 9);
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

  /** Whether the user says that a file holds tones. */
  static boolean isAskedFor(ReadOptions options) {
    return options.layout() == ReadOptions.Layout.CSI
        || options.layout() == ReadOptions.Layout.CSI_CENTRED;
  }

  /** How many antennas an axis of that length could hold side by side; 1 if it could not. */
  static int antennas(long length) {
    return fits(length) ? 1 : joinedSizes(length).findFirst().map(n -> (int) length / n).orElse(1);
  }

  /** The tones of each, if an axis of that length held several antennas. */
  static Stream<Integer> joinedSizes(long length) {
    return JOINED_TONES.stream()
        .filter(tones -> JOINED_ANTENNAS.stream().anyMatch(n -> (long) n * tones == length));
  }

  /** Whether it fits, and not only as the data tones of some kind. */
  static boolean hasPilots(long length) {
    return isFft(length)
        || sets(length).stream()
            .anyMatch(set -> ToneKinds.ALL.stream().noneMatch(kind -> kind.data().equals(set)));
  }

  static boolean fits(long length) {
    return isFft(length) || !sets(length).isEmpty();
  }

  /** Whether it holds all bins of an FFT, the unused ones too. */
  static boolean isFft(long length) {
    return FFT_SIZES.contains(length);
  }

  /** Those that an axis can hold lowest first, the usual one first. */
  static List<ToneSet> sets(long length) {
    return WITH_DC.contains(length)
        ? ToneKinds.ALL.stream()
            .map(ToneKinds.Kind::all)
            .filter(set -> length == 1 - 2L * set.subcarriers().get(0))
            .toList()
        : SETS.stream().filter(set -> set.size() == length).toList();
  }

  /** For a length with {@link #sets}: that of the user's kind, if there is one. */
  static Placement placement(int length, @Nullable String kind) {
    List<ToneSet> sets = sets(length);
    ToneSet set =
        sets.stream().filter(each -> each.kind().equals(kind)).findFirst().orElse(sets.get(0));
    return new Placement(set, set.size() == length ? null : length / 2);
  }
}
