package io.rfprint.capture.array;

import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.NumericArray.Axis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The ways in which an array could hold I/Q samples: where I and Q are, and which axis is time. */
final class SampleWays {
  private static final String IN_ROWS = "with a frame in each row";
  private static final String IN_COLUMNS = "with a frame in each column";
  private static final String IN_HALVES = ", all of I and then all of Q";
  private static final String PACKED = ", with I and Q in the halves of each integer";

  private SampleWays() {}

  /** The likeliest first. Each has lines that are long enough for a preamble. */
  static List<SampleLines> of(NumericArray array, @Nullable Layout layout) {
    if (array.complex()) {
      return lines(array, layout, "", -1);
    }
    List<SampleLines> ways = new ArrayList<>();
    Optional.ofNullable(array.unpacked())
        .ifPresent(view -> ways.addAll(lines(view, layout, PACKED, -1)));
    for (int axis = array.axes().size() - 1; axis >= 0; axis--) {
      if (array.length(axis) == 2) {
        ways.addAll(lines(array.paired(axis), layout, "", -1));
      }
    }
    for (int axis = array.axes().size() - 1; axis >= 0; axis--) {
      if (array.length(axis) % 2 == 0 && array.length(axis) >= 2 * SampleLines.FEWEST_SAMPLES) {
        ways.addAll(lines(array.paired(axis), layout, "", axis));
        ways.addAll(lines(array.halved(axis), layout, IN_HALVES, axis));
      }
    }
    return ways;
  }

  /** Many real lines as one stream of I and Q in turn; null if the array cannot be that. */
  static @Nullable SampleLines stream(NumericArray array) {
    if (array.complex() || array.axes().size() != 2) {
      return null;
    }
    Axis fastest = Collections.min(array.axes(), Comparator.comparingLong(Axis::stride));
    long count = NumericArray.count(array.axes());
    boolean antennas =
        count / fastest.length() <= SampleLines.MOST_ANTENNAS && fastest.length() % 2 == 0;
    return antennas
            || fastest.length() == 2
            || count % 2 != 0
            || count < 2 * SampleLines.FEWEST_SAMPLES
        ? null
        : new SampleLines(
            "as one vector",
            array.withAxes(List.of(new Axis(count, fastest.stride()))).paired(0),
            0);
  }

  /** The flag that asks for a way; empty if there is none. */
  static String flag(SampleLines way) {
    return way.name().startsWith(IN_ROWS)
        ? "--layout rows"
        : way.name().startsWith(IN_COLUMNS) ? "--layout columns" : "";
  }

  /** Whether it finds I and Q in a place that a note should name. */
  static boolean isUnusual(SampleLines way) {
    return way.name().endsWith(IN_HALVES) || way.name().endsWith(PACKED);
  }

  /** Along any axis, or {@code only} along that one. */
  private static List<SampleLines> lines(
      NumericArray view, @Nullable Layout layout, String parts, int only) {
    int last = view.axes().size() - 1;
    List<SampleLines> ways = new ArrayList<>();
    if (last == 0) {
      ways.add(new SampleLines("as one vector" + parts, view, 0));
    }
    if (last > 0 && layout != Layout.COLUMNS) {
      ways.add(new SampleLines(IN_ROWS + parts, view, last));
    }
    if (last > 0 && layout != Layout.ROWS) {
      ways.add(new SampleLines(IN_COLUMNS + parts, view, 0));
    }
    for (int axis = 1; axis < last && layout == null; axis++) {
      ways.add(new SampleLines("along its axis of " + view.length(axis) + parts, view, axis));
    }
    ways.removeIf(way ->
        (only >= 0 && way.along() != only)
            || view.length(way.along()) < SampleLines.FEWEST_SAMPLES);
    return ways;
  }
}
