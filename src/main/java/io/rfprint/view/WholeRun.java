package io.rfprint.view;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Watcher;
import io.rfprint.dsp.Decibels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each device's link in each step. The failures, and the SNR and peaks at Alice, come from the
 * campaign's log, so they cover earlier runs too. The rest is what the view has seen.
 */
final class WholeRun {
  private static final int MOST_STEPS_NAMED = 6;

  /**
   * The counts are of links, with a device counting once in each step.
   *
   * @param unseen those that an earlier run captured, of which only the log is known
   */
  record Shown(long good, long poor, long failing, long unseen, List<Device> devices) {}

  /**
   * @param health and {@code advice} are those of its worst step, {@code worstIn}
   * @param faultyIn the first of its {@code faulty} steps
   * @param redo the command that captures it again; null if it has no faulty recording
   */
  record Device(
      String device,
      Verdict.Health health,
      String worstIn,
      List<String> advice,
      @Nullable Double lowestSnrDb,
      @Nullable String lowestIn,
      List<String> faultyIn,
      int faulty,
      @Nullable String redo) {}

  private record Judged(LinkStatus status, Verdict verdict, @Nullable Double snrDb, boolean seen) {}

  /** By device, and then by step. */
  private final Map<String, Map<String, Judged>> links = new LinkedHashMap<>();

  /** {@code seen} sums up the step's attempts that the view saw; null if it saw none. */
  void judge(Watcher.Standing standing, LinkStatus status, Checkup.@Nullable Link seen) {
    Checkup.Link link =
        new Checkup.Link(
            status.device(),
            status.done() + (int) status.failed().values().stream().mapToLong(n -> n).sum(),
            status.failed(),
            atAlice(status, seen == null ? null : seen.atAlice()),
            seen == null ? null : seen.atDevice(),
            seen == null ? null : seen.mismatchDb(),
            null);
    List<Checkup.Reception> everyone =
        standing.links().stream().map(one -> atAlice(one, null)).filter(Objects::nonNull).toList();
    links
        .computeIfAbsent(status.device(), _ -> new LinkedHashMap<>())
        .put(
            status.condition(),
            new Judged(
                status,
                Verdict.of(
                    link, link.tried() == 0 ? List.of() : standing.adviser().on(link, everyone)),
                Stream.of(link.atAlice(), link.atDevice())
                    .filter(Objects::nonNull)
                    .map(Checkup.Reception::snrDb)
                    .min(Comparator.naturalOrder())
                    .orElse(null),
                seen != null));
  }

  /** A link that died late in its step has good figures over the whole of it. */
  void brokeOff(LinkStatus status, Verdict latest) {
    links
        .getOrDefault(status.device(), new LinkedHashMap<>())
        .computeIfPresent(
            status.condition(),
            (_, old) -> new Judged(status, old.verdict.orWorse(latest), old.snrDb, old.seen));
  }

  /** The unfinished links of the step {@code running} are left out, since they may yet change. */
  Shown shown(@Nullable String running, @Nullable UnaryOperator<String> redo) {
    List<Judged> all = new ArrayList<>();
    List<Device> devices = new ArrayList<>();
    links.forEach((device, steps) -> {
      List<Judged> own =
          steps.values().stream()
              .filter(one -> one.verdict.health() != Verdict.Health.IDLE)
              .filter(one ->
                  !one.status.condition().equals(running)
                      || one.status.done() >= one.status.wanted())
              .toList();
      all.addAll(own);
      if (!own.isEmpty()) {
        devices.add(device(device, own, redo));
      }
    });
    return new Shown(
        count(all, Verdict.Health.GOOD),
        count(all, Verdict.Health.POOR),
        count(all, Verdict.Health.FAILING),
        all.stream().filter(one -> !one.seen && one.status.done() > 0).count(),
        devices);
  }

  private static Device device(
      String name, List<Judged> steps, @Nullable UnaryOperator<String> redo) {
    Comparator<Judged> bySnr =
        Comparator.comparing(Judged::snrDb, Comparator.nullsLast(Comparator.naturalOrder()));
    Judged lowest = Collections.min(steps, bySnr);
    Judged worst =
        Collections.max(
            steps,
            Comparator.comparing((Judged one) -> one.verdict.health())
                .thenComparing(bySnr.reversed()));
    List<LinkStatus> faulty =
        steps.stream().filter(one -> one.verdict.faulty()).map(Judged::status).toList();
    return new Device(
        name,
        worst.verdict.health(),
        worst.status.condition(),
        worst.verdict.advice(),
        lowest.snrDb,
        lowest.snrDb == null ? null : lowest.status.condition(),
        faulty.stream().limit(MOST_STEPS_NAMED).map(LinkStatus::condition).toList(),
        faulty.size(),
        redo != null && faulty.stream().anyMatch(status -> status.done() > 0)
            ? redo.apply(name)
            : null);
  }

  /** The log has no level. One that is unknown is NaN, which draws no advice. */
  private static Checkup.@Nullable Reception atAlice(
      LinkStatus status, Checkup.@Nullable Reception seen) {
    Double snrDb = status.snrDb();
    return snrDb == null
        ? seen
        : new Checkup.Reception(
            seen == null ? Double.NaN : seen.levelDbfs(),
            Decibels.ofPower(status.peak() * status.peak()),
            snrDb,
            seen == null ? 0 : seen.cfoHz());
  }

  private static long count(List<Judged> links, Verdict.Health health) {
    return links.stream().filter(one -> one.verdict.health() == health).count();
  }
}
