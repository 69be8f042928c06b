package io.rfprint.campaign.checkup;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.exchange.Slots;
import io.rfprint.wifi.NamedScheme;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.ReplyScheme;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Whether a user's reply schemes are quick enough. An emulated radio's clock stands still while a
 * scheme computes, so there the time that they take on this computer is added to the link's.
 */
final class SchemeTiming {
  private static final int CALLS = 2000;
  private static final long PATIENCE_NANOS = 500_000_000;
  private static final double PERCENTILE = 95;

  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final Step step;
  private final List<String> advice = new ArrayList<>();
  private boolean met = true;

  SchemeTiming(Plan plan, Step step) {
    this.step = step;
    for (String name : Slots.further(plan.blocks())) {
      if (Ordinary.named(name) != null) {
        continue;
      }
      ReplyScheme scheme = NamedScheme.of(name);
      // The first round is for Java to compile the scheme, as a responder's rehearsal is.
      time(scheme);
      seconds.put(name, time(scheme));
    }
  }

  /** Judges one device's link, or null for a device that could not be tried. */
  void add(Checkup.@Nullable Link link, boolean emulated) {
    Double shortest = link == null ? null : link.shortestTurnaroundSeconds();
    if (shortest == null || shortest > step.turnaroundSeconds()) {
      met = false;
      return;
    }
    double computing = seconds.values().stream().mapToDouble(each -> each).sum();
    if (emulated && shortest + computing > step.turnaroundSeconds()) {
      met = false;
      if (advice.isEmpty()) {
        advice.add(
            String.format(
                Locale.ROOT,
                "computing %s takes %.1f ms on this computer, so with real radios the replies would"
                    + " be late. %s.",
                String.join(" and ", seconds.keySet()),
                computing * 1e3,
                FailureAdvice.turnaround(step, Math.ceil(2 * (shortest + computing) * 1e3) / 1e3)));
      }
    }
  }

  List<Checkup.Scheme> schemes() {
    return seconds.entrySet().stream()
        .map(scheme -> new Checkup.Scheme(scheme.getKey(), scheme.getValue(), met))
        .toList();
  }

  List<String> advice() {
    return advice;
  }

  private static double time(ReplyScheme scheme) {
    DescriptiveStatistics times = new DescriptiveStatistics();
    long end = System.nanoTime() + PATIENCE_NANOS;
    for (long before = System.nanoTime();
        before < end && times.getN() < CALLS;
        before = System.nanoTime()) {
      scheme.reply(NamedScheme.ECHO);
      scheme.limits(NamedScheme.ECHO);
      times.addValue((System.nanoTime() - before) / 1e9);
    }
    return times.getPercentile(PERCENTILE);
  }
}
