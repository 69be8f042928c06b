package io.rfprint.capture.csi;

import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which bins of a report its frame fills. Nexmon gives every bin of the channel that it listens on,
 * and does not say what kind of frame it heard.
 *
 * @param primary the frame's primary 20 MHz, counted from the capture's lowest
 */
record Occupancy(Kind kind, int primary) {
  /** At 20 and 40 MHz, 802.11ac has the tones of 802.11n, and so passes for it. */
  enum Kind {
    LEGACY(1, 1, 26),
    HT20(1, 1, 28),
    HT40(2, 2, 58),
    VHT80(4, 2, 122);

    private final int subchannels;
    private final int inner;
    private final int outer;

    Kind(int subchannels, int inner, int outer) {
      this.subchannels = subchannels;
      this.inner = inner;
      this.outer = outer;
    }
  }

  private static final Map<Kind, ToneSet> SETS =
      Stream.of(Kind.values()).collect(Collectors.toUnmodifiableMap(kind -> kind, Occupancy::set));

  /** The bins of a subchannel in which the kinds differ, as far as they can be predicted. */
  private static final int[] TELLING = {-30, -29, -28, -27, 0, 27, 28, 29, 30};

  private static final int[] GUARDS = {-30, -29, 29, 30};

  /** The log of the odds at which a bin clearly holds a tone. */
  private static final double CLEAR = 2;

  /** What another kind needs over legacy, whose tones are measured in any frame. */
  private static final double DOUBT = 0.5;

  /** Above this share of the primary's power, a subchannel counts as filled in any case. */
  private static final double COMPARABLE = 0.25;

  /** The primary is given up only if it is this much weaker than another. */
  private static final double FAINT = 0.03;

  /** 802.11ac sends the subcarriers from here up with the opposite sign (802.11-2016, 21.3.7.5). */
  private static final int VHT80_TURN = -64;

  /**
   * The likeliest kind. A legacy frame that is duplicated across a wide channel leaves the bins
   * between its copies empty, and so counts as legacy.
   *
   * @param re the bins, lowest first
   * @param named the primary that the receiver was set to; null if unknown
   */
  static Occupancy of(double[] re, double[] im, @Nullable Integer named) {
    List<Subchannel> parts =
        IntStream.range(0, re.length / Ofdm.FFT_SIZE)
            .mapToObj(index -> new Subchannel(re, im, index))
            .toList();
    Subchannel strongest =
        parts.stream().max(Comparator.comparingDouble(Subchannel::power)).orElseThrow();
    int primary =
        named != null && filled(parts.get(named), FAINT * strongest.power())
            ? named
            : parts.indexOf(strongest);
    Occupancy best = new Occupancy(Kind.LEGACY, primary);
    double most = DOUBT;
    for (Kind kind : List.of(Kind.HT20, Kind.HT40, Kind.VHT80)) {
      Occupancy candidate = new Occupancy(kind, primary);
      if (kind.subchannels <= parts.size()) {
        double evidence = candidate.evidence(parts);
        if (evidence > most) {
          best = candidate;
          most = evidence;
        }
      }
    }
    return best;
  }

  /**
   * The frame's tones, numbered from the centre of its own channel.
   *
   * @param spoilt bins that hold no measurement, counted from the capture's centre
   */
  MeasuredTones tones(double[] re, double[] im, List<Integer> spoilt) {
    int centre = centre();
    ToneSet set = Objects.requireNonNull(SETS.get(kind));
    List<Integer> lost =
        spoilt.stream()
            .map(bin -> bin + re.length / 2 - centre)
            .filter(k -> Math.abs(k) >= kind.inner && Math.abs(k) <= kind.outer)
            .toList();
    return MeasuredTones.of(
        set.without(lost), k -> sign(k) * re[centre + k], k -> sign(k) * im[centre + k]);
  }

  /** The log of the odds against a legacy frame. */
  private double evidence(List<Subchannel> parts) {
    Subchannel own = parts.get(primary);
    // Where the values run on through the guard band, no edge shows the kind.
    if (kind == Kind.HT20 && IntStream.of(GUARDS).allMatch(k -> own.evidence(k) > CLEAR)) {
      return 0;
    }
    double sum = 0;
    for (int index = lowest(); index < lowest() + kind.subchannels; index++) {
      Subchannel part = parts.get(index);
      if (!filled(part, COMPARABLE * own.power())) {
        return 0;
      }
      for (int k : TELLING) {
        int fromCentre = Math.abs(index * Ofdm.FFT_SIZE + Ofdm.FFT_SIZE / 2 + k - centre());
        if (fromCentre >= kind.inner && fromCentre <= kind.outer) {
          sum += part.evidence(k);
        }
      }
    }
    return sum;
  }

  private int lowest() {
    return primary - primary % kind.subchannels;
  }

  private int centre() {
    return lowest() * Ofdm.FFT_SIZE + kind.subchannels * Ofdm.FFT_SIZE / 2;
  }

  private int sign(int subcarrier) {
    return kind == Kind.VHT80 && subcarrier < VHT80_TURN ? -1 : 1;
  }

  private static boolean filled(Subchannel part, double enoughPower) {
    return part.coherent() || part.power() >= enoughPower;
  }

  private static ToneSet set(Kind kind) {
    return ToneSet.symmetric(kind.name().toLowerCase(Locale.ROOT), kind.inner, kind.outer);
  }
}
