package io.rfprint.evaluation;

import java.util.List;

/**
 * How often a forger passes as its victim under one method. The rates are plain means over the
 * trials.
 *
 * @param frames in one decision
 * @param acceptance the share of the forger's decisions that passed under the victim's name
 * @param victimAcceptance the share of the victim's own that did
 * @param attacked whether rfprint's forger copies all that the method measures. If not, a low rate
 *     does not show that the method is safe
 */
public record Forgery(
    String method,
    String forger,
    String victim,
    int frames,
    double acceptance,
    double victimAcceptance,
    List<Trial> trials,
    boolean attacked) {
  public Forgery {
    trials = List.copyOf(trials);
  }

  /** Under a method that is attacked. */
  public Forgery(
      String method,
      String forger,
      String victim,
      int frames,
      double acceptance,
      double victimAcceptance,
      List<Trial> trials) {
    this(method, forger, victim, frames, acceptance, victimAcceptance, trials, true);
  }

  /**
   * The honest devices are enrolled in {@code train}, and forger and victim tried in {@code test}.
   *
   * @param threshold in dB, as {@link Enrolment} sets it by default
   */
  public record Trial(
      String train,
      String test,
      double threshold,
      int decisions,
      double acceptance,
      int victimDecisions,
      double victimAcceptance) {}
}
