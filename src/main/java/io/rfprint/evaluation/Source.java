package io.rfprint.evaluation;

import io.rfprint.capture.Dataset;

/**
 * Where a dataset's signals come from. Figures from emulated radios must never pass for real ones.
 */
public enum Source {
  EMULATED,
  /** No recording is marked as emulated. */
  RECORDED,
  MIXED;

  public static Source of(Dataset dataset) {
    long emulated =
        dataset.entries().stream().filter(entry -> entry.recording().emulated()).count();
    if (emulated == 0) {
      return RECORDED;
    }
    return emulated == dataset.entries().size() ? EMULATED : MIXED;
  }
}
