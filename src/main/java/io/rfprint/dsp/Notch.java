package io.rfprint.dsp;

/**
 * A stream without one steady tone, which it follows over some thousand samples and subtracts. It
 * also takes a little of any signal at that frequency.
 */
public final class Notch implements SampleStream {
  private static final int MEMORY = 4096;

  private final SampleStream source;
  private final double stepRe;
  private final double stepIm;
  private double toneRe;
  private double toneIm;
  private int seen;

  /** {@code frequency} is in cycles per sample. */
  public Notch(SampleStream source, double frequency) {
    this.source = source;
    stepRe = Math.cos(2 * Math.PI * frequency);
    stepIm = Math.sin(2 * Math.PI * frequency);
  }

  @Override
  public int read(Samples into, int at, int most) {
    int count = source.read(into, at, most);
    for (int n = at; n < at + count; n++) {
      double re = toneRe * stepRe - toneIm * stepIm;
      double im = toneRe * stepIm + toneIm * stepRe;
      into.i()[n] -= (float) re;
      into.q()[n] -= (float) im;
      seen = Math.min(MEMORY, seen + 1);
      boolean finite = Float.isFinite(into.i()[n] + into.q()[n]);
      toneRe = finite ? re + (double) into.i()[n] / seen : re;
      toneIm = finite ? im + (double) into.q()[n] / seen : im;
    }
    return count;
  }
}
