package io.rfprint.campaign;

import io.rfprint.FailureException;
import io.rfprint.campaign.file.Imitation;
import io.rfprint.campaign.store.DisguiseRecord;
import io.rfprint.device.Device;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.DeviceReport;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Prober;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A forger challenges its victim, while Alice is silent. */
final class Probing {
  private final Plan plan;
  private final Step step;
  private final int forger;
  private final Imitation imitation;

  private Probing(StepPart part, int forger, Imitation imitation) {
    plan = part.plan();
    step = part.step();
    this.forger = forger;
    this.imitation = imitation;
  }

  /** Null unless that device is a forger that makes an effort. */
  static @Nullable Probing of(StepPart part, int device) {
    Imitation imitation = part.plan().devices().get(device).imitation();
    return imitation == null || imitation.probes() == 0
        ? null
        : new Probing(part, device, imitation);
  }

  /** Its index among the part's devices. */
  int victim() {
    int victim = plan.senders().indexOf(imitation.victim());
    if (victim < 0 || plan.pacing().oneByOne()) {
      throw new FailureException(
          String.format(
              Locale.ROOT,
              "\"%s\" began \"%s\" as a forger of \"%s\", and needs that device on the air to go"
                  + " on. List both, without one_by_one, or give the forger a new name.",
              plan.senders().get(forger),
              step.name(),
              imitation.victim()));
    }
    return victim;
  }

  /** Null if the operator stopped it. */
  @Nullable DisguiseRecord run(Lab lab, Operator operator) {
    Device victim = lab.device(victim());
    int address = plan.address(step, victim());
    Prober prober =
        new Prober(
            lab.device(forger).radio(),
            plan.pacing().intervalSeconds(),
            address,
            step.turnaround(),
            step.eta(),
            plan.symbols());
    int inARow = 0;
    victim.startAnswering(address, prober.blocks(), Disguise.NONE);
    while (prober.replies() < imitation.probes() && prober.awaitSlot(operator::wantsToStop)) {
      Cause failure = prober.probe();
      Cause atVictim = drain(victim, failure == null);
      inARow = failure == null ? 0 : inARow + 1;
      if (failure != null && inARow == plan.pacing().giveUpAfter() && !operator.wantsToStop()) {
        throw deadLink(
            failure == Cause.CHALLENGE_MISSED && atVictim != null ? atVictim : failure, inARow);
      }
    }
    victim.stopAnswering();
    return prober.replies() < imitation.probes()
        ? null
        : new DisguiseRecord(
            imitation.victim(),
            prober.replies(),
            prober.attempts(),
            prober.disguise().gains(),
            prober.disguise().offsetHz());
  }

  /**
   * Takes the victim's reports, which the forger never sees, and gives what they would say of a
   * reply that did not come. Null if it heard nothing.
   */
  private static @Nullable Cause drain(Device victim, boolean replied) {
    Cause cause = null;
    for (DeviceReport report = victim.next(replied); report != null; report = victim.next(false)) {
      cause = Objects.requireNonNullElse(report.failure(), Cause.REPLY_MISSED);
    }
    return cause;
  }

  private FailureException deadLink(Cause cause, int failures) {
    return new FailureException(
        String.format(
            Locale.ROOT,
            "\"%1$s\" cannot probe \"%2$s\" in \"%3$s\": %4$d probes in a row failed. With \"%1$s\""
                + " in Alice's place and \"%2$s\" as the device, the last failed because %5$s.",
            plan.senders().get(forger),
            imitation.victim(),
            step.name(),
            failures,
            cause.advice()));
  }
}
