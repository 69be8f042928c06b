package io.rfprint.capture.array;

import io.rfprint.BadInputException;
import io.rfprint.capture.FrameSetAdvice;
import io.rfprint.capture.ReadOptions;
import io.rfprint.capture.array.ToneAxes.Values;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of an array of tones are, as their ranges show.
 *
 * @param array complex, unless it holds amplitudes alone
 * @param doubt why it must be refused if it does hold tones; null if nothing is in doubt
 */
record RealValues(NumericArray array, Values values, @Nullable String doubt) {
  private static final int PROBED = 1 << 14;

  /** Wrapped phases come at least this near to both ends of their range, in radians. */
  private static final double NEAR = 0.15;

  private static final double ROUNDING = 0.01;

  static RealValues of(Path path, NumericArray array, ReadOptions options) {
    if (array.complex()) {
      return new RealValues(array, Values.COMPLEX, null);
    }
    MappedBytes bytes = array.load(path);
    int pair = array.shape().lastIndexOf(2L);
    if (pair >= 0 && array.axes().size() > 1) {
      return ofPairs(bytes, array, pair, options);
    }
    if (range(bytes, array).getMin() >= array.zero()) {
      return new RealValues(array, Values.AMPLITUDES, null);
    }
    if (array.axes().size() == 1
        && ToneGrid.fits(array.length(0) / 2)
        && array.length(0) % 2 == 0) {
      return new RealValues(array.paired(0), Values.COMPLEX, null);
    }
    return new RealValues(
        array,
        Values.AMPLITUDES,
        "has negative values, so they are not amplitudes. If they are decibels, convert them with"
            + " np.save(FILE, 10 ** (a / 20)); if I and Q in turn, with np.save(FILE, a[..., 0::2]"
            + " + 1j * a[..., 1::2]). Phases alone are not read. "
            + FrameSetAdvice.OTHER_LAYOUT);
  }

  void requireCertain(Path path, NumericArray shown) {
    if (doubt != null) {
      throw new BadInputException(path, "its array " + shown + " " + doubt);
    }
  }

  private static RealValues ofPairs(
      MappedBytes bytes, NumericArray array, int axis, ReadOptions options) {
    DoubleSummaryStatistics first = range(bytes, array.slice(axis, 0));
    DoubleSummaryStatistics second = range(bytes, array.slice(axis, 1));
    NumericArray paired = array.paired(axis);
    if (first.getMin() >= 0 && isPhase(second)) {
      return new RealValues(paired, Values.POLAR, null);
    }
    if (second.getMin() >= 0 && isPhase(first)) {
      long between = paired.imaginaryAt();
      return new RealValues(
          new NumericArray(
              array.name(),
              paired.axes(),
              array.type(),
              array.realAt() + between,
              -between,
              array.loader()),
          Values.POLAR,
          null);
    }
    String conversions =
        " With a and b for its two halves, save a + 1j * b if they are I and Q, or a * np.exp(1j *"
            + " b) if they are amplitude and phase.";
    boolean said = ToneGrid.isAskedFor(options);
    if (first.getMin() >= 0 && second.getMin() >= 0) {
      return new RealValues(
          array,
          Values.AMPLITUDES,
          said || options.channel() != null
              ? null
              : "has an axis of two, but no negative value as I and Q have. If they are two"
                  + " antennas' amplitudes, choose one with --channel 0 or 1."
                  + conversions);
    }
    boolean plain =
        first.getMin() < 0 && second.getMin() < 0 && !isPhase(first) && !isPhase(second);
    return new RealValues(
        paired,
        Values.COMPLEX,
        plain
            ? null
            : "has an axis of two that may not be I and Q, to judge by the range of its values."
                + conversions);
  }

  /** Whether they fill the range from −π to π, or from 0 to 2π. */
  private static boolean isPhase(DoubleSummaryStatistics range) {
    double low = range.getMin() < -ROUNDING ? -Math.PI : 0;
    double below = range.getMin() - low;
    double above = low + 2 * Math.PI - range.getMax();
    return Math.min(below, above) > -ROUNDING && Math.max(below, above) < NEAR;
  }

  /** Of values from all over a real array. A fixed stride could meet only some of its tones. */
  private static DoubleSummaryStatistics range(MappedBytes bytes, NumericArray array) {
    long count = NumericArray.count(array.axes());
    return (count <= PROBED
            ? LongStream.range(0, count)
            : new SplittableRandom(0).longs(PROBED, 0, count))
        .mapToDouble(n -> bytes.read(array.type(), array.position(n)))
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }
}
