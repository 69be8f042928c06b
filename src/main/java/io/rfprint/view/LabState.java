package io.rfprint.view;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Watcher;
import io.rfprint.exchange.Cause;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the view knows of a lab: its links, its devices' fingerprints and its progress. */
final class LabState {
  /** Until it has worked for so long, its pace says little. */
  private static final double LEAST_SECONDS = 1;

  /** A station that is silent for so long gets the advice for one that is not heard. */
  private static final double SILENT_SECONDS = 2;

  /** {@code secondsLeft} leaves out waits and pauses, and is null until the pace is known. */
  record Shown(
      String name,
      boolean passive,
      String condition,
      int step,
      int steps,
      long done,
      long total,
      @Nullable Long secondsLeft,
      @Nullable String next,
      List<Link> links) {}

  /**
   * @param failures all of this step's
   * @param failing the share of its latest attempts that failed
   */
  record Link(
      String device,
      int done,
      int wanted,
      @Nullable Long silentSeconds,
      double failing,
      List<Failure> failures,
      List<String> advice,
      LinkHistory.End atAlice,
      LinkHistory.End atDevice,
      List<Fingerprints.Shown> fingerprints) {}

  record Failure(Cause cause, String meaning, long count) {}

  private final Receiver receiver = new Receiver();
  private final Fingerprints fingerprints = new Fingerprints();
  private final Map<String, LinkHistory> histories = new HashMap<>();
  private long tickNanos = System.nanoTime();

  /** Since the view began. It stands still once the work has ended, so the last minute stays. */
  private double seconds;

  private double watchedSeconds;
  private double workedSeconds;
  private long workedExchanges;
  private long done = -1;

  synchronized void recall(List<Path> folders) {
    fingerprints.recall(folders);
  }

  synchronized void update(
      Watcher.@Nullable Standing standing,
      List<Watcher.Sighting> news,
      boolean ended,
      boolean waiting) {
    double passed = ended ? 0 : (System.nanoTime() - tickNanos) / 1e9;
    tickNanos = System.nanoTime();
    seconds += passed;
    for (Watcher.Sighting sighting : news) {
      history(sighting.device()).add(sighting, seconds, receiver);
      if (sighting.stored() != null) {
        fingerprints.add(
            sighting.device(), sighting.condition(), sighting.stored().apply(receiver));
      }
    }
    if (standing != null) {
      watchedSeconds = waiting ? 0 : watchedSeconds + passed;
      workedSeconds += waiting || workedExchanges == 0 ? 0 : passed;
      workedExchanges += done < 0 ? 0 : standing.done() - done;
      done = standing.done();
    }
  }

  synchronized Shown shown(Watcher.Standing standing) {
    Plan plan = standing.adviser().plan();
    String condition = standing.adviser().step().name();
    List<Checkup.Link> latest =
        standing.links().stream()
            .map(link -> history(link.device()).latest(link.device(), condition))
            .toList();
    List<Checkup.Reception> atAlice =
        latest.stream().map(Checkup.Link::atAlice).filter(Objects::nonNull).toList();
    List<Link> links = new ArrayList<>();
    for (int n = 0; n < latest.size(); n++) {
      LinkStatus status = standing.links().get(n);
      links.add(
          link(status, latest.get(n), advice(standing, status, latest.get(n), atAlice), condition));
    }
    return new Shown(
        plan.name(),
        plan.passive(),
        condition,
        standing.step(),
        standing.steps(),
        standing.done(),
        standing.total(),
        workedSeconds < LEAST_SECONDS
            ? null
            : (Long)
                Math.round(workedSeconds / workedExchanges * (standing.total() - standing.done())),
        standing.next(),
        links);
  }

  private List<String> advice(
      Watcher.Standing standing,
      LinkStatus status,
      Checkup.Link latest,
      List<Checkup.Reception> atAlice) {
    Plan plan = standing.adviser().plan();
    Double silent = history(status.device()).silence(seconds);
    boolean finished = standing.total() > 0 && status.done() >= status.wanted();
    double allowed = SILENT_SECONDS + (standing.total() > 0 ? plan.pacing().intervalSeconds() : 0);
    if (plan.passive()
        && !finished
        && watchedSeconds > allowed
        && (silent == null || silent > allowed)) {
      return standing
          .adviser()
          .on(new Checkup.Link(status.device(), 0, Map.of(), null, null, null, null), atAlice);
    }
    return latest.tried() == 0 ? List.of() : standing.adviser().on(latest, atAlice);
  }

  private Link link(LinkStatus status, Checkup.Link latest, List<String> advice, String condition) {
    LinkHistory history = history(status.device());
    Double silent = history.silence(seconds);
    long failed = latest.failed().values().stream().mapToLong(count -> count).sum();
    return new Link(
        status.device(),
        status.done(),
        status.wanted(),
        silent == null ? null : (Long) Math.round(silent),
        (double) failed / Math.max(1, latest.tried()),
        status.failed().entrySet().stream()
            .map(entry -> new Failure(entry.getKey(), entry.getKey().meaning(), entry.getValue()))
            .toList(),
        advice,
        history.atAlice(latest, seconds),
        history.atDevice(latest, seconds),
        fingerprints.shown(status.device(), condition));
  }

  private LinkHistory history(String device) {
    return histories.computeIfAbsent(device, added -> new LinkHistory());
  }
}
