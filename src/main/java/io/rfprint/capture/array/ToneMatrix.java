package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiMatrix;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Setting;
import io.rfprint.capture.ToneKinds;
import io.rfprint.capture.array.ToneAxes.Values;
import io.rfprint.capture.array.ToneGrid.Placement;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.ToneSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An array as channel state information, with its tones along one axis. */
final class ToneMatrix {
  /** Unrelated values have a roughness near 1, and a channel's tones far less. */
  private static final double MOST_ROUGHNESS = 0.5;

  private static final int MOST_CHAINS = 256;
  private static final int FEWEST_TO_SHOW_CONSTANTS = 5;

  // Mean steps between two neighbours that do, and do not, belong together.
  private static final double JOINED = 0.2;
  private static final double BROKEN = 0.8;

  private final Path path;
  private final ToneAxes axes;
  private final ReadOptions options;
  private final List<ToneLine> probe;
  private final @Nullable FftBins bins;

  ToneMatrix(Path path, ToneAxes axes, ReadOptions options) {
    this.path = path;
    this.axes = axes;
    this.options = options;
    probe = axes.probe(axes.array().load(path));
    bins = ToneGrid.isFft(axes.size()) ? new FftBins(axes.size(), probe, options) : null;
  }

  int size() {
    return axes.size();
  }

  boolean showsUnusedBins() {
    return bins != null && bins.shown();
  }

  boolean hasSmoothAmplitudes() {
    return usual(ToneLine::amplitudeRoughness) < MOST_ROUGHNESS;
  }

  boolean holdsPreambles() {
    return axes.values() == Values.COMPLEX && ToneSigns.repeat(probe);
  }

  CsiMatrix recording(NumericArray found, List<LabelColumn> labels, Progress progress) {
    requireReadable(found);
    options.refuse(
        path,
        "channel state information",
        Setting.RATE,
        Setting.BANDWIDTH,
        Setting.OFFSET,
        Setting.SWAP_IQ);
    CsiMatrix recording =
        new ToneReports(
                path,
                axes,
                bins,
                options.kind(),
                constantsOfOneOrder(),
                LabelColumn.choose(path, labels, found, axes.frameCount(), progress))
            .open(options, progress);
    notes().forEach(note -> progress.note(path + ": " + note));
    return recording;
  }

  private @Nullable Placement place(ToneLine line) {
    return bins == null ? ToneGrid.placement(axes.size(), options.kind()) : bins.place(line);
  }

  /** The median of a measure of the probed frames' tones. */
  private double usual(ToDoubleFunction<ToneLine> measure) {
    return ToneLine.median(
        probe.stream()
            .mapToDouble(line -> {
              Placement placement = place(line);
              return measure.applyAsDouble(
                  placement == null ? line.part(6, Ofdm.FFT_SIZE - 5) : line.on(placement));
            }));
  }

  double roughness() {
    return usual(
        axes.values() == Values.AMPLITUDES ? ToneLine::amplitudeRoughness : ToneLine::roughness);
  }

  /** By more than noise would make it. */
  boolean stepsLessThan(ToneMatrix other) {
    return usual(ToneLine::usualStep) < 0.8 * other.usual(ToneLine::usualStep);
  }

  boolean looksLikeChannel() {
    return roughness() < MOST_ROUGHNESS;
  }

  private double usualStep(int place, int gap) {
    return ToneLine.median(
        probe.stream().mapToDouble(line -> line.step(place, gap * line.slope())));
  }

