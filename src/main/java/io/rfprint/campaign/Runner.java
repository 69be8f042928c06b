package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.campaign.store.CampaignFolder;
import io.rfprint.campaign.store.StepStore;
import io.rfprint.campaign.store.StepSummary;
import io.rfprint.radio.Boards;
import io.rfprint.radio.Health;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes a campaign through whatever its folder still lacks. */
final class Runner {
  private static final long STATUS_NANOS = 100_000_000;

  private final CampaignFolder record;
  private final List<StepPart> parts;
  private final Map<StepPart.Key, List<StepPart>> partsOfStep;
  private final Path folder;
  private final Operator operator;
  private final Progress progress;
  private final Identities identities = new Identities();
  // By each part's folder.
  private final Map<String, List<LinkStatus>> status = new HashMap<>();
  private final Set<String> completed = new HashSet<>();

  /** Alice's at the end of each step so far, from where an emulated step goes on if it grows. */
  private final Map<StepPart.Key, Long> clocks = new HashMap<>();

  /** The conditions that hold exchanges, each with its repeat. */
  private final Set<List<Object>> begun = new HashSet<>();

  private final Map<String, Double> rates = new HashMap<>();
  private final Set<String> noted = new HashSet<>();
  private Briefing briefing = new Briefing(null, List.of(), List.of(), 0, this::wholeStep);
  private boolean beganWithOffsetAbove;
  private @Nullable Instant lastAttempt;
  private long toldAt = System.nanoTime() - STATUS_NANOS;

  Runner(CampaignFolder record, Path folder, Operator operator, Progress progress) {
    this.record = record;
    parts = record.ledger().parts();
    partsOfStep = parts.stream().collect(Collectors.groupingBy(part -> part.entry().key()));
    this.folder = folder;
    this.operator = operator;
    this.progress = progress;
  }

  RunSummary run() throws IOException {
    for (StepPart part : parts) {
      review(part);
    }
    long left = parts.stream().mapToLong(part -> lacking(part, part.everyone())).sum();
    if (left > 0) {
      record.start(operator.skipsWaits());
      if (record.ledger().plan().pacing().wholeFrames()) {
        progress.note(
            "whole frames hold the stations' traffic, and other people's addresses. Keep the folder"
                + " private, and ask their owners first.");
      }
      requireRoom();
    }
    List<Visit> visits = Visit.all(parts, fillsGap());
    briefing =
        new Briefing(
            operator.watcher(),
            parts,
            operator.skipsWaits() ? List.of() : visits,
            left,
            this::wholeStep);
    briefing.recall(folder, part -> status.get(part.entry().folder()));
    progress.begin(begun.isEmpty() ? "Capturing" : "Capturing the rest", left);
    try (Lab lab = new Lab(record.ledger().plan(), record.ledger().radios(), operator, progress)) {
      if (beganWithOffsetAbove) {
        lab.keepOffsetAbove();
      }
      Interlude interlude =
          new Interlude(lab, operator, progress, Clock.system(ZoneId.systemDefault()));
      for (Visit visit : visits) {
        if (!completed.contains(visit.part().entry().folder()) && !pay(visit, lab, interlude)) {
          return summary(false);
        }
      }
    }
    briefing.finish(part -> status.get(part.entry().folder()));
    return summary(true);
  }

  /** Reads what earlier runs did. Opening a part checks that it still holds what it held. */
  private void review(StepPart part) throws IOException {
    if (Files.isDirectory(folder.resolve(part.entry().folder()))) {
      try (StepStore store = new StepStore(folder, part)) {
        store.settle();
        for (StepSummary.Opening opening : store.radiosInUse()) {
          identities.require(opening.radio(), opening.settings());
          rates.put(opening.radio(), opening.settings().rateHz());
          beganWithOffsetAbove |=
              opening.settings().loOffsetHz() > 0
                  && UsrpAddress.pointsDown(part.step().frequencyHz())
                  && part.plan().radios().stream()
                      .anyMatch(radio ->
                          radio.name().equals(opening.radio())
                              && radio.connection().address().loOffsetHz() == null);
        }
        remember(part, store);
        if (store.complete()) {
          completed.add(part.entry().folder());
        }
      }
    }
  }

  /** As after a step was moved out, to be captured again. */
  private boolean fillsGap() {
    List<StepPart> rest =
        parts.stream().dropWhile(part -> lacking(part, part.everyone()) == 0).toList();
    return rest.stream()
        .anyMatch(part ->
            status.containsKey(part.entry().folder())
                && !part.step().sharesArrangementWith(rest.get(0).step()));
  }

  private void remember(StepPart part, StepStore store) {
    status.put(part.entry().folder(), store.status());
    if (store.status().stream().anyMatch(link -> link.done() > 0)) {
      begun.add(List.of(part.step().condition().name(), part.step().repeat()));
    }
    store
        .time()
        .filter(time -> lastAttempt == null || time.isAfter(lastAttempt))
        .ifPresent(time -> lastAttempt = time);
    Optional.ofNullable(store.clock())
        .ifPresent(clock -> clocks.merge(part.entry().key(), clock, Math::max));
  }

  /** A step that an amendment has grown has several parts, and the operator counts them as one. */
  private List<LinkStatus> wholeStep(StepPart part, List<LinkStatus> links) {
    Map<String, LinkStatus> whole = new LinkedHashMap<>();
    links.forEach(link -> whole.put(link.device(), link));
    for (StepPart other : partsOfStep.getOrDefault(part.entry().key(), List.of())) {
      if (!other.entry().folder().equals(part.entry().folder())) {
        for (LinkStatus link : status.getOrDefault(other.entry().folder(), List.of())) {
          whole.computeIfPresent(link.device(), (_, own) -> link.plus(own));
        }
      }
    }
    return List.copyOf(whole.values());
  }

