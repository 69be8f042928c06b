package io.rfprint.view;

import com.fasterxml.jackson.annotation.JsonValue;
import io.rfprint.campaign.Checkup;
import java.util.List;
import java.util.Locale;

/** How a link stands, and what {@code doctor} would change in it. */
record Verdict(Health health, List<String> advice) {
  private static final double FAILING_SHARE = 0.5;

  /** From the best to the worst. */
  enum Health {
    IDLE,
    GOOD,
    POOR,
    FAILING;

    @JsonValue
    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Verdict of(Checkup.Link link, List<String> advice) {
    if (link.atAlice() == null && link.failed().isEmpty()) {
      return new Verdict(advice.isEmpty() ? Health.IDLE : Health.FAILING, advice);
    }
    return new Verdict(
        failedShare(link) >= FAILING_SHARE
            ? Health.FAILING
            : advice.isEmpty() ? Health.GOOD : Health.POOR,
        advice);
  }

  static double failedShare(Checkup.Link link) {
    return (double) link.failed().values().stream().mapToLong(count -> count).sum()
        / Math.max(1, link.tried());
  }

  boolean faulty() {
    return health == Health.POOR || health == Health.FAILING;
  }

  Verdict orWorse(Verdict other) {
    return other.health.compareTo(health) > 0 ? other : this;
  }
}
