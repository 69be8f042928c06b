package io.rfprint.evaluation;

import io.rfprint.capture.Dataset;
import java.util.Set;
import java.util.stream.Collectors;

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
      case MIXED -> "These figures MIX emulated radios with data that is not marked as emulated.";
    };
  }

  public static Source of(Dataset dataset) {
    return of(
        dataset.entries().stream()
            .map(entry -> entry.recording().emulated())
            .collect(Collectors.toSet()));
  }

  /** From the marks that its recordings have. */
  static Source of(Set<Boolean> emulated) {
    return emulated.size() > 1 ? MIXED : emulated.contains(true) ? EMULATED : RECORDED;
  }
}
