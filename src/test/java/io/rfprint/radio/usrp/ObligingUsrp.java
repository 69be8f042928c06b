package io.rfprint.radio.usrp;

import java.util.List;

/** Takes every setting and command, and leaves the clock and the streams to a test. */
public abstract class ObligingUsrp implements Usrp {
  private final String board;

  protected ObligingUsrp(String board) {
    this.board = board;
  }

  @Override
  public Identity identity() {
    return new Identity("script", board, "1");
  }

  @Override
  public double setRate(Side side, double rateHz) {
    return rateHz;
  }

  @Override
  public double tune(Side side, double frequencyHz, double loOffsetHz) {
    return frequencyHz;
  }

  @Override
  public boolean locked(Side side) {
    return true;
  }

  @Override
  public double setGain(Side side, double db) {
    return db;
  }

  @Override
  public List<String> antennas(Side side) {
    return List.of("TX/RX");
  }

  @Override
  public String setAntenna(Side side, String antenna) {
    return antenna;
  }

  @Override
  public void setDcTracking(boolean on) {}

  @Override
  public void holdIqAndGain() {}

  @Override
  public void start(double rateHz) {}

  @Override
  public void receiveWindow(long time, int count) {}

  @Override
  public void receiveOnward() {}

  @Override
  public void stopReceiving() {}

  @Override
  public void close() {}
}
