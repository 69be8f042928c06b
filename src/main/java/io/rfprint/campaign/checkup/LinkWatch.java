package io.rfprint.campaign.checkup;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.Progress;
import io.rfprint.campaign.Adviser;
import io.rfprint.campaign.Lab;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.WallPace;
import io.rfprint.campaign.Watcher;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.device.Device;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Monitor;
import io.rfprint.exchange.Outcome;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.wifi.Ofdm;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Measures a step's links in turn for a watcher, until the operator stops it. Nothing is stored.
 */
@API(status = INTERNAL)
public final class LinkWatch {
  private static final double INTERVAL_SECONDS = 10e-3;
  private static final int TURN = 10;
  private static final long LISTEN_SAMPLES = Ofdm.samples(0.1);

  private final Plan plan;
  private final Step step;
  private final Operator operator;
  private final Watcher watcher;
  private final WallPace pace;

  /** By the sender's place in the plan. */
  private final Map<Integer, AttemptTally> tallies = new TreeMap<>();

  private long listenUntil;

  public LinkWatch(Plan plan, Step step, Operator operator) {
    this.plan = plan;
    this.step = step;
    this.operator = operator;
    watcher = Objects.requireNonNull(operator.watcher());
    pace = new WallPace(plan, operator);
  }

  public void run(Progress progress) {
    try (Lab lab = new Lab(plan, operator, progress)) {
      lab.enter(step, null);
      if (plan.passive()) {
        listen(lab.alice());
        return;
      }
      Alice alice = new Alice(lab.alice(), INTERVAL_SECONDS);
      open(lab, progress);
      while (!operator.wantsToStop()) {
        for (int index : tallies.keySet()) {
          tell();
          takeTurn(lab, alice, index);
        }
      }
    }
  }

  /** Of devices that share a cable, the check before has left the last one connected. */
  private void open(Lab lab, Progress progress) {
    int count = plan.devices().size();
    for (int index = plan.pacing().oneByOne() ? count - 1 : 0; index < count; index++) {
      String name = plan.senders().get(index);
      try {
        lab.device(index);
        tallies.put(index, new AttemptTally(name, false));
      } catch (FailureException e) {
        progress.note("\"" + name + "\" is not measured: " + e.getMessage());
      }
    }
    if (tallies.isEmpty()) {
      throw new FailureException("no device could be opened, so there is no link to show.");
    }
  }

  private void takeTurn(Lab lab, Alice alice, int index) {
    AttemptTally tally = Objects.requireNonNull(tallies.get(index));
    Device device = lab.device(index);
    int address = plan.address(step, index);
    int turnaround = (int) Ofdm.samples(step.turnaroundSeconds());
    LinkTrial.start(device, address, plan.blocks());
    for (int n = 0; n < TURN && alice.awaitSlot(turnaround, operator::wantsToStop); n++) {
      Outcome outcome =
          alice.exchange(
              LinkTrial.challenge(address, tally.attempts(), turnaround, step, plan.blocks()),
              device);
      switch (outcome) {
        case Outcome.Completed exchange ->
            add(
                tally,
                Attempt.received(tally, exchange.reply(), exchange, 0, null),
                exchange.reply(),
                exchange.challenge());
        case Outcome.Failed failed ->
            add(tally, Attempt.failed(tally, failed.cause(), 0, null), null, null);
      }
      pace.await(lab.alice().now());
    }
    device.stopAnswering();
  }

  private void listen(Radio radio) {
    Map<String, AttemptTally> byAddress = new HashMap<>();
    for (int index = 0; index < plan.stations().size(); index++) {
      AttemptTally tally = new AttemptTally(plan.senders().get(index), false);
      tallies.put(index, tally);
      byAddress.put(plan.stations().get(index).mac(), tally);
    }
    try (Monitor monitor =
        new Monitor(radio, clock -> clock > listenUntil || operator.wantsToStop())) {
      while (!operator.wantsToStop()) {
        if (monitor.clock() >= listenUntil) {
          listenUntil = monitor.clock() + LISTEN_SAMPLES;
          tell();
        }
        try {
          Monitor.Heard heard = monitor.next((sender, _) -> byAddress.containsKey(sender));
          if (heard != null) {
            AttemptTally tally = Objects.requireNonNull(byAddress.get(heard.transmitter()));
            Clip clip = heard.preamble();
            add(
                tally,
                clip.clipped()
                    ? Attempt.failed(tally, Cause.REPLY_CLIPPED, 0, null)
                    : Attempt.received(tally, clip, null, 0, null),
                clip,
                null);
          }
        } catch (RadioFault fault) {
          // Samples that were lost only make the frames fewer.
        }
        pace.await(monitor.clock());
      }
    }
  }

  private void add(
      AttemptTally tally, Attempt attempt, @Nullable Clip atAlice, @Nullable Clip atDevice) {
    tally.add(attempt);
    watcher.tried(
        new Watcher.Sighting(
            step.name(), tally.device(), attempt.failure(), atAlice, atDevice, null));
  }

  private void tell() {
    watcher.stands(
        new Watcher.Standing(
            new Adviser(plan, step),
            1,
            1,
            0,
            0,
            tallies.values().stream().map(tally -> tally.status(step.name(), 0)).toList(),
            tallies.values().stream().map(AttemptTally::device).toList(),
            null));
  }
}
