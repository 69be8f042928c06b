package io.rfprint.campaign.checkup;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.Plan;
import io.rfprint.campaign.Step;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.exchange.Cause;
import io.rfprint.storage.Quantity;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What to change in a campaign when exchanges fail.
 *
 * <p>An edit names the key that takes effect in the step, and a bound that the file accepts, as in
 * {@code Raise the tx_gain of "a" to at least 70 dB} or {@code Lower the sweep's rx_gain to at most
 * 40 dB}. Bounds, unlike differences, can all be met when several links ask for one key.
 */
@API(status = INTERNAL)
public final class FailureAdvice {
  private static final double LONGEST_TURNAROUND_SECONDS = 1;
  private static final double LENGTHENING = 5;

  /** So many frames a second of emulated neighbours spoil a few exchanges in a hundred. */
  private static final double LIGHT_TRAFFIC = 50;

  private FailureAdvice() {}

  /**
   * What a failure means and what mends it in that step, as {@link Cause#advice} has it: a clause
   * that can follow "because", then sentences, without the last full stop.
   *
   * @param device the name of one of the plan's devices or stations
   */
  public static String advice(Cause cause, String device, Plan plan, Step step) {
    List<String> sentences = new ArrayList<>(List.of(cause.meaning()));
    switch (cause) {
      case CHALLENGE_MISSED, REPLY_MISSED -> {
        Direction direction = direction(cause == Cause.REPLY_MISSED, device, plan, step);
        direction.makeHeard();
        sentences.addAll(direction.sentences());
        if (cause == Cause.CHALLENGE_MISSED) {
          Direction reply = direction(true, device, plan, step);
          reply.match(direction);
          sentences.addAll(reply.sentences());
        }
        if (!plan.emulated()) {
          sentences.add("Check the antennas, and that they suit the frequency");
        } else if (step.condition().traffic() > LIGHT_TRAFFIC || sentences.size() == 1) {
          sentences.add(quieter(plan, step));
        }
      }
      case CHALLENGE_CLIPPED, REPLY_CLIPPED -> {
        Direction direction = direction(cause == Cause.REPLY_CLIPPED, device, plan, step);
        direction.moveLevel(-Direction.UNMEASURED_DB, 0);
        sentences.addAll(direction.sentences());
      }
      case INTERFERENCE -> sentences.add(quieter(plan, step));
      case LATE -> {
        double longer =
            Math.min(LONGEST_TURNAROUND_SECONDS, LENGTHENING * step.turnaroundSeconds());
        if (longer > step.turnaroundSeconds()) {
          sentences.add(turnaround(step, longer));
        }
        sentences.add("`rfprint doctor` on this campaign finds which turnaround works, if any");
      }
      default -> {
        return cause.advice();
      }
    }
    return String.join(". ", sentences);
  }

  static Direction direction(boolean toAlice, String device, Plan plan, Step step) {
    RadioEntry radio = radio(device, plan);
    return toAlice || radio == null
        ? new Direction(plan, step, radio, plan.alice())
        : new Direction(plan, step, plan.alice(), radio);
  }

  /** Emulated neighbours are on whichever frequency the campaign is. */
  static String quieter(Plan plan, Step step) {
    double traffic = step.condition().traffic();
    if (plan.emulated() && traffic > 0) {
      return edit(
          ofCondition("traffic", step),
          false,
          Quantity.NUMBER,
          traffic > LIGHT_TRAFFIC ? LIGHT_TRAFFIC : 0);
    }
    if (plan.emulated() && plan.passive()) {
      return "Lower the other stations' traffic";
    }
    return "Choose a quieter frequency"
        + (step.swept().containsKey("frequency") ? " in the sweep" : "");
  }

  static String turnaround(Step step, double seconds) {
    boolean longer = seconds > step.turnaroundSeconds();
    return (longer ? "Lengthen the " : "Shorten the ")
        + (step.swept().containsKey("turnaround") ? "sweep's turnaround" : "turnaround")
        + bound(longer, Quantity.SECONDS, seconds);
  }

  static String edit(String setting, boolean up, Quantity quantity, double value) {
    return (up ? "Raise " : "Lower ") + setting + bound(up, quantity, value);
  }

  static String ofCondition(String key, Step step) {
    return "the " + key + " of condition \"" + step.condition().name() + "\"";
  }

  private static String bound(boolean least, Quantity quantity, double value) {
    // Sums of decimal fractions are not printed with their rounding errors.
    return (least ? " to at least " : " to at most ")
        + quantity.format(Math.rint(value * 1e9) / 1e9);
  }

  private static @Nullable RadioEntry radio(String name, Plan plan) {
    return plan.devices().stream()
        .filter(radio -> radio.name().equals(name))
        .findFirst()
        .orElse(null);
  }
}
