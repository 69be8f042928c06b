package io.rfprint.wifi;

/** exp(−j·step·n) for n from 0 to 64: what undoes a carrier offset over one symbol. */
final class Unwinding {
  final double[] re = new double[Ofdm.FFT_SIZE + 1];
  final double[] im = new double[Ofdm.FFT_SIZE + 1];
  private double step = Double.NaN;

  /** The offset is in radians per sample. */
  void set(double offset) {
    if (offset == step) {
      return;
    }
    step = offset;
    powers(step, re, im);
  }

  /** Fills the arrays with exp(−j·step·n). */
  static void powers(double step, double[] re, double[] im) {
    re[0] = 1;
    re[1] = Math.cos(step);
    im[1] = -Math.sin(step);
    for (int n = 2; n < re.length; n++) {
      // From two halves, so that no product waits for the one before.
      int half = n >> 1;
      re[n] = re[half] * re[n - half] - im[half] * im[n - half];
      im[n] = re[half] * im[n - half] + im[half] * re[n - half];
    }
  }
}
