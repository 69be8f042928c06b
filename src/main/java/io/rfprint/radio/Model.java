package io.rfprint.radio;

/**
 * The USRP models that rfprint knows. The N210's frequencies are the widest of its daughterboards'.
 */
public enum Model {
  B210("B210", 50e6, 6e9, 89.75, 76, 70, 40),
  B205MINI("B205mini", 50e6, 6e9, 89.75, 76, 70, 40),
  N210("N210", 10e6, 6e9, 31.5, 38, 15, 15);

  private final String label;
  private final double lowestHz;
  private final double highestHz;
  private final double mostTxGainDb;
  private final double mostRxGainDb;
  private final double usualTxGainDb;
  private final double usualRxGainDb;

  Model(
      String label,
      double lowestHz,
      double highestHz,
      double mostTxGainDb,
      double mostRxGainDb,
      double usualTxGainDb,
      double usualRxGainDb) {
    this.label = label;
    this.lowestHz = lowestHz;
    this.highestHz = highestHz;
    this.mostTxGainDb = mostTxGainDb;
    this.mostRxGainDb = mostRxGainDb;
    this.usualTxGainDb = usualTxGainDb;
    this.usualRxGainDb = usualRxGainDb;
  }

  public double lowestHz() {
    return lowestHz;
  }

  public double highestHz() {
    return highestHz;
  }

  /** An N210 goes higher, here and below, with an XCVR2450 for its daughterboard. */
  public double mostTxGainDb(boolean xcvr2450) {
    return this == N210 && xcvr2450 ? 35 : mostTxGainDb;
  }

  public double mostRxGainDb(boolean xcvr2450) {
    return this == N210 && xcvr2450 ? 92.5 : mostRxGainDb;
  }

  /** The transmit gain of a campaign that states none. */
  public double usualTxGainDb() {
    return usualTxGainDb;
  }

  /** The receive gain of a campaign that states none. */
  public double usualRxGainDb() {
    return usualRxGainDb;
  }

  @Override
  public String toString() {
    return label;
  }
}
