package io.rfprint.wifi;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The subcarriers that were measured, and on which training field. Frames meet in one score or
 * model only if both agree.
 *
 * @param kind the field and the frame's width in MHz: {@code legacy} for the L-LTF, or as in {@code
 *     ht20}, {@code vht80} and {@code he20}
 * @param subcarriers rising, and numbered from the centre of the frame's own channel
 * @param phases false if only amplitudes are known
 */
public record ToneSet(String kind, List<Integer> subcarriers, boolean phases) {
  /** The 52 tones of the L-LTF, which any I/Q recording gives. */
  public static final ToneSet LEGACY = new ToneSet("legacy", Tones.SUBCARRIERS, true);

  /** 802.11ax's symbols are four times as long as the others'. */
  private static final int HE_FACTOR = 4;

  public ToneSet {
    subcarriers = List.copyOf(subcarriers);
    for (int n = 1; n < subcarriers.size(); n++) {
      if (subcarriers.get(n) <= subcarriers.get(n - 1)) {
        throw new IllegalArgumentException("its subcarriers do not rise");
      }
    }
  }

  /** The subcarriers from {@code inner} to {@code outer} on both sides of the centre. */
  public static ToneSet symmetric(String kind, int inner, int outer) {
    return new ToneSet(
        kind,
        IntStream.rangeClosed(-outer, outer).filter(k -> Math.abs(k) >= inner).boxed().toList(),
        true);
  }

  /** That of a feature's values, among which a subcarrier may occur twice. */
  public static ToneSet ofFeature(String kind, List<Integer> subcarriers) {
    return new ToneSet(kind, subcarriers.stream().distinct().sorted().toList(), true);
  }

  public int size() {
    return subcarriers.size();
  }

  /** How many subcarrier spacings make 20 MHz. */
  public int perTwentyMegahertz() {
    return kind.startsWith("he") ? HE_FACTOR * Ofdm.FFT_SIZE : Ofdm.FFT_SIZE;
  }

  public ToneSet without(Collection<Integer> leftOut) {
    return leftOut.isEmpty()
        ? this
        : new ToneSet(
            kind, subcarriers.stream().filter(k -> !leftOut.contains(k)).toList(), phases);
  }

  public ToneSet amplitudesOnly() {
    return new ToneSet(kind, subcarriers, false);
  }

  /** Whether it has each of the other's subcarriers, on the same grid. */
  public boolean covers(ToneSet other) {
    return perTwentyMegahertz() == other.perTwentyMegahertz()
        && Set.copyOf(subcarriers).containsAll(other.subcarriers);
  }

  /** As in "30 ht20 tones". */
  @Override
  public String toString() {
    return size() + " " + kind + (phases ? " tones" : " amplitudes");
  }
}
