package io.rfprint.capture.array;

import io.rfprint.capture.ReadOptions.Layout;
import io.rfprint.capture.array.NumericArray.Axis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * An array's axes, as tones, frames, antennas and streams. One that it lacks has a length of 1.
 *
 * @param frames with the last the fastest
 */
record ToneAxes(
    NumericArray array, Values values, Axis tones, List<Axis> frames, Axis antennas, Axis streams) {
  static final int MOST_AXES = 4;

  /** An axis that is longer is seldom antennas. */
  private static final int USUAL_ANTENNAS = 8;

  private static final int PROBED_FRAMES = 64;
  private static final Axis NONE = new Axis(1, 0);

  /** What the array's one or two numbers for each tone are. */
  enum Values {
    COMPLEX,
    /** The array's real part is the amplitude, and its imaginary part the phase in radians. */
    POLAR,
    AMPLITUDES
  }

  /** The array has at most {@link #MOST_AXES}. */
  static ToneAxes along(NumericArray array, Values values, int axis, @Nullable Layout layout) {
    List<Axis> others = new ArrayList<>(array.axes());
    Axis tones = others.remove(axis);
    if (others.isEmpty()) {
      return new ToneAxes(array, values, tones, List.of(), NONE, NONE);
    }
    // The frames are at the end furthest from the tones, unless only another axis is long.
    Axis longest = others.stream().max(Comparator.comparingLong(Axis::length)).orElseThrow();
    Axis far = others.get(axis == 0 ? others.size() - 1 : 0);
    boolean between = axis > 0 && axis < others.size();
    Axis frames =
        (between && others.size() == 2)
                || (far.length() <= USUAL_ANTENNAS && longest.length() > USUAL_ANTENNAS)
            ? longest
            : far;
    if (layout == Layout.ROWS || layout == Layout.COLUMNS) {
      frames = others.get(layout == Layout.ROWS ? 0 : others.size() - 1);
    }
    others.remove(frames);
    // A receiver has at least as many antennas as it can tell streams apart.
    others.sort(Comparator.comparingLong(Axis::length).reversed());
    others.addAll(List.of(NONE, NONE));
    return new ToneAxes(array, values, tones, List.of(frames), others.get(0), others.get(1));
  }

  /**
   * With several antennas along one axis, one after another or a tone of each {@code inTurn}. All
   * other axes then count frames, as windows and their packets do.
   */
  static ToneAxes joined(NumericArray array, Values values, int axis, boolean inTurn) {
    List<Axis> others = new ArrayList<>(array.axes());
    Axis both = others.remove(axis);
    int count = ToneGrid.antennas(both.length());
    long size = both.length() / count;
    return new ToneAxes(
        array,
        values,
        new Axis(size, both.stride() * (inTurn ? count : 1)),
        others,
        new Axis(count, both.stride() * (inTurn ? 1 : size)),
        NONE);
  }

  long frameCount() {
    return NumericArray.count(frames);
  }

  int size() {
    return (int) tones.length();
  }

  ToneLine line(MappedBytes bytes, long frame, int antenna, int stream) {
    long first =
        array.withAxes(frames).position(frame)
            + antenna * antennas.stride()
            + stream * streams.stride();
    double zero = values == Values.COMPLEX ? 0 : array.zero();
    ToneLine line = new ToneLine(new double[size()], new double[size()]);
    for (int n = 0; n < size(); n++) {
      long at = first + n * tones.stride();
      double a = bytes.read(array.type(), at) - zero;
      double b = array.complex() ? bytes.read(array.type(), at + array.imaginaryAt()) : 0;
      line.re()[n] = values == Values.POLAR ? a * Math.cos(b) : a;
      line.im()[n] = values == Values.POLAR ? a * Math.sin(b) : b;
    }
    return line;
  }

  /**
   * With zeros for values that two neighbouring frames repeat while most others change: some chips
   * write constants into unused bins.
   */
  ToneLine measuredLine(MappedBytes bytes, long frame, int antenna, int stream) {
    ToneLine line = line(bytes, frame, antenna, stream);
    if (frameCount() < 3) {
      return line;
    }
    long first = Math.min(frame, frameCount() - 3);
    List<ToneLine> others =
        LongStream.range(first, first + 3)
            .filter(other -> other != frame)
            .mapToObj(other -> line(bytes, other, antenna, stream))
            .toList();
    int[] constant =
        IntStream.range(0, size())
            .filter(n ->
                line.amplitude(n) > 0
                    && same(line, others.get(0), n)
                    && same(line, others.get(1), n))
            .toArray();
    if (constant.length <= size() / 4) {
      for (int n : constant) {
        line.re()[n] = 0;
        line.im()[n] = 0;
      }
    }
    return line;
  }

  /**
   * Some {@link #measuredLine}s from all over the file, of the antenna where they are smoothest.
   */
  List<ToneLine> probe(MappedBytes bytes) {
    long count = Math.min(PROBED_FRAMES, frameCount());
    List<ToneLine> best = List.of();
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; n < Math.min(antennas.length(), USUAL_ANTENNAS); n++) {
      int antenna = n;
      List<ToneLine> lines =
          LongStream.range(0, count)
              .mapToObj(at -> measuredLine(bytes, at * frameCount() / count, antenna, 0))
              .filter(line -> !Double.isNaN(line.roughness()))
              .toList();
      double step = ToneLine.median(lines.stream().mapToDouble(ToneLine::usualStep));
      if (step < least) {
        least = step;
        best = lines;
      }
    }
    return best;
  }

  private static boolean same(ToneLine a, ToneLine b, int n) {
    return a.re()[n] == b.re()[n] && a.im()[n] == b.im()[n];
  }
}
