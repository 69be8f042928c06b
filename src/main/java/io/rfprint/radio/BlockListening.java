package io.rfprint.radio;

import io.rfprint.dsp.Samples;

/** A receive stream whose samples come in blocks, for a driver to complete. */
public abstract class BlockListening implements Listening {
  private Samples block = new Samples(0);
  private long time;
  private int count;
  private int taken;

  protected BlockListening() {}

  /** Waits up to about 0.1 s for a block, and {@linkplain #offer offers} it if one comes. */
  protected abstract void fetch();

  /** The first {@code length} of {@code samples}, which are left alone until the next fetch. */
  protected final void offer(long firstTime, Samples samples, int length) {
    block = samples;
    time = firstTime;
    count = length;
    taken = 0;
  }

  @Override
  public final long next() {
    if (taken == count) {
      fetch();
    }
    return taken == count ? NOTHING : time + taken;
  }

  @Override
  public final int read(Samples into, int at, int most) {
    int length = Math.min(most, count - taken);
    block.copyTo(taken, into, at, length);
    taken += length;
    return length;
  }
}
