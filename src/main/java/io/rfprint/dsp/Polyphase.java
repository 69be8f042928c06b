package io.rfprint.dsp;

import org.jspecify.annotations.Nullable;

/**
 * A {@link RateChange} in vectorised loops, where the rates are in a small ratio such as 25 to 20,
 * or fall in a moderate one such as 30.72 to 20. It reuses its workspace, and is not for sharing
 * between threads.
 */
public final class Polyphase {
  private final RateChange change;
  private final @Nullable PhaseFilter byPhase;
  private @Nullable VaryingFilter varying;

  public Polyphase(RateChange change) {
    this.change = change;
    byPhase = PhaseFilter.suits(change) ? new PhaseFilter(change, Kernel.BUILT) : null;
  }

  RateChange change() {
    return change;
  }

  /** As {@link RateChange#convert}, into the start of {@code into}. */
  public void convert(Samples input, long inputTime, long first, Samples into, int count) {
    convert(input, inputTime, first, into, 0, count);
  }

  void convert(Samples input, long inputTime, long first, Samples into, int at, int count) {
    if (byPhase != null) {
      byPhase.convert(input, inputTime, first, into, at, count);
    } else if (VaryingFilter.suits(change)) {
      varying = varying == null ? new VaryingFilter(change, Kernel.BUILT) : varying;
      varying.convert(input, inputTime, first, into, at, count);
    } else {
      change.convert(input, inputTime, first, into, at, count);
    }
  }
}
