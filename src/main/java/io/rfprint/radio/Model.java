package io.rfprint.radio;

/** The USRP models that rfprint knows. The N210's limits are the widest of its daughterboards'. */
public enum Model {
  B210("B210", 50e6, 6e9, 89.75, 76, 70, 40),
  B205MINI("B205mini", 50e6, 6e9, 89.75, 76, 70, 40),
  N210("N210", 10e6, 6e9, 35, 92.5, 15, 15);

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

  public double mostTxGainDb() {
    return mostTxGainDb;
  }

  public double mostRxGainDb() {
    return mostRxGainDb;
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
