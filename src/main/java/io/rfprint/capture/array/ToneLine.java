package io.rfprint.capture.array;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One frame's values along an axis that may be its tones. Places wrap round at the ends. */
record ToneLine(double[] re, double[] im) {
  /** Of those that are numbers; NaN if none is. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }

  int size() {
    return re.length;
  }

  double amplitude(int place) {
    int n = Math.floorMod(place, size());
    return Math.sqrt(re[n] * re[n] + im[n] * im[n]);
  }

  /** The median amplitude, up to but without {@code to}. */
  double level(int from, int to) {
    return median(IntStream.range(from, to).mapToDouble(this::amplitude));
  }

  ToneLine part(int from, int to) {
    return new ToneLine(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
  }

  ToneLine on(ToneGrid.Placement placement) {
    int count = placement.set().size();
    ToneLine tones = new ToneLine(new double[count], new double[count]);
    for (int n = 0; n < count; n++) {
      int place = Math.floorMod(placement.place(n), size());
      tones.re[n] = re[place];
      tones.im[n] = im[place];
    }
    return tones;
  }

  /** The power of the weighted sum of the values from {@code first} on. */
  double weighted(int first, double... weights) {
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < weights.length; n++) {
      real += weights[n] * re[Math.floorMod(first + n, size())];
      imaginary += weights[n] * im[Math.floorMod(first + n, size())];
    }
    return real * real + imaginary * imaginary;
  }

  /** The usual turn from one value to the next, in radians. No value counts more than another. */
  double slope() {
    double real = 0;
    double imaginary = 0;
    for (int n = 1; n < size(); n++) {
      double scale = amplitude(n) * amplitude(n - 1);
      if (scale > 0) {
        real += (re[n] * re[n - 1] + im[n] * im[n - 1]) / scale;
        imaginary += (im[n] * re[n - 1] - re[n] * im[n - 1]) / scale;
      }
    }
    return Math.atan2(imaginary, real);
  }

  /**
   * How badly the value after {@code place} continues it, beyond a turn by {@code slope}: from 0 to
   * 1, which is a factor of two, a turn of 40°, or a zero.
   */
  double step(int place, double slope) {
    int a = Math.floorMod(place, size());
    int b = Math.floorMod(place + 1, size());
    double turn = Math.atan2(im[b] * re[a] - re[b] * im[a], re[b] * re[a] + im[b] * im[a]) - slope;
    double step =
        Math.hypot(Math.log(amplitude(b) / amplitude(a)), Math.IEEEremainder(turn, 2 * Math.PI))
            / Math.log(2);
    return step < 1 ? step : 1;
  }

  /** The median {@link #step}. */
  double usualStep() {
    double slope = slope();
    return median(IntStream.range(0, size() - 1).mapToDouble(n -> step(n, slope)));
  }

  /** Near 0 for a channel's tones, near 1 for unrelated values, and NaN for zeros. */
  double roughness() {
    double real = 0;
    double imaginary = 0;
    double power = 0;
    for (int n = 1; n < size(); n++) {
      real += re[n] * re[n - 1] + im[n] * im[n - 1];
      imaginary += im[n] * re[n - 1] - re[n] * im[n - 1];
      power += (re[n] * re[n] + im[n] * im[n] + re[n - 1] * re[n - 1] + im[n - 1] * im[n - 1]) / 2;
    }
    return 1 - Math.hypot(real, imaginary) / power;
  }

  /** The same of the amplitudes about their mean, leaving out zeros; NaN if all are equal. */
  double amplitudeRoughness() {
    double[] values =
        IntStream.range(0, size()).mapToDouble(this::amplitude).filter(a -> a > 0).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    double steps = 0;
    double spread = 0;
    for (int n = 1; n < values.length; n++) {
      steps += Math.pow(values[n] - values[n - 1], 2);
      spread += Math.pow(values[n] - mean, 2) + Math.pow(values[n - 1] - mean, 2);
    }
    return steps / spread;
  }
}