  private long lacking(StepPart part, List<Integer> senders) {
    List<LinkStatus> links = status.get(part.entry().folder());
    return senders.stream()
        .mapToLong(index ->
            Math.max(0, part.wanted(index) - (links == null ? 0 : links.get(index).done())))
        .sum();
  }

  private void requireRoom() throws IOException {
    long needed =
        parts.stream()
            .mapToLong(part -> lacking(part, part.everyone()) * Outline.bytesEach(part.plan()))
            .sum();
    long free = Files.getFileStore(folder).getUsableSpace();
    if (needed > free) {
      progress.note(
          String.format(
              Locale.ROOT,
              "the rest of the campaign needs about %,d MB, and the disk has %,d MB free.",
              needed / 1_000_000,
              free / 1_000_000));
    }
  }

  /** Returns whether the visit is complete; if not, the operator stopped it. */
  private boolean pay(Visit visit, Lab lab, Interlude interlude) throws IOException {
    StepPart part = visit.part();
    boolean due = lacking(part, visit.senders()) > 0;
    briefing.enter(
        visit,
        later -> lacking(later.part(), later.senders()) > 0,
        status.get(part.entry().folder()));
    if (due && !interlude.before(visit, history(visit))) {
      return false;
    }
    try (StepStore store = new StepStore(folder, part)) {
      store.begin();
      try {
        if (due) {
          capture(visit, lab, store);
        }
      } catch (FailureException e) {
        store.checkpoint();
        throw e;
      } finally {
        briefing.tell(store.status());
      }
      remember(part, store);
      if (store.lacking(part.everyone()).isEmpty()) {
        store.finish();
        completed.add(part.entry().folder());
      } else if (due) {
        store.checkpoint();
      }
      return store.lacking(visit.senders()).isEmpty();
    }
  }

  private Interlude.History history(Visit visit) {
    List<LinkStatus> links = status.get(visit.part().entry().folder());
    return new Interlude.History(
        lastAttempt == null ? record.began() : lastAttempt,
        links != null && visit.senders().stream().anyMatch(index -> links.get(index).done() > 0),
        begun.contains(List.of(visit.step().condition().name(), visit.step().repeat())));
  }

  private void capture(Visit visit, Lab lab, StepStore store) throws IOException {
    Plan plan = visit.part().plan();
    Long clock = store.clock() != null ? store.clock() : clocks.get(visit.part().entry().key());
    lab.enter(
        plan,
        visit.step(),
        clock != null && plan.passive() ? (Long) (clock - PassiveCapture.REWIND) : clock);
    opened(store, visit.step().setup(plan.alice()), lab.alice().settings(), lab.alice().health());
    WallPace pace = new WallPace(plan, operator);
    store.onAttempt(attempt -> {
      briefing.count(attempt.stored() ? 1 : 0);
      progress.advance(attempt.stored() ? 1 : 0);
      if (System.nanoTime() - toldAt >= STATUS_NANOS) {
        toldAt = System.nanoTime();
        operator.status(wholeStep(visit.part(), store.status()));
        briefing.tell(store.status());
      }
      pace.await(attempt.clock());
    });
    if (plan.passive()) {
      briefing.begin(visit, store.status());
      new PassiveCapture(visit, store, clock, lab.alice(), lab.thermometers(), operator).run();
      return;
    }
    Set<Integer> onAir = new TreeSet<>(store.lacking(visit.senders()));
    for (int index : List.copyOf(onAir)) {
      Probing probing = Probing.of(visit.part(), index);
      if (probing != null && store.tally(index).attempts() == 0) {
        onAir.add(probing.victim());
      }
    }
    for (int index : onAir) {
      opened(
          store,
          visit.step().setup(plan.devices().get(index)),
          lab.device(index).settings(),
          lab.device(index).health());
    }
    briefing.begin(visit, store.status());
    new ExchangeCapture(visit, store, lab, operator).run();
  }

  private void opened(StepStore store, RadioSetup asked, RadioSettings settings, Health health)
      throws IOException {
    identities.require(asked.name(), settings);
    Double earlierHz = rates.put(asked.name(), settings.rateHz());
    if (earlierHz != null && earlierHz != settings.rateHz()) {
      progress.note(
          "warning: \"%s\" now streams at %s, and its earlier recordings at %s, which changes its fingerprint. Capture the campaign again into a new folder, or finish it with the rfprint that began it."
              .formatted(
                  asked.name(),
                  Quantity.SAMPLE_RATE.format(settings.rateHz()),
                  Quantity.SAMPLE_RATE.format(earlierHz)));
    }
    store.opened(asked.name(), settings, health);
    Boards.note(asked.name(), asked.model(), settings).filter(noted::add).ifPresent(progress::note);
    noteRounding(asked.name(), "tx_gain", asked.txGainDb(), settings.txGainDb());
    noteRounding(asked.name(), "rx_gain", asked.rxGainDb(), settings.rxGainDb());
  }

  private void noteRounding(String radio, String key, double asked, double actual) {
    String note =
        "\""
            + radio
            + "\" has a "
            + key
            + " of "
            + Quantity.DECIBELS.format(actual)
            + ", its nearest step to "
            + Quantity.DECIBELS.format(asked)
            + ".";
    if (Math.abs(actual - asked) > 0.01 && noted.add(note)) {
      progress.note(note);
    }
  }

  private RunSummary summary(boolean complete) {
    Map<List<String>, LinkStatus> links = new LinkedHashMap<>();
    parts.forEach(part ->
        status
            .getOrDefault(part.entry().folder(), List.of())
            .forEach(link ->
                links.merge(List.of(link.condition(), link.device()), link, LinkStatus::plus)));
    return new RunSummary(complete, List.copyOf(links.values()));
  }
}
