package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.radio.RadioSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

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
  private int confirmed = -1;
  private long toldAt = System.nanoTime() - STATUS_NANOS;

  Runner(Plan plan, Path folder, Operator operator, Progress progress) {
    this.plan = plan;
    this.folder = folder;
    this.operator = operator;
    this.progress = progress;
  }

  RunSummary run() throws IOException {
    long left = (long) plan.steps().size() * plan.senders().size() * plan.exchanges() - review();
    requireRoom(left);
    progress.begin("Capturing", left);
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
        status.put(step.index(), earlier.links());
        if (!earlier.complete()) {
          try (StepStore store = new StepStore(own, plan, step)) {
            status.put(step.index(), store.status());
          }
        }
      }
    }
    return summary(false).links().stream().mapToLong(LinkStatus::done).sum();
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
    opened(store, plan.alice().name(), lab.alice().settings());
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
      opened(store, plan.senders().get(index), lab.device(index).settings());
    }
    new ExchangeCapture(plan, visit, store, lab, operator).run();
  }

  private void opened(StepStore store, String name, RadioSettings settings) throws IOException {
    identities.require(name, settings);
    store.opened(name, settings);
  }

  private RunSummary summary(boolean complete) {
    return new RunSummary(complete, status.values().stream().flatMap(List::stream).toList());
  }
}
