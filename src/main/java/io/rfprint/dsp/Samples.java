package io.rfprint.dsp;

import java.nio.FloatBuffer;
import java.util.Arrays;

/**
 * A mutable block of complex baseband samples, as separate I and Q arrays. Full scale is 1. The
 * arrays are shared, not copied, so that hot loops can work on them directly.
 */
public record Samples(float[] i, float[] q) {
  public Samples {
    if (i.length != q.length) {
      throw new IllegalArgumentException("I has " + i.length + " samples and Q " + q.length);
    }
  }

  /** A block of zeros. */
  public Samples(int length) {
    this(new float[length], new float[length]);
  }

  public int length() {
    return i.length;
  }

  /**
   * A copy of {@code length} samples from {@code from}; zeros wherever that is outside the block.
   */
  public Samples slice(int from, int length) {
    Samples slice = new Samples(length);
    slice.add(this, -(long) from);
    return slice;
  }

  public void copyTo(int from, Samples target, int at, int count) {
    System.arraycopy(i, from, target.i, at, count);
    System.arraycopy(q, from, target.q, at, count);
  }

  /** Adds {@code other} with its first sample at {@code at}, dropping what falls outside. */
  public void add(Samples other, long at) {
    long end = Math.min(length(), at + other.length());
    for (long n = Math.max(0, at); n < end; n++) {
      i[(int) n] += other.i[(int) (n - at)];
      q[(int) n] += other.q[(int) (n - at)];
    }
  }

  /** Sets the samples from {@code from} up to {@code to} to zero. */
  public void clear(int from, int to) {
    Arrays.fill(i, from, to, 0);
    Arrays.fill(q, from, to, 0);
  }

  public void scale(double gain) {
    for (int n = 0; n < i.length; n++) {
      i[n] *= (float) gain;
      q[n] *= (float) gain;
    }
  }

  /** Multiplies sample n by exp(j(phase + step·n)), in radians. */
  public void rotate(double phase, double step) {
    rotate(0, i.length, phase, step);
  }

  /** The same for the samples from {@code from} up to {@code to}, where n is 0 at the first. */
  void rotate(int from, int to, double phase, double step) {
    double re = Math.cos(phase);
    double im = Math.sin(phase);
    double stepRe = Math.cos(step);
    double stepIm = Math.sin(step);
    for (int n = from; n < to; n++) {
      multiply(n, re, im);
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
  }

  void set(int n, float re, float im) {
    i[n] = re;
    q[n] = im;
  }

  /** Multiplies one sample by re + j·im. */
  public void multiply(int n, double re, double im) {
    double real = i[n] * re - q[n] * im;
    q[n] = (float) (i[n] * im + q[n] * re);
    i[n] = (float) real;
  }

  /** Mean of |x|²; NaN for an empty block. */
  public double power() {
    double sum = 0;
    for (int n = 0; n < i.length; n++) {
      sum += (double) i[n] * i[n] + (double) q[n] * q[n];
    }
    return sum / i.length;
  }

  /** Largest |x|; 0 for an empty block. */
  public double peak() {
    double peak = 0;
    for (int n = 0; n < i.length; n++) {
      peak = Math.max(peak, (double) i[n] * i[n] + (double) q[n] * q[n]);
    }
    return Math.sqrt(peak);
  }

  /** Writes I and Q in turn, from the buffer's index 0 on. */
  public void interleave(FloatBuffer into) {
    for (int n = 0; n < i.length; n++) {
      into.put(2 * n, i[n]).put(2 * n + 1, q[n]);
    }
  }

  /** Reads its first {@code count} samples as I and Q in turn, from the buffer's index 0 on. */
  public void deinterleave(FloatBuffer from, int count) {
    for (int n = 0; n < count; n++) {
      i[n] = from.get(2 * n);
      q[n] = from.get(2 * n + 1);
    }
  }

  /** A stream that reads this block once. */
  public SampleStream stream() {
    return new SampleStream() {
      private int position;

      @Override
      public int read(Samples into, int at, int most) {
        int count = Math.min(most, length() - position);
        copyTo(position, into, at, count);
        position += count;
        return count == 0 ? END : count;
      }
    };
  }
}
