package io.rfprint.view;

import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Scene;
import io.rfprint.campaign.Watcher;
import io.rfprint.exchange.Cause;
import io.rfprint.wifi.Receiver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the view knows of a lab: its links, its devices' fingerprints and its progress. */
final class LabState {
  /** Until it has worked for so long, its pace says little. */
  private static final double LEAST_SECONDS = 1;

  /** A station that is silent for so long gets the advice for one that is not heard. */
  private static final double SILENT_SECONDS = 2;

  /**
   * {@code secondsLeft} leaves out waits and pauses, and is null until the pace is known. Work that
   * has no end has no {@code wholeRun}.
   */
  record Shown(
      String name,
      boolean passive,
      Scene scene,
      boolean onAir,
      int step,
      int steps,
      long done,
      long total,
      @Nullable Long secondsLeft,
      @Nullable String next,
      List<Link> links,
      WholeRun.@Nullable Shown wholeRun) {}

  /**
   * @param silentSeconds since it was heard or came on the air; null while it is not measured
   * @param failures all of this step's
   * @param failing the share of its latest attempts that failed
   */
  record Link(
      String device,
      int done,
      int wanted,
      Verdict.Health health,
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
  private final WholeRun wholeRun = new WholeRun();

  /** When each of those who are being measured came on the air, in the step {@link #onAirIn}. */
  private final Map<String, Double> onAirSince = new HashMap<>();

  private int onAirIn;
  private long tickNanos = System.nanoTime();

  /** Since the view began. It stands still once the work has ended, so the last minute stays. */
  private double seconds;

  private double workedSeconds;
  private long workedExchanges;
  private long done = -1;

  synchronized void recall(List<Watcher.Part> parts) {
    parts.forEach(part -> judge(part.standing()));
    fingerprints.recall(parts);
  }

  /** {@code standings} has the last of each step that has moved on, with the current one last. */
  synchronized void update(
      List<Watcher.Standing> standings, List<Watcher.Sighting> news, boolean ended) {
    double passed = ended ? 0 : (System.nanoTime() - tickNanos) / 1e9;
    tickNanos = System.nanoTime();
    seconds += passed;
    workedSeconds += onAirSince.isEmpty() || workedExchanges == 0 ? 0 : passed;
    standings.forEach(standing -> fingerprints.know(standing.scene()));
    for (Watcher.Sighting sighting : news) {
      history(sighting.device()).add(sighting, seconds, receiver);
      if (sighting.stored() != null) {
        fingerprints.add(
            sighting.device(), sighting.condition(), sighting.stored().apply(receiver));
      }
    }
    for (Watcher.Standing standing : standings) {
      judge(standing);
      onAirSince.keySet().retainAll(standing.step() == onAirIn ? standing.onAir() : List.of());
      onAirIn = standing.step();
      standing.onAir().forEach(device -> onAirSince.putIfAbsent(device, seconds));
      workedExchanges += done < 0 ? 0 : standing.done() - done;
      done = standing.done();
    }
  }

  /** {@code redo} gives the command that captures a device again; null if there is none. */
  synchronized Shown shown(
      Watcher.Standing standing, boolean ended, @Nullable UnaryOperator<String> redo) {
    Plan plan = standing.adviser().plan();
    Scene scene = standing.scene();
    List<Checkup.Link> latest =
        standing.links().stream()
            .map(link -> history(link.device()).latest(link.device(), scene.name()))
            .toList();
    List<Checkup.Reception> atAlice =
        latest.stream().map(Checkup.Link::atAlice).filter(Objects::nonNull).toList();
    List<Link> links = new ArrayList<>();
    for (int n = 0; n < latest.size(); n++) {
      LinkStatus status = standing.links().get(n);
      Verdict verdict = verdict(standing, status, latest.get(n), atAlice);
      if (ended && status.done() < status.wanted() && verdict.faulty()) {
        wholeRun.brokeOff(status, verdict);
      }
      links.add(link(status, latest.get(n), verdict, scene));
    }
    return new Shown(
        plan.name(),
        plan.passive(),
        scene,
        !standing.onAir().isEmpty(),
        standing.step(),
        standing.steps(),
        standing.done(),
        standing.total(),
        workedSeconds < LEAST_SECONDS
            ? null
            : (Long)
                Math.round(workedSeconds / workedExchanges * (standing.total() - standing.done())),
        standing.next(),
        links,
        standing.total() == 0 ? null : wholeRun.shown(ended ? null : scene.name(), redo));
  }

  private void judge(Watcher.Standing standing) {
    for (LinkStatus link : standing.links()) {
      wholeRun.judge(standing, link, history(link.device()).whole(link.device(), link.condition()));
    }
  }

  private Verdict verdict(
      Watcher.Standing standing,
      LinkStatus status,
      Checkup.Link latest,
      List<Checkup.Reception> atAlice) {
    Plan plan = standing.adviser().plan();
    Double silent = silence(status);
    double allowed = SILENT_SECONDS + (standing.total() > 0 ? plan.pacing().intervalSeconds() : 0);
    if (plan.passive() && silent != null && silent > allowed) {
      Checkup.Link unheard = new Checkup.Link(status.device(), 0, Map.of(), null, null, null, null);
      return Verdict.of(unheard, standing.adviser().on(unheard, atAlice));
    }
    return Verdict.of(
        latest, latest.tried() == 0 ? List.of() : standing.adviser().on(latest, atAlice));
  }

  /** Only the time in which Alice listened for it counts. */
  private @Nullable Double silence(LinkStatus status) {
    Double since = onAirSince.get(status.device());
    if (since == null || (status.wanted() > 0 && status.done() >= status.wanted())) {
      return null;
    }
    Double unheard = history(status.device()).silence(seconds);
    return unheard == null ? seconds - since : Math.min(unheard, seconds - since);
  }

  private Link link(LinkStatus status, Checkup.Link latest, Verdict verdict, Scene scene) {
    LinkHistory history = history(status.device());
    Double silent = silence(status);
    return new Link(
        status.device(),
        status.done(),
        status.wanted(),
        verdict.health(),
        silent == null ? null : (Long) Math.round(silent),
        Verdict.failedShare(latest),
        status.failed().entrySet().stream()
            .map(entry -> new Failure(entry.getKey(), entry.getKey().meaning(), entry.getValue()))
            .toList(),
        verdict.advice(),
        history.atAlice(latest, seconds),
        history.atDevice(latest, seconds),
        fingerprints.shown(status.device(), scene));
  }

  private LinkHistory history(String device) {
    return histories.computeIfAbsent(device, _ -> new LinkHistory());
  }
}
