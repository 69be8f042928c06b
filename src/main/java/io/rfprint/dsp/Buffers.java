package io.rfprint.dsp;

import org.jspecify.annotations.Nullable;

/** Blocks for a caller that needs the same few lengths again and again, and must not allocate. */
public final class Buffers {
  private final @Nullable Samples[] kept = new Samples[4];
  private int oldest;

  /** A block of zeros. It may be the one that an earlier call gave. */
  public Samples zeros(int length) {
    for (Samples block : kept) {
      if (block != null && block.length() == length) {
        block.clear(0, length);
        return block;
      }
    }
    Samples block = new Samples(length);
    kept[oldest] = block;
    oldest = (oldest + 1) % kept.length;
    return block;
  }
}
