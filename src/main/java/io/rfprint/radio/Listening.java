package io.rfprint.radio;

import io.rfprint.dsp.Samples;

/**
 * A radio's running receive stream. It has gaps: where samples were lost, where the radio itself
 * was transmitting, and where an emulated radio skips silence.
 */
public interface Listening extends AutoCloseable {
  long NOTHING = Long.MIN_VALUE;

  /** The time of the next unread sample, or {@link #NOTHING} if none comes in about 0.1 s. */
  long next();

  /**
   * After {@link #next} has given a time, takes between 1 and {@code most} consecutive samples.
   *
   * @return their number
   */
  int read(Samples into, int at, int most);

  /**
   * Before closing: makes a waiting {@link #next} return early, if it can. Any thread may call
   * this.
   */
  default void wake() {}

  @Override
  void close();
}
