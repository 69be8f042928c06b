package io.rfprint.campaign;

import io.rfprint.exchange.SideLink;
import io.rfprint.radio.RadioSettings;

/** A device as the runner sees it: something that can be told to answer, and that reports. */
interface Device extends SideLink, AutoCloseable {
  RadioSettings settings();

  /** Returns once it is listening for challenges to {@code address}. */
  void startAnswering(int address);

  void stopAnswering();

  @Override
  void close();
}
