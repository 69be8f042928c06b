package io.rfprint.dsp;

/** Samples, and the time of the first, counted at their own rate. */
public record Burst(long time, Samples samples) {
  /** The time just after the last. */
  public long end() {
    return time + samples.length();
  }
}
