package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Captures one step: the devices take turns until each has its exchanges. */
final class StepRunner {
  private final Plan plan;
  private final Step step;
  private final Path folder;
  private final Operator operator;
  private final Progress progress;
  private List<LinkStatus> status = List.of();

  StepRunner(Plan plan, Step step, Path folder, Operator operator, Progress progress) {
    this.plan = plan;
    this.step = step;
    this.folder = folder;
    this.operator = operator;
    this.progress = progress;
  }

  /** Returns whether the step is complete; if not, the operator stopped it. */
  boolean run() throws IOException {
    StepStore.Summary earlier = StepStore.summary(folder);
    if (earlier != null && earlier.complete()) {
      status = earlier.links();
      progress.advance((long) plan.devices().size() * plan.exchanges());
      return true;
    }
    try (StepStore store = new StepStore(folder, plan, step)) {
      progress.advance(store.status().stream().mapToLong(LinkStatus::done).sum());
      try {
        capture(store);
      } catch (FailureException e) {
        store.checkpoint();
        throw e;
      }
      status = store.status();
      boolean complete = nextDevice(store).isEmpty();
      if (complete) {
        store.finish();
      } else {
        store.checkpoint();
      }
      return complete;
    }
  }

  List<LinkStatus> status() {
    return status;
  }

  private void capture(StepStore store) throws IOException {
    if (nextDevice(store).isEmpty() || operator.wantsToStop()) {
      return;
    }
    try (Lab lab = new Lab(plan, step, store.clock())) {
      store.opened(plan.alice().name(), lab.alice().settings());
      for (int index = 0; index < plan.devices().size(); index++) {
        store.opened(plan.devices().get(index).name(), lab.device(index).settings());
      }
      Alice alice = new Alice(lab.alice(), plan.intervalSeconds());
      for (Optional<Integer> next = nextDevice(store);
          next.isPresent() && !operator.wantsToStop();
          next = nextDevice(store)) {
        takeTurn(store, lab, alice, next.get());
      }
    }
  }

  /** The first of the devices that have had the fewest turns. It depends on the counts alone. */
  private Optional<Integer> nextDevice(StepStore store) {
    return IntStream.range(0, plan.devices().size())
        .filter(index -> store.tally(index).done() < plan.exchanges())
        .boxed()
        .min(Comparator.comparingInt(index -> store.tally(index).done() / plan.turn()));
  }

  private void takeTurn(StepStore store, Lab lab, Alice alice, int index) throws IOException {
    Tally tally = store.tally(index);
    Device device = lab.device(index);
    int until = Math.min(plan.exchanges(), (tally.done() / plan.turn() + 1) * plan.turn());
    List<Cause> inARow = new ArrayList<>();
    device.startAnswering(plan.address(step, index));
    while (tally.done() < until && !operator.wantsToStop()) {
      Outcome outcome = alice.exchange(challenge(tally, index), device);
      record(store, lab, index, outcome);
      if (outcome instanceof Outcome.Failed failed) {
        inARow.add(failed.cause());
        if (inARow.size() == plan.giveUpAfter()) {
          throw deadLink(index, inARow);
        }
      } else {
        inARow.clear();
      }
    }
    device.stopAnswering();
  }

  private Challenge challenge(Tally tally, int index) {
    boolean calibrating = tally.calibrating();
    return new Challenge(
        plan.address(step, index),
        tally.attempts(),
        calibrating ? Set.of() : plan.precodings(),
        plan.sideLink() && !calibrating,
        step.turnaround(),
        (float) step.eta(),
        Objects.requireNonNullElse(tally.pcScale(), 0.0).floatValue());
  }

  private void record(StepStore store, Lab lab, int index, Outcome outcome) throws IOException {
    Tally tally = store.tally(index);
    String name = plan.devices().get(index).name();
    boolean calibration = tally.calibrating();
    long clock = lab.alice().now();
    String time = lab.alice().settings().emulated() ? null : Instant.now().toString();
    if (outcome instanceof Outcome.Completed exchange) {
      if (!calibration) {
        store
            .recording(index, lab.alice().settings(), lab.device(index).settings())
            .append(tally.attempts(), exchange, time);
        progress.advance(1);
      }
      store.log(
          index,
          new Attempt(
              name,
              tally.attempts(),
              calibration,
              null,
              clock,
              time,
              DeviceRecording.round(exchange.reply().snrDb(), 100),
              DeviceRecording.round(exchange.reply().peak(), 1e4),
              exchange.inversePower()));
    } else if (outcome instanceof Outcome.Failed failed) {
      store.log(
          index,
          new Attempt(
              name, tally.attempts(), calibration, failed.cause(), clock, time, null, null, null));
    }
  }

  private FailureException deadLink(int index, List<Cause> causes) {
    Cause usual =
        Collections.max(
            EnumSet.copyOf(causes),
            Comparator.comparingInt(cause -> Collections.frequency(causes, cause)));
    return new FailureException(
        String.format(
            Locale.ROOT,
            "the link to \"%s\" is dead in \"%s\": %d exchanges in a row failed, %d of them because"
                + " %s.",
            plan.devices().get(index).name(),
            step.name(),
            causes.size(),
            Collections.frequency(causes, usual),
            usual.advice()));
  }
}
