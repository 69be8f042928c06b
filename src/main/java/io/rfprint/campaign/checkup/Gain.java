package io.rfprint.campaign.checkup;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.radio.RadioSetup;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One gain of one radio in one step: which key of the campaign file moves it, and how far. */
record Gain(Plan plan, Step step, RadioEntry radio, boolean transmit) {
  /** Stands for the radio's own key, among those of the sweep. */
  private static final String OWN = "";

  private static final String CHANGE = "tx_gain_change";

  /** A smaller move is not worth asking for. */
  private static final double LEAST_MOVE_DB = 1;

  /** An edit of the campaign file, and what it does to the gain. */
  record Move(String sentence, double db) {}

  /** How far it lies above its model's usual gain. */
  double aboveUsualDb() {
    return db(radio, step)
        - (transmit ? radio.model().usualTxGainDb() : radio.model().usualRxGainDb());
  }

  /** How far it lies below that; 0 if it does not. */
  double belowUsualDb() {
    return Math.max(0, -aboveUsualDb());
  }

  boolean swept() {
    return !keys(radio).equals(List.of(OWN));
  }

  /** How much further it could rise if the sweep did not give other models the same value. */
  double heldBackDb() {
    if (!transmit || !keys(radio).contains(name())) {
      return 0;
    }
    return radio.mostTxGainDb()
        - plan.devices().stream()
            .filter(other -> keys(other).contains(name()))
            .mapToDouble(RadioEntry::mostTxGainDb)
            .min()
            .orElseThrow();
  }

  /** As much of a change as the file would accept in all its steps; empty if that is nothing. */
  Optional<Move> move(double wantedDb) {
    boolean up = wantedDb > 0;
    double size = Math.rint(Math.abs(wantedDb));
    // Of equals, max keeps the first.
    String key =
        keys(radio).stream()
            .max(Comparator.comparingDouble(each -> Math.min(size, room(each, up))))
            .orElseThrow();
    double db = Math.min(size, Math.floor(room(key, up)));
    if (db < LEAST_MOVE_DB) {
      return Optional.empty();
    }
    double signed = up ? db : -db;
    String setting =
        key.equals(OWN) ? "the " + name() + " of \"" + radio.name() + "\"" : "the sweep's " + key;
    return Optional.of(
        new Move(
            FailureAdvice.edit(setting, up, Quantity.DECIBELS, written(key) + signed), signed));
  }

  /** The keys whose sum is that radio's gain. The sweep's plain keys are those of the reply. */
  private List<String> keys(RadioEntry of) {
    String named = of.name() + "." + name();
    if (step.swept().containsKey(named)) {
      return List.of(named);
    }
    boolean ofReply = transmit != of.name().equals(plan.alice().name());
    List<String> keys = new ArrayList<>();
    keys.add(ofReply && step.swept().containsKey(name()) ? name() : OWN);
    if (ofReply && transmit && step.swept().containsKey(CHANGE)) {
      keys.add(CHANGE);
    }
    return List.copyOf(keys);
  }

  /** How far a key can move before it takes any radio, in any step, out of its range. */
  private double room(String key, boolean up) {
    boolean own = key.equals(OWN);
    List<RadioEntry> moved =
        own
            ? List.of(radio)
            : Stream.concat(Stream.of(plan.alice()), plan.devices().stream())
                .filter(other -> keys(other).contains(key))
                .toList();
    double room = key.equals(CHANGE) ? Double.POSITIVE_INFINITY : room(radio, written(key), up);
    for (Step other : plan.steps()) {
      if (own || Objects.equals(other.swept().get(key), step.swept().get(key))) {
        for (RadioEntry each : moved) {
          room = Math.min(room, room(each, db(each, other), up));
        }
      }
    }
    return room;
  }

  private double room(RadioEntry of, double db, boolean up) {
    return up ? (transmit ? of.mostTxGainDb() : of.mostRxGainDb()) - db : db;
  }

  private double written(String key) {
    return step.swept().getOrDefault(key, transmit ? radio.txGainDb() : radio.rxGainDb());
  }

  private double db(RadioEntry of, Step in) {
    RadioSetup setup = Objects.requireNonNull(in.setups().get(of.name()));
    return transmit ? setup.txGainDb() : setup.rxGainDb();
  }

  private String name() {
    return transmit ? "tx_gain" : "rx_gain";
  }
}
