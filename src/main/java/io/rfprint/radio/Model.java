package io.rfprint.radio;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The USRP models that rfprint knows. Where a model takes daughterboards, its frequencies are the
 * widest of theirs.
 */
public enum Model {
  B210("B210", Family.B2XX, Circuit.INTEGRATED),
  B205MINI("B205mini", Family.B2XX, Circuit.MINIATURE),
  N210("N210", Family.N2X0, Circuit.DAUGHTERBOARD),
  B200("B200", Family.B2XX, Circuit.INTEGRATED),
  B200MINI("B200mini", Family.B2XX, Circuit.MINIATURE),
  N200("N200", Family.N2X0, Circuit.DAUGHTERBOARD),
  X300("X300", Family.X3X0, Circuit.DAUGHTERBOARD),
  X310("X310", Family.X3X0, Circuit.DAUGHTERBOARD),
  /** Any other UHD device. Its arguments say what it is, and it has been tried on none. */
  OTHER("other", Family.UNKNOWN, Circuit.DAUGHTERBOARD);

  /** The kinds of analogue hardware that the emulated lab tells apart. */
  @API(status = INTERNAL)
  public enum Circuit {
    INTEGRATED,
    MINIATURE,
    DAUGHTERBOARD
  }

  private final String label;
  private final Family family;
  private final Circuit circuit;

  Model(String label, Family family, Circuit circuit) {
    this.label = label;
    this.family = family;
    this.circuit = circuit;
  }

  /** How it is driven. */
  @API(status = INTERNAL)
  public Family family() {
    return family;
  }

  /** How it is emulated. */
  @API(status = INTERNAL)
  public Circuit circuit() {
    return circuit;
  }

  public double lowestHz() {
    return family.ranges().lowestHz();
  }

  public double highestHz() {
    return family.ranges().highestHz();
  }

  /** An N200 or N210 goes higher, here and below, with an XCVR2450 for its daughterboard. */
  public double mostTxGainDb(boolean xcvr2450) {
    return family.ranges().most(xcvr2450).txDb();
  }

  public double mostRxGainDb(boolean xcvr2450) {
    return family.ranges().most(xcvr2450).rxDb();
  }

  /** The transmit gain of a campaign that states none. */
  public double usualTxGainDb() {
    return family.ranges().usual().txDb();
  }

  /** The receive gain of a campaign that states none. */
  public double usualRxGainDb() {
    return family.ranges().usual().rxDb();
  }

  @Override
  public String toString() {
    return label;
  }
}
