package io.rfprint.campaign;

/** Whoever attends a running campaign. */
public interface Operator {
  /** Nobody: the campaign runs to its end. */
  Operator ABSENT = new Operator() {};

  /** Asked between exchanges. Once it is true, the run ends in good order, ready to resume. */
  default boolean wantsToStop() {
    return false;
  }
}
