package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.feature.Observation;
import java.util.List;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Whoever attends a running campaign. */
public interface Operator {
  /** Nobody: the campaign runs to its end, or to the first thing that it must wait for. */
  Operator ABSENT = new Operator() {};

  /**
   * Asked often, between exchanges. Once it is true, the run ends in good order, ready to resume.
   */
  default boolean wantsToStop() {
    return false;
  }

  /** Returns true once the instruction is carried out, or false to end the run, ready to resume. */
  default boolean confirm(String instruction) {
    return false;
  }

  /** Whether it confirms without anyone having acted, which the campaign's record then says. */
  default boolean skipsWaits() {
    return false;
  }

  /** Told of each frame as it is stored. Measuring it takes time from the next exchange. */
  default void stored(Supplier<Observation> frame) {}

  /** Told a few times a second how the links of the current step stand. */
  default void status(List<LinkStatus> links) {}

  /** Whoever shows the lab to this operator, if anyone does. */
  @API(status = INTERNAL)
  default @Nullable Watcher watcher() {
    return null;
  }
}
