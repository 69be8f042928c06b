package io.rfprint.campaign.checkup;

import io.rfprint.FailureException;
import io.rfprint.campaign.Checkup;
import io.rfprint.campaign.Operator;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.device.Device;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Outcome;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Measures one device's link with exchanges that are not stored. */
final class LinkTrial {
  private static final int TRIALS = 50;
  private static final List<Double> TURNAROUNDS_MS =
      List.of(0.1, 0.2, 0.3, 0.5, 0.7, 1.0, 1.5, 2.0, 3.0, 5.0, 7.0, 10.0, 20.0, 50.0);
  private static final Set<Cause> TOO_SOON = Set.of(Cause.LATE, Cause.UNDERFLOW);
  private static final Set<Cause> NOT_SENT =
      Set.of(Cause.CHALLENGE_MISSED, Cause.CHALLENGE_CLIPPED);

  private final Alice alice;
  private final Device device;
  private final int address;
  private final Step step;
  private final List<String> blocks;
  private final Operator operator;
  private int sequence;

  LinkTrial(
      Radio radio, Device device, int address, Step step, List<String> blocks, Operator operator) {
    this.blocks = blocks;
    alice = new Alice(radio, 0);
    this.device = device;
    this.address = address;
    this.step = step;
    this.operator = operator;
  }

  Checkup.Link run(String name) {
    start(device, address, blocks);
    // The first exchanges are slow on any computer, until Java has compiled their code.
    List<Outcome> warmUp = Stream.generate(() -> exchange(20e-3)).limit(TRIALS).toList();
    boolean replies = warmUp.stream().anyMatch(outcome -> !failedBy(outcome, NOT_SENT));
    Double shortest =
        replies
            ? TURNAROUNDS_MS.stream()
                .map(ms -> ms / 1e3)
                .filter(this::reliable)
                .findFirst()
                .orElse(null)
            : null;
    double turnaround =
        Math.max(step.turnaroundSeconds(), Objects.requireNonNullElse(shortest, 0.0));
    AttemptTally tally = new AttemptTally(name, false);
    List<Outcome.Completed> good = new ArrayList<>();
    for (int n = 0; n < TRIALS; n++) {
      switch (exchange(turnaround)) {
        case Outcome.Completed exchange -> {
          Attempt attempt = Attempt.received(tally, exchange.reply(), exchange, 0, null);
          tally.add(attempt);
          if (attempt.stored()) {
            good.add(exchange);
          }
        }
        case Outcome.Failed(Cause cause) -> tally.add(Attempt.failed(tally, cause, 0, null));
      }
    }
    Map<Cause, Long> failed = tally.status(step.name(), TRIALS).failed();
    device.stopAnswering();
    if (good.isEmpty()) {
      return new Checkup.Link(name, TRIALS, failed, null, null, null, shortest);
    }
    return new Checkup.Link(
        name,
        TRIALS,
        failed,
        Checkup.Reception.of(good.stream().map(Outcome.Completed::reply).toList()),
        Checkup.Reception.of(good.stream().map(LinkTrial::atDevice).toList()),
        Checkup.median(good, LinkTrial::mismatchDb),
        shortest);
  }

  private boolean reliable(double turnaroundSeconds) {
    boolean sent = false;
    for (int n = 0; n < TRIALS; n++) {
      Outcome outcome = exchange(turnaroundSeconds);
      if (failedBy(outcome, TOO_SOON)) {
        return false;
      }
      sent |= !failedBy(outcome, NOT_SENT);
    }
    return sent;
  }

  private Outcome exchange(double turnaroundSeconds) {
    if (operator.wantsToStop()) {
      throw new FailureException("stopped before the check was complete.");
    }
    return alice.exchange(
        challenge(address, sequence++, (int) Ofdm.samples(turnaroundSeconds), step, blocks),
        device);
  }

  /** The device works out all the campaign's {@code blocks}, so it takes as long as in a run. */
  static void start(Device device, int address, List<String> blocks) {
    device.startAnswering(address, withRc(blocks), Disguise.NONE);
  }

  /**
   * Asks for the challenge as it was heard, for users' own blocks, and for RC's, which has the
   * highest peaks of the built-in ones.
   */
  static Challenge challenge(
      int address, int sequence, int turnaround, Step step, List<String> blocks) {
    return new Challenge(
        address, sequence, withRc(Slots.further(blocks)), true, turnaround, (float) step.eta(), 0);
  }

  private static List<String> withRc(List<String> blocks) {
    return Slots.ordered(Stream.concat(blocks.stream(), Stream.of("rc")).toList());
  }

  private static boolean failedBy(Outcome outcome, Set<Cause> causes) {
    return outcome instanceof Outcome.Failed failed && causes.contains(failed.cause());
  }

  private static Clip atDevice(Outcome.Completed exchange) {
    return Objects.requireNonNull(exchange.challenge());
  }

  private static double mismatchDb(Outcome.Completed exchange) {
    return Checkup.mismatchDb(tones(exchange.reply()), tones(atDevice(exchange)));
  }

  private static Tones tones(Clip clip) {
    return new Receiver(clip.samples().stream()).at(Clip.LEAD).longTones();
  }
}
