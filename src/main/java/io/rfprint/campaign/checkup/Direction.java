package io.rfprint.campaign.checkup;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link, and the edits that make it stronger or weaker. Gains come first, as far
 * as their ranges go, and the distance makes up the rest. An instance gathers one set of edits.
 */
final class Direction {
  static final double GOOD_SNR_DB = 25;

  /** A frame is missed below an SNR of about 5 dB, and clips 12 dB or more above a good level. */
  static final double UNMEASURED_DB = 20;

  /** What gains leave undone is ignored below this, since each aim lies further from its limit. */
  private static final double SLACK_DB = 6;

  /** In the emulated lab, the highest gain of any model gives a good SNR across this. */
  private static final double BRIDGED_LOSS_DB = 75;

  private final Plan plan;
  private final Step step;
  private final @Nullable Gain sending;
  private final Gain receiving;
  private final List<String> sentences = new ArrayList<>();
  private double sentDb;
  private double receivedDb;
  private double nearerDb;

  /** {@code sender} is null for a station, whose power the campaign does not set. */
  Direction(Plan plan, Step step, @Nullable RadioEntry sender, RadioEntry receiver) {
    this.plan = plan;
    this.step = step;
    sending = sender == null ? null : new Gain(plan, step, sender, true);
    receiving = new Gain(plan, step, receiver, false);
  }

  /** How far the edits so far move the level at the receiver's converter. */
  double levelChangeDb() {
    return sentDb + nearerDb + receivedDb;
  }

  void raiseSnr(double db) {
    Double stated = statedSnrDb();
    if (stated == null) {
      sentDb = reach(sending, db);
      approach(db - sentDb);
    } else {
      // The step is known by its SNR, which holds at the usual gain and at any distance.
      sentDb = reach(sending, Math.min(db, belowUsualDb()));
      if (db - sentDb > SLACK_DB) {
        raiseStatedSnr(Math.rint(stated + db - sentDb));
      }
    }
  }

  /** Moves the level, of which the receiver's gain may add no more than {@code mostDb}. */
  void moveLevel(double db, double mostDb) {
    receivedDb = reach(receiving, Math.min(db, Math.max(0, mostDb)));
    double left = db - receivedDb;
    if (Math.abs(left) > SLACK_DB) {
      double sent = reach(sending, sentDb + left);
      left -= sent - sentDb;
      sentDb = sent;
      approach(left);
    }
  }

  /** For a sender that is not heard, so that nothing tells how much is lacking. */
  void makeHeard() {
    Double stated = statedSnrDb();
    double lossDb = step.environment().pathLossDb();
    receivedDb = reach(receiving, receiving.belowUsualDb());
    if (stated == null) {
      // A receiver that is turned this far down is reason enough.
      double lackingDb = receivedDb < UNMEASURED_DB ? UNMEASURED_DB : 0;
      sentDb = reach(sending, Math.max(lackingDb, belowUsualDb()));
      if (sentDb < lackingDb - SLACK_DB) {
        approach(Math.max(lackingDb - sentDb, lossDb - BRIDGED_LOSS_DB));
      }
    } else {
      sentDb = reach(sending, belowUsualDb());
      nearerDb = Math.max(0, lossDb - BRIDGED_LOSS_DB);
      if (stated < GOOD_SNR_DB) {
        raiseStatedSnr(GOOD_SNR_DB);
      }
    }
  }

  /** Both directions cross one path, so the power that the other needs is needed here too. */
  void match(Direction other) {
    if (sending != null && other.sending != null && !sending.swept()) {
      double neededDb = other.sending.aboveUsualDb() + other.sentDb;
      sentDb = reach(sending, Math.max(0, neededDb - sending.aboveUsualDb()));
    }
  }

  /** The edits, as sentences without a full stop. */
  List<String> sentences() {
    if (nearerDb > 0 && sending != null && sending.heldBackDb() > SLACK_DB) {
      return List.of(
          "No one tx_gain suits these models, so sweep tx_gain_change in place of tx_gain");
    }
    List<String> all = new ArrayList<>();
    move(sending, sentDb).ifPresent(move -> all.add(move.sentence()));
    move(receiving, receivedDb).ifPresent(move -> all.add(move.sentence()));
    all.addAll(sentences);
    if (nearerDb != 0) {
      all.add(distance());
    }
    return List.copyOf(all);
  }

  private String distance() {
    if (plan.emulated()) {
      return FailureAdvice.edit(
          FailureAdvice.ofCondition("path_loss", step),
          nearerDb < 0,
          Quantity.DECIBELS,
          Math.max(0, Math.rint(step.environment().pathLossDb() - nearerDb)));
    }
    return nearerDb > 0
        ? "The gains allow no more, so move them closer or use better antennas"
        : "The gains allow no less, so move them apart or add an attenuator";
  }

  private void approach(double db) {
    nearerDb += Math.abs(db) > SLACK_DB ? db : 0;
  }

  private void raiseStatedSnr(double db) {
    String setting =
        step.swept().containsKey("snr")
            ? "the sweep's snr"
            : FailureAdvice.ofCondition("snr", step);
    sentences.add(FailureAdvice.edit(setting, true, Quantity.DECIBELS, db));
  }

  private @Nullable Double statedSnrDb() {
    return plan.emulated() ? step.environment().snrDb() : null;
  }

  private double belowUsualDb() {
    return sending == null ? 0 : sending.belowUsualDb();
  }

  private static double reach(@Nullable Gain gain, double db) {
    return move(gain, db).map(Gain.Move::db).orElse(0.0);
  }

  private static Optional<Gain.Move> move(@Nullable Gain gain, double db) {
    return gain == null ? Optional.empty() : gain.move(db);
  }
}
