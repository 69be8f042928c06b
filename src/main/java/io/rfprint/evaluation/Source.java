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

  /** What must be said beside any figure from such data. */
  public String sentence() {
    return switch (this) {
      case EMULATED -> "These figures come from EMULATED radios, not from real ones.";
      case RECORDED -> "These figures come from recordings, none of which is marked as emulated.";
      case MIXED -> "These figures MIX emulated radios with other recordings.";
    };
  }

  public static Source of(Dataset dataset) {
    long emulated =
        dataset.entries().stream().filter(entry -> entry.recording().emulated()).count();
    if (emulated == 0) {
      return RECORDED;
    }
    return emulated == dataset.entries().size() ? EMULATED : MIXED;
  }
}
