package io.rfprint.capture.array;

import io.rfprint.capture.Scalar;
import io.rfprint.capture.array.NumericArray.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What openwifi's {@code iq_capture.py} and {@code iq_capture_2ant.py} save: 16-bit words in groups
 * of four. A capture's first group is a time in microseconds, lowest word first. Each of the others
 * is I and Q, and then either gain and RSSI or a second antenna's I and Q.
 *
 * @param period the groups in one capture, its time included; the file does not state it
 */
record OpenWifiWords(NumericArray words, long period, boolean twoAntennas) {
  private static final int GROUP = 4;

  /** What fits into one UDP packet. */
  private static final int LONGEST = 8188;

  /** Null if a vector of words does not have that form. */
  static @Nullable OpenWifiWords of(NumericArray words, MappedBytes bytes) {
    long groups = words.length(0) / GROUP;
    if (groups <= SampleLines.FEWEST_SAMPLES || time(bytes, 0) <= 0) {
      return null;
    }
    long compared = Math.min(groups, LONGEST);
    // The gain seldom changes, where a sample nearly always does.
    boolean status = 2 * changes(bytes, 2, compared) < changes(bytes, 0, compared);
    long cut = 0;
    for (long period = SampleLines.FEWEST_SAMPLES + 1; period <= compared; period++) {
      if (timesRise(bytes, period, groups)) {
        // A weak second antenna can pass for a time by chance, where gain and RSSI cannot.
        if (status || words.length(0) % (GROUP * period) == 0) {
          return new OpenWifiWords(words, period, !status);
        }
        cut = cut == 0 && groups > 2 * period ? period : cut;
      }
    }
    return cut == 0 ? null : new OpenWifiWords(words, cut, true);
  }

  boolean isCut() {
    return words.length(0) % (GROUP * period) != 0;
  }

  /** Whole captures by samples, after an axis of antennas if there are two. */
  SampleLines samples() {
    long groupBytes = GROUP * Float.BYTES;
    List<Axis> axes = new ArrayList<>();
    if (twoAntennas) {
      axes.add(new Axis(2, groupBytes / 2));
    }
    axes.add(new Axis(words.length(0) / GROUP / period, period * groupBytes));
    axes.add(new Axis(period - 1, groupBytes));
    return new SampleLines(
        "as openwifi's captures",
        new NumericArray(words.name(), axes, Scalar.FLOAT, groupBytes, Float.BYTES, words.loader()),
        axes.size() - 1,
        twoAntennas ? 0 : -1);
  }

  private static long changes(MappedBytes bytes, int place, long groups) {
    return LongStream.range(2, groups)
        .filter(group -> word(bytes, group, place) != word(bytes, group - 1, place))
        .count();
  }

  private static boolean timesRise(MappedBytes bytes, long period, long groups) {
    for (long group = period; group < groups; group += period) {
      long gap = time(bytes, group) - time(bytes, group - period);
      if (gap <= 0 || gap >= 1L << Integer.SIZE) {
        return false;
      }
    }
    return true;
  }

  /** Negative if its highest word is not zero, which would take nine years. */
  private static long time(MappedBytes bytes, long group) {
    return word(bytes, group, 3) != 0
        ? -1
        : word(bytes, group, 0)
            | word(bytes, group, 1) << Short.SIZE
            | word(bytes, group, 2) << Integer.SIZE;
  }

  private static long word(MappedBytes bytes, long group, int place) {
    return (long) bytes.read(Scalar.FLOAT, (group * GROUP + place) * Float.BYTES) & 0xffff;
  }
}
