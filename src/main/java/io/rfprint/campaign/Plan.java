package io.rfprint.campaign;

import io.rfprint.exchange.Precoding;
import java.util.List;
import java.util.Set;

/**
 * Everything that a campaign file asks for, checked.
 *
 * @param exchanges the good ones wanted of each device in each step
 * @param turn how many of them a device completes before the next has its turn
 * @param giveUpAfter the failures in a row that mark a link as dead
 */
record Plan(
    String name,
    long seed,
    Set<Precoding> precodings,
    boolean sideLink,
    int exchanges,
    int turn,
    int giveUpAfter,
    double intervalSeconds,
    RadioEntry alice,
    List<RadioEntry> devices,
    List<Step> steps) {

  /** A device's address in one step, which another campaign on the same band is unlikely to use. */
  int address(Step step, int device) {
    return (name + "\n" + seed + "\n" + step.name()).hashCode() * 65599 + device;
  }
}
