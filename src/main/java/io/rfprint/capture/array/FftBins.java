package io.rfprint.capture.array;

import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.BandEdges.Edge;
import io.rfprint.capture.array.ToneGrid.Placement;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a frame's tones among all bins of an FFT. Used bins continue each other; unused ones hold
 * zeros, noise or a chip's constants, and so show where the band ends. A frame that does not show
 * it clearly is taken to be like the rest of its file.
 */
final class FftBins {
  private static final int BLOCK = Ofdm.FFT_SIZE;
  private static final Map<Integer, Integer> TONES_BY_SIZE = Map.of(64, 56, 128, 114, 256, 242);

  // How much rougher one place must be than another, for one frame and on average.
  private static final double CLEAR_LEAN = 0.4;
  private static final double MEAN_LEAN = 0.2;

  /** Where 802.11n's four added subcarriers are used, they are this much above the bins beyond. */
  private static final double LIFT = 1.5;

  private final int size;
  private final @Nullable Layout layout;
  private final ToneSet widest;
  private final ToneSet ht20;
  private final ToneSet ht40;
  private final boolean shown;
  private final boolean mostlyCentred;
  private final boolean bothOrders;
  private final boolean orderShown;
  private final boolean mostlyHt;

  /** {@code probe} has frames from all over the file. */
  FftBins(int size, List<ToneLine> probe, ReadOptions options) {
    this.size = size;
    layout = ToneGrid.isAskedFor(options) ? options.layout() : null;
    widest = set(size, options);
    ht20 = set(BLOCK, options);
    ht40 = set(2 * BLOCK, options);
    List<ToneLine> whole =
        probe.stream().filter(line -> narrow(line) == null && !BandEdges.isSplit(line)).toList();
    double[] leans = whole.stream().mapToDouble(BandEdges::lean).toArray();
    long first = Arrays.stream(leans).filter(lean -> lean >= CLEAR_LEAN).count();
    long middle = Arrays.stream(leans).filter(lean -> lean <= -CLEAR_LEAN).count();
    double mean = Arrays.stream(leans).average().orElse(0);
    boolean leaning = Math.abs(mean) >= MEAN_LEAN || 2 * (first + middle) > leans.length;
    // In much noise nothing continues, but unused bins are still the weaker.
    double ends = ToneLine.median(whole.stream().mapToDouble(line -> line.level(-5, 6)));
    double centre =
        ToneLine.median(whole.stream().mapToDouble(line -> line.level(size / 2 - 5, size / 2 + 6)));
    boolean weaker =
        size == BLOCK
            && 2 * Math.min(ends, centre) < Math.max(ends, centre)
            && 2
                    * whole.stream()
                        .filter(line -> BandEdges.breaksAt(line, ends < centre ? 0 : size / 2))
                        .count()
                > whole.size();
    shown = leaning || weaker || 2 * whole.size() < probe.size();
    mostlyCentred = leaning ? mean < 0 : ends < centre;
    orderShown = leaning || weaker;
    bothOrders = first > 0 && middle > 0;
    int lead = 0;
    int lifted = 0;
    for (ToneLine line : probe) {
      Placement band = band(line);
      if (band != null && band.set().equals(ht20)) {
        Edge edge = BandEdges.edge(line, band);
        lead += edge == Edge.USED ? 1 : edge == Edge.UNUSED ? -1 : 0;
        lifted += edge != Edge.UNUSED && BandEdges.lift(line, band) > LIFT ? 1 : 0;
      }
    }
    mostlyHt =
        lead > probe.size() / 10
            || 2 * lifted > probe.size()
            || (lead >= 0 && ht20.kind().equals(options.kind()));
  }

  /** Whether the bins show where DC is. */
  boolean shown() {
    return shown;
  }

  /** Whether they show it elsewhere than the user says. */
  boolean contradictsLayout() {
    return layout != null
        && orderShown
        && (bothOrders || mostlyCentred != (layout == Layout.CSI_CENTRED));
  }

  /** Null for a frame with several bands side by side. */
  @Nullable Placement place(ToneLine line) {
    Placement band = band(line);
    if (band == null || !band.set().equals(ht20)) {
      return band;
    }
    Edge edge = BandEdges.edge(line, band);
    return edge == Edge.USED || (edge == Edge.UNCLEAR && mostlyHt)
        ? band
        : new Placement(ToneSet.LEGACY, band.dc());
  }

  private static ToneSet set(int size, ReadOptions options) {
    return ToneGrid.placement(TONES_BY_SIZE.getOrDefault(size, 0), options.kind()).set();
  }

  /** With 56 tones for any 20 MHz frame. */
  private @Nullable Placement band(ToneLine line) {
    Placement narrow = narrow(line);
    if (narrow != null || BandEdges.isSplit(line)) {
      return narrow;
    }
    boolean centred = layout == Layout.CSI_CENTRED;
    if (layout == null) {
      double lean = BandEdges.lean(line);
      centred =
          (Math.abs(lean) >= CLEAR_LEAN || (bothOrders && lean != 0)) ? lean < 0 : mostlyCentred;
    }
    return new Placement(widest, centred ? size / 2 : 0);
  }

  /** A frame that fills only a half or a quarter. In either order, its DC is amid that part. */
  private @Nullable Placement narrow(ToneLine line) {
    int[] filled =
        size == BLOCK || widest.perTwentyMegahertz() != BLOCK
            ? new int[0]
            : BandEdges.filledBlocks(line);
    boolean half =
        size > 2 * BLOCK && filled.length == 2 && filled[0] % 2 == 0 && filled[1] == filled[0] + 1;
    if (filled.length != 1 && !half) {
      return null;
    }
    int from = filled[0] * BLOCK;
    ToneLine part = line.part(from, from + filled.length * BLOCK);
    return BandEdges.lean(part) <= -MEAN_LEAN || BandEdges.endsAt(part, 0)
        ? new Placement(half ? ht40 : ht20, from + part.size() / 2)
        : null;
  }
}
