package io.rfprint.capture.array;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A complex array with its samples along one axis, and what messages call that.
 *
 * @param across the axis that may be antennas, or -1
 */
record SampleLines(String name, NumericArray array, int along, int across) {
  /** With fewer, a clip cannot hold the long symbols and enough of the short ones. */
  static final int FEWEST_SAMPLES = 272;

  static final int MOST_ANTENNAS = 8;

  /** With the shortest other axis for antennas, if it is short enough. */
  SampleLines(String name, NumericArray array, int along) {
    this(
        name,
        array,
        along,
        IntStream.range(0, array.axes().size())
            .filter(axis -> axis != along && array.length(axis) <= MOST_ANTENNAS)
            .boxed()
            .min(Comparator.comparingLong(array::length))
            .orElse(-1));
  }

  long count() {
    return NumericArray.count(array.axes()) / array.length(along);
  }

  long antennas() {
    return across < 0 ? 1 : array.length(across);
  }

  /** The last one stands in for an antenna that is not there, which is refused later. */
  SampleLines on(long antenna) {
    return across < 0
        ? this
        : new SampleLines(
            name,
            array.slice(across, Math.min(antenna, antennas() - 1)),
            across < along ? along - 1 : along,
            -1);
  }
}
