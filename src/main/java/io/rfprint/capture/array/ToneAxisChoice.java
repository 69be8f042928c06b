package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.Progress;
import io.rfprint.capture.CsiMatrix;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.ToneAxes.Values;
import io.rfprint.wifi.Ofdm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the axis of an array that holds its tones. A channel that changes slowly is smooth along
 * its frames too, so where two axes could be the tones, the user must say.
 */
final class ToneAxisChoice {
  /** One way to read the array; {@code shown} is false if it rests on a length alone. */
  private record Way(int axis, ToneMatrix matrix, boolean shown) {}

  private ToneAxisChoice() {}

  /**
   * Null if no axis fits, or, unless the user says so, if the values do not look like a channel.
   */
  static @Nullable CsiMatrix open(
      Path path,
      NumericArray found,
      List<LabelColumn> labels,
      ReadOptions options,
      Progress progress) {
    RealValues real = RealValues.of(path, found, options);
    boolean said = ToneGrid.isAskedFor(options);
    List<Way> smooth = preferring(ways(path, real, options), way -> way.matrix.looksLikeChannel());
    if (smooth.isEmpty()
        || (!said
            && (!smooth.get(0).matrix.looksLikeChannel()
                || smooth.stream().anyMatch(way -> way.matrix.holdsPreambles())))) {
      return null;
    }
    // Unused bins are the surest sign, and an axis of 64 without them is more likely frames.
    List<Way> ways = preferring(smooth, way -> way.matrix.showsUnusedBins());
    if (!options.corrects()) {
      // The first releases knew neither data tones alone nor antennas side by side.
      ways = preferring(ways, way -> ToneGrid.hasPilots(real.array().length(way.axis)));
    }
    List<Way> unshown = ways.stream().filter(way -> !way.shown).toList();
    ways = preferring(ways, Way::shown);
    ways = preferring(ways, way -> !ToneGrid.isFft(way.matrix.size()));
    ways = preferring(ways, way -> way.matrix.hasSmoothAmplitudes());
    Way way = ways.getLast();
    if (!said
        && way.matrix.size() > Ofdm.FFT_SIZE
        && ToneGrid.isFft(way.matrix.size())
        && !way.matrix.showsUnusedBins()
        && found.shape().contains(2L)) {
      // Short clips of oversampled I and Q are smooth too.
      return null;
    }
    real.requireCertain(path, found);
    if (ways.size() > 1) {
      throw new BadInputException(
          path,
          "two axes of its array "
              + found
              + " could each be the tones. "
              + flags(ways, real.array(), said)
              + FrameSetAdvice.OTHER_LAYOUT);
    }
    long length = real.array().length(way.axis);
    if (length > way.matrix.size()) {
      String joined =
          "%d antennas of %d tones".formatted(length / way.matrix.size(), way.matrix.size());
      if (!way.shown && options.layout() == null) {
        throw new BadInputException(
            path,
            "its array "
                + found
                + " may hold "
                + joined
                + " side by side, but shows no break between them. If it does, say --layout csi. "
                + FrameSetAdvice.OTHER_LAYOUT);
      }
      progress.note(path + ": its axis of " + length + " is read as " + joined + ".");
    } else if (!unshown.isEmpty() && !said) {
      progress.note(
          path
              + ": its axis of "
              + length
              + " is read as the tones, although another could be antennas side by side. "
              + flags(List.of(way), real.array(), false).strip());
    }
    return way.matrix.recording(found, labels, progress);
  }

  /** For a complex matrix that is known to have a frame in each row. */
  static CsiMatrix openRows(Path path, NumericArray array, ReadOptions options, Progress progress) {
    return new ToneMatrix(path, ToneAxes.along(array, Values.COMPLEX, 1, null), options)
        .recording(array, List.of(), progress);
  }

  private static List<Way> ways(Path path, RealValues real, ReadOptions options) {
    NumericArray array = real.array();
    int last = array.axes().size() - 1;
    int frames =
        last == 0
            ? -1
            : options.layout() == Layout.ROWS ? 0 : options.layout() == Layout.COLUMNS ? last : -1;
    List<Way> ways = new ArrayList<>();
    for (int axis = 0; axis <= last; axis++) {
      ToneAxes whole = ToneAxes.along(array, real.values(), axis, options.layout());
      if (axis != frames && ToneGrid.fits(array.length(axis))) {
        ways.add(new Way(axis, new ToneMatrix(path, whole, options), true));
      } else if (axis != frames && ToneGrid.antennas(array.length(axis)) > 1) {
        ToneMatrix blocks =
            new ToneMatrix(path, ToneAxes.joined(array, real.values(), axis, false), options);
        ToneMatrix inTurn =
            new ToneMatrix(path, ToneAxes.joined(array, real.values(), axis, true), options);
        // Frames that are further apart can be smoother for their range, but never step less.
        ways.add(
            2 * inTurn.roughness() < blocks.roughness() && inTurn.stepsLessThan(blocks)
                ? new Way(axis, inTurn, true)
                : new Way(
                    axis,
                    blocks,
                    ToneSigns.breakEvery(whole.probe(array.load(path)), blocks.size())));
      }
    }
    return ways;
  }

  /** The flags that each rule one of those ways out, in a sentence with a space after it. */
  private static String flags(List<Way> ways, NumericArray array, boolean said) {
    List<String> flags = new ArrayList<>();
    if (ways.stream().anyMatch(way -> way.axis == 0)) {
      flags.add("--layout rows if its first axis counts the frames");
    }
    if (ways.stream().anyMatch(way -> way.axis == array.axes().size() - 1)) {
      flags.add("--layout columns if its last axis counts the frames");
    }
    return flags.isEmpty() || ways.size() > 2 || (said && !ways.get(0).matrix.looksLikeChannel())
        ? ""
        : "Say " + String.join(", or ", flags) + ". ";
  }

  private static List<Way> preferring(List<Way> all, Predicate<Way> better) {
    List<Way> kept = all.stream().filter(better).toList();
    return kept.isEmpty() ? all : kept;
  }
}
