package io.rfprint.exchange;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How an exchange ended. */
public sealed interface Outcome {
  /** Nothing of it may be used. */
  record Failed(Cause cause) implements Outcome {}

  /**
   * An intact reply to the challenge.
   *
   * @param time of the reply's start, on Alice's clock
   * @param length of the reply itself, in samples
   * @param inversePower P of eq. 31, as the device measured it
   * @param challenge as the device received it; null unless the challenge asked for it
   * @param atDevice of the challenge's preamble
   */
  record Completed(
      long time,
      Clip reply,
      int length,
      List<Block> blocks,
      double inversePower,
      @Nullable Clip challenge,
      Disturbance atDevice)
      implements Outcome {}

  /**
   * Two precoded symbols.
   *
   * @param precoding null if the scheme is a user's
   * @param offset the first one's first sample, counted from the reply's start
   * @param power as sent, relative to an ordinary frame's
   * @param scheme the name of its reply scheme, with any settings
   */
  record Block(
      @Nullable Precoding precoding, int offset, double power, boolean limited, String scheme) {
    /** Of a built-in scheme. */
    public Block(Precoding precoding, int offset, double power, boolean limited) {
      this(precoding, offset, power, limited, Slots.name(precoding));
    }
  }
}
