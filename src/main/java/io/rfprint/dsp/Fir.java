package io.rfprint.dsp;

/** A causal filter with complex taps; tap n is the response n samples after an impulse. */
public record Fir(Samples taps) {
  public Fir {
    if (taps.length() == 0) {
      throw new IllegalArgumentException("a filter needs at least one tap");
    }
  }

  /** A filter with real taps. */
  public static Fir of(float... taps) {
    return new Fir(new Samples(taps, new float[taps.length]));
  }

  /** The full convolution, which is longer than the input by the number of taps less one. */
  public Samples apply(Samples input) {
    int length = input.length() + taps.length() - 1;
    Samples output = new Samples(length);
    // The JIT vectorises a loop only if all its arrays share one index, hence the shifted copy.
    Samples shifted = new Samples(length);
    for (int tap = 0; tap < taps.length(); tap++) {
      shifted.clear(0, tap);
      input.copyTo(0, shifted, tap, input.length());
      accumulate(output.i(), shifted.i(), taps.i()[tap], shifted.q(), -taps.q()[tap]);
      accumulate(output.q(), shifted.i(), taps.q()[tap], shifted.q(), taps.i()[tap]);
    }
    return output;
  }

  /** This filter followed by {@code next}. */
  public Fir then(Fir next) {
    return new Fir(next.apply(taps));
  }

  /** |H(f)| at a frequency given in cycles per sample. */
  public double amplitude(double frequency) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < taps.length(); n++) {
      double cos = Math.cos(2 * Math.PI * frequency * n);
      double sin = Math.sin(2 * Math.PI * frequency * n);
      re += taps.i()[n] * cos + taps.q()[n] * sin;
      im += taps.q()[n] * cos - taps.i()[n] * sin;
    }
    return Math.hypot(re, im);
  }

  private static void accumulate(float[] sum, float[] first, float a, float[] second, float b) {
    for (int n = 0; n < sum.length; n++) {
      sum[n] += a * first[n] + b * second[n];
    }
  }
}
