package io.rfprint.dsp;

/** A stream moved in frequency. */
public final class Mixer implements SampleStream {
  private final SampleStream source;
  private final double frequency;
  private long position;

  /**
   * {@code frequency} is in cycles per sample; the phase is zero at sample 0, {@code first} ago.
   */
  public Mixer(SampleStream source, double frequency, long first) {
    this.source = source;
    this.frequency = frequency;
    position = first;
  }

  @Override
  public int read(Samples into, int at, int most) {
    int count = source.read(into, at, most);
    if (count != END) {
      into.rotate(
          at, at + count, 2 * Math.PI * (frequency * position % 1), 2 * Math.PI * frequency);
      position += count;
    }
    return count;
  }
}
