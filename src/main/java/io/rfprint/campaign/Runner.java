package io.rfprint.campaign;

import io.rfprint.BadInputException;
import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.campaign.store.CampaignFolder;
import io.rfprint.campaign.store.StepStore;
import io.rfprint.capture.Dataset;
import io.rfprint.radio.Boards;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.storage.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a campaign through whatever its folder still lacks. */
final class Runner {
  private static final long POLL_NANOS = 50_000_000;
  private static final long STATUS_NANOS = 100_000_000;

  private final Plan plan;
  private final Path folder;
  private final Operator operator;
  private final Progress progress;
  private final Identities identities = new Identities();
  private final Map<Integer, List<LinkStatus>> status = new TreeMap<>();
  private final Set<String> noted = new HashSet<>();
  private int confirmed = -1;
  private long toldAt = System.nanoTime() - STATUS_NANOS;

  Runner(Plan plan, Path folder, Operator operator, Progress progress) {
    this.plan = plan;
    this.folder = folder;
    this.operator = operator;
    this.progress = progress;
  }

  RunSummary run(CampaignFolder record) throws IOException {
    long done = review();
    long left = (long) plan.steps().size() * plan.senders().size() * plan.exchanges() - done;
    if (left > 0) {
      requireNoStrayStep();
      requireRoom(left);
      record.start(operator.skipsWaits());
    }
    progress.begin(done > 0 ? "Capturing the rest" : "Capturing", left);
    try (Lab lab = new Lab(plan, operator, progress)) {
      for (Visit visit : Visit.all(plan)) {
        StepStore.Summary earlier = StepStore.summary(folder.resolve(visit.step().folder()));
        if ((earlier == null || !earlier.complete()) && !pay(visit, lab)) {
          return summary(false);
        }
      }
    }
    return summary(true);
  }

  /** Reads what earlier runs did, and returns their number of exchanges. */
  private long review() throws IOException {
    for (Step step : plan.steps()) {
      Path own = folder.resolve(step.folder());
      StepStore.Summary earlier = StepStore.summary(own);
      if (earlier != null) {
        earlier
            .radios()
            .forEach(opening -> identities.require(opening.radio(), opening.settings()));
      }
      if (Files.isDirectory(own)) {
        // Opening a step checks that it still holds what it held.
        try (StepStore store = new StepStore(own, plan, step)) {
          status.put(step.index(), store.status());
        }
      }
    }
    return summary(false).links().stream().mapToLong(LinkStatus::done).sum();
  }

  /** A step that was renamed would be captured again, and then count twice. */
  private void requireNoStrayStep() throws IOException {
    Set<Path> planned =
        plan.steps().stream()
            .map(step -> folder.resolve(step.folder()))
            .collect(Collectors.toSet());
    try (Stream<Path> inside = Files.list(folder)) {
      for (Path other :
          inside
              .filter(
                  path ->
                      !planned.contains(path) && Files.exists(path.resolve(Dataset.STEP_RECORD)))
              .toList()) {
        throw new BadInputException(
            other,
            "is not one of this campaign's steps. Give it its old name back, or move it out of the"
                + " campaign's folder.");
      }
    }
  }

  private void requireRoom(long exchanges) throws IOException {
    long needed = exchanges * Outline.bytesEach(plan);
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
  private boolean pay(Visit visit, Lab lab) throws IOException {
    Step step = visit.step();
    Path own = folder.resolve(step.folder());
    List<LinkStatus> before = status.get(step.index());
    boolean due =
        before == null
            || visit.senders().stream()
                .anyMatch(index -> before.get(index).done() < plan.exchanges());
    if (due && !prepare(visit, lab)) {
      return false;
    }
    try (StepStore store = new StepStore(own, plan, step)) {
      try {
        if (due) {
          capture(visit, lab, store);
        }
      } catch (FailureException e) {
        store.checkpoint();
        throw e;
      }
      status.put(step.index(), store.status());
      if (store.lacking(IntStream.range(0, plan.senders().size()).boxed().toList()).isEmpty()) {
        store.finish();
      } else if (due) {
        store.checkpoint();
      }
      return store.lacking(visit.senders()).isEmpty();
    }
  }

  private boolean prepare(Visit visit, Lab lab) {
    if (visit.instruction() != null && visit.setting() != confirmed) {
      if (visit.step().condition().instruction() == null) {
        lab.releaseDevices();
      } else {
        lab.releaseAll();
      }
      if (operator.wantsToStop() || !operator.confirm(visit.instruction())) {
        return false;
      }
      confirmed = visit.setting();
    }
    if (plan.pacing().pauseSeconds() > 0) {
      progress.note(
          "pausing for "
              + Quantity.SECONDS.format(plan.pacing().pauseSeconds())
              + " before \""
              + visit.step().name()
              + "\".");
    }
    long began = System.nanoTime();
    while ((System.nanoTime() - began) / 1e9 < plan.pacing().pauseSeconds()
        && !operator.wantsToStop()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    return !operator.wantsToStop();
  }

  private void capture(Visit visit, Lab lab, StepStore store) throws IOException {
    Long clock = store.clock();
    lab.enter(
        visit.step(),
        clock != null && plan.passive() ? (Long) (clock - PassiveCapture.REWIND) : clock);
    opened(store, visit.step().setup(plan.alice()), lab.alice().settings());
    store.onAttempt(
        attempt -> {
          progress.advance(attempt.stored() ? 1 : 0);
          if (System.nanoTime() - toldAt >= STATUS_NANOS) {
            toldAt = System.nanoTime();
            operator.status(store.status());
          }
        });
    if (plan.passive()) {
      new PassiveCapture(plan, visit, store, lab.alice(), operator).run();
      return;
    }
    for (int index : store.lacking(visit.senders())) {
      opened(store, visit.step().setup(plan.devices().get(index)), lab.device(index).settings());
    }
    new ExchangeCapture(plan, visit, store, lab, operator).run();
  }

  private void opened(StepStore store, RadioSetup asked, RadioSettings settings)
      throws IOException {
    identities.require(asked.name(), settings);
    store.opened(asked.name(), settings);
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
    return new RunSummary(complete, status.values().stream().flatMap(List::stream).toList());
  }
}