  private void requireReadable(NumericArray found) {
    String fault = null;
    boolean guessed = bins == null && options.kind() == null && options.corrects();
    if (holdsPreambles()) {
      fault =
          "repeats as the I/Q samples of a preamble do, so it holds no tones. Clips that are too"
              + " short to be read without --layout can be saved as a frame set (docs/python.md).";
    } else if (guessed
        && ToneGrid.joinedSizes(axes.size()).anyMatch(size -> 2 * size == axes.size())
        && ToneSigns.breakAtCentre(probe)) {
      fault =
          "has tones that break in the middle, as two antennas side by side do. If they are that,"
              + " save them with np.save(FILE, a.reshape(len(a), 2, -1)) if the tones come last."
              + " If it is one antenna, say --kind he40 or --kind vht160.";
    } else if (guessed && axes.size() == ToneSet.LEGACY.size() && ToneSigns.skipPilots(probe)) {
      fault =
          "has 52 tones that jump where 802.11n and ac have their pilots. Say --kind ht20 or --kind"
              + " vht20 if they are the data tones of ±28, or --kind legacy if they are ±1 to ±26.";
    } else if (axes.array().axes().size() > ToneAxes.MOST_AXES
        || axes.antennas().length() * axes.streams().length() > MOST_CHAINS) {
      fault =
          "has more than frames, antennas and streams beside its tones. Save each device's frames"
              + " along one axis, as in np.save(FILE, a.reshape(-1, "
              + axes.size()
              + ")) if the tones come last.";
    } else if (bins != null
        && !probe.isEmpty()
        && probe.stream().allMatch(line -> place(line) == null)) {
      fault =
          "has several bands side by side in each frame, as a legacy frame has that is sent in"
              + " duplicate, or an ESP32's report of two training fields. Save the 64 bins of one,"
              + " as in np.save(FILE, a[..., :64]).";
    } else if (!ToneGrid.isAskedFor(options) && bins != null && !bins.shown()) {
      fault =
          "has "
              + axes.size()
              + " bins that do not show where DC is. If it is channel state information, say"
              + " --layout csi if DC is the first bin, or --layout csi-centred if it is in the"
              + " middle.";
    } else if (!ToneGrid.isAskedFor(options)
        && bins == null
        && axes.size() != ToneSet.LEGACY.size()
        && Math.max(usualStep(0, 1), usualStep(axes.size() - 2, 1)) > BROKEN
        && usual(ToneLine::usualStep) < JOINED) {
      fault =
          "has a first or last column that does not continue the others, as a time or a label would"
              + " not. Save the tones alone, or say --layout csi if all "
              + axes.size()
              + " are tones.";
    }
    if (fault != null) {
      throw new BadInputException(path, "its array " + found + " " + fault);
    }
  }

  /**
   * An ESP32's first word falls on a tone only while DC is the first bin. Where the order changes,
   * that tone is constant in only a part of the file.
   */
  private Set<Integer> constantsOfOneOrder() {
    Map<Placement, List<ToneLine>> groups = new HashMap<>();
    for (ToneLine line : probe) {
      Placement placement = place(line);
      if (placement != null) {
        groups.computeIfAbsent(placement, _ -> new ArrayList<>()).add(line);
      }
    }
    Set<Integer> constants = new TreeSet<>();
    if (groups.keySet().stream().map(Placement::dc).distinct().count() > 1) {
      groups.forEach((placement, lines) ->
          IntStream.range(0, placement.set().size())
              .filter(n -> {
                long dead =
                    lines.stream().filter(line -> line.amplitude(placement.place(n)) == 0).count();
                return dead >= FEWEST_TO_SHOW_CONSTANTS && 2 * dead > lines.size();
              })
              .forEach(n -> constants.add(placement.set().subcarriers().get(n))));
    }
    return constants;
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (roughness() >= MOST_ROUGHNESS) {
      notes.add(
          "warning: its values do not run smoothly, as a channel's tones do, so they may be"
              + " something else.");
    }
    if (axes.values() == Values.POLAR) {
      notes.add("its axis of two is read as amplitude and phase.");
    }
    if (axes.values() == Values.AMPLITUDES) {
      notes.add("its values are read as linear amplitudes, not as decibels or powers.");
    }
    if (axes.streams().length() > 1) {
      notes.add(
          axes.antennas().length() == axes.streams().length()
              ? "of its two axes of "
                  + axes.streams().length()
                  + ", the earlier is read as antennas and the later as streams."
              : "its axis of "
                  + axes.antennas().length()
                  + " is read as antennas, and that of "
                  + axes.streams().length()
                  + " as streams.");
    }
    Set<ToneSet> sets =
        probe.stream()
            .map(this::place)
            .filter(Objects::nonNull)
            .map(Placement::set)
            .collect(Collectors.toSet());
    for (ToneSet set : sets) {
      // A VHT frame of 20 or 40 MHz has the same subcarriers as an HT frame.
      ToneGrid.sets(set.size()).stream()
          .filter(other ->
              options.kind() == null
                  && !other.kind().equals(set.kind())
                  && !other.kind().matches("vht[24]0")
                  && (bins == null || !set.equals(ToneSet.LEGACY)))
          .forEach(other ->
              notes.add(
                  "it is read as "
                      + set
                      + "; if they are "
                      + other.kind()
                      + (other.size() < ToneKinds.all(other.kind()).size()
                              && !ToneKinds.GROUPED.contains(other)
                          ? " data"
                          : "")
                      + " tones, say --kind "
                      + other.kind()
                      + "."));
    }
    if (bins != null && bins.contradictsLayout()) {
      notes.add(
          "warning: its unused bins are not where --layout " + options.layout() + " puts them.");
    }
    if (bins == null
        && axes.size() % 2 == 0
        && usualStep(axes.size() / 2 - 1, 2) > 2 * JOINED + usualStep(axes.size() - 1, 2)) {
      notes.add(
          "warning: its tones are read lowest first, but they jump in the middle, and the last"
              + " continues into the first. If they are in an FFT's order, apply np.fft.fftshift to"
              + " that axis.");
    }
    return notes;
  }
}
