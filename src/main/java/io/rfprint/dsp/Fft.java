package io.rfprint.dsp;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** An unscaled, in-place complex FFT that owns its workspace. Not for sharing between threads. */
public final class Fft {
  private final DoubleFFT_1D transform;
  private final double[] interleaved;
  private final int mask;

  /** A transform of {@code size} points, a power of two. */
  public Fft(int size) {
    if (Integer.bitCount(size) != 1) {
      throw new IllegalArgumentException("not a power of two: " + size);
    }
    transform = new DoubleFFT_1D(size);
    interleaved = new double[2 * size];
    mask = size - 1;
  }

  /** Sets a point. Indices wrap round, so a negative one is a negative frequency. */
  public void set(int index, double re, double im) {
    interleaved[2 * (index & mask)] = re;
    interleaved[2 * (index & mask) + 1] = im;
  }

  public double re(int index) {
    return interleaved[2 * (index & mask)];
  }

  public double im(int index) {
    return interleaved[2 * (index & mask) + 1];
  }

  /** The squared amplitude. */
  public double power(int index) {
    return re(index) * re(index) + im(index) * im(index);
  }

  /** Replaces each point by its conjugate times the other's, which has the same size. */
  public void conjugateTimes(Fft other) {
    double[] factors = other.interleaved;
    for (int n = 0; n < interleaved.length; n += 2) {
      double re = interleaved[n];
      double im = interleaved[n + 1];
      interleaved[n] = re * factors[n] + im * factors[n + 1];
      interleaved[n + 1] = re * factors[n + 1] - im * factors[n];
    }
  }

  public void clear() {
    Arrays.fill(interleaved, 0);
  }

  /** X(k) = Σ x(n)·exp(−j2πkn/N). */
  public void forward() {
    transform.complexForward(interleaved);
  }

  /** x(n) = Σ X(k)·exp(j2πkn/N). */
  public void inverse() {
    transform.complexInverse(interleaved, false);
  }
}
