package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.campaign.checkup.FailureAdvice;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.campaign.store.DisguiseRecord;
import io.rfprint.campaign.store.StepStore;
import io.rfprint.campaign.store.StoredFrame;
import io.rfprint.device.Device;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Outcome;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Alice challenges a visit's devices in turn, until each has its exchanges. */
final class ExchangeCapture {
  private final Plan plan;
  private final Visit visit;
  private final Step step;
  private final StepStore store;
  private final Lab lab;
  private final Operator operator;
  private final Alice alice;
  private final Thermometers thermometers;

  ExchangeCapture(Visit visit, StepStore store, Lab lab, Operator operator) {
    plan = visit.part().plan();
    this.visit = visit;
    this.step = visit.step();
    this.store = store;
    this.lab = lab;
    this.operator = operator;
    thermometers = lab.thermometers();
    alice = new Alice(lab.alice(), plan.pacing().intervalSeconds());
  }

  void run() throws IOException {
    for (Optional<Integer> next = nextDevice();
        next.isPresent() && !operator.wantsToStop();
        next = nextDevice()) {
      takeTurn(next.get());
    }
  }

  /** The first of the devices that have had the fewest turns. It depends on the counts alone. */
  private Optional<Integer> nextDevice() {
    return store.lacking(visit.senders()).stream()
        .min(Comparator.comparingInt(index -> store.tally(index).done() / plan.pacing().turn()));
  }

  private void takeTurn(int index) throws IOException {
    AttemptTally tally = store.tally(index);
    Device device = lab.device(index);
    int turn = plan.pacing().turn();
    int until = Math.min(visit.part().wanted(index), (tally.done() / turn + 1) * turn);
    List<Cause> inARow = new ArrayList<>();
    Disguise disguise = disguise(index);
    if (disguise == null) {
      return;
    }
    thermometers.read(plan.alice(), lab.alice()::health);
    thermometers.read(plan.devices().get(index), device::health);
    device.startAnswering(plan.address(step, index), plan.blocks(), disguise);
    while (tally.done() < until && alice.awaitSlot(step.turnaround(), operator::wantsToStop)) {
      Outcome outcome = alice.exchange(challenge(tally, index), device);
      if (outcome instanceof Outcome.Failed && operator.wantsToStop()) {
        // Ctrl-C also reaches an agent's ssh, and that failure is not the link's.
        break;
      }
      Cause failure = record(index, outcome).failure();
      if (failure == null) {
        inARow.clear();
      } else {
        inARow.add(failure);
      }
      if (inARow.size() == plan.pacing().giveUpAfter()) {
        throw deadLink(tally.device(), inARow);
      }
    }
    device.stopAnswering();
  }

  /**
   * Null if the operator stopped a forger while it learnt. One that has not yet answered learns
   * anew, so that a resumed run repeats an unbroken one.
   */
  private @Nullable Disguise disguise(int index) throws IOException {
    Probing probing = Probing.of(visit.part(), index);
    if (probing == null) {
      return Disguise.NONE;
    }
    if (store.tally(index).attempts() == 0) {
      DisguiseRecord learnt = probing.run(lab, operator);
      if (learnt == null) {
        return null;
      }
      store.keep(index, learnt);
    }
    return store.learnt(index).disguise();
  }

  private Challenge challenge(AttemptTally tally, int index) {
    boolean calibrating = tally.calibrating();
    return new Challenge(
        plan.address(step, index),
        tally.attempts(),
        calibrating ? List.of() : plan.blocks(),
        plan.sideLink() && !calibrating,
        step.turnaround(),
        (float) step.eta(),
        Objects.requireNonNullElse(tally.pcScale(), 0.0).floatValue());
  }

  private Attempt record(int index, Outcome outcome) throws IOException {
    AttemptTally tally = store.tally(index);
    String time = Attempt.timeNow(plan);
    long clock = lab.alice().now();
    Attempt attempt;
    StoredFrame stored = null;
    if (outcome instanceof Outcome.Completed exchange) {
      attempt = Attempt.received(tally, exchange.reply(), exchange, clock, time);
      if (attempt.stored()) {
        stored =
            store
                .recording(index, lab.alice().settings(), lab.device(index).settings())
                .append(attempt.sequence(), exchange, time);
      }
    } else {
      attempt = Attempt.failed(tally, ((Outcome.Failed) outcome).cause(), clock, time);
    }
    store.log(index, thermometers.stamp(attempt, plan.devices().get(index)));
    if (stored != null) {
      operator.stored(stored::observation);
    }
    Watcher watcher = operator.watcher();
    if (watcher != null) {
      Outcome.Completed whole = outcome instanceof Outcome.Completed exchange ? exchange : null;
      watcher.tried(
          new Watcher.Sighting(
              step.name(),
              tally.device(),
              attempt.failure(),
              whole == null ? null : whole.reply(),
              whole == null ? null : whole.challenge(),
              stored == null ? null : stored::observation));
    }
    return attempt;
  }

  private FailureException deadLink(String device, List<Cause> causes) {
    Cause usual =
        Collections.max(
            EnumSet.copyOf(causes),
            Comparator.comparingInt(cause -> Collections.frequency(causes, cause)));
    return new FailureException(
        String.format(
            Locale.ROOT,
            "the link to \"%s\" is dead in \"%s\": %d exchanges in a row failed, %d of them because"
                + " %s.",
            device,
            step.name(),
            causes.size(),
            Collections.frequency(causes, usual),
            FailureAdvice.advice(usual, device, plan, step)));
  }
}
