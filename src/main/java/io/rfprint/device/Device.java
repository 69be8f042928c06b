package io.rfprint.device;

import io.rfprint.exchange.SideLink;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;

/** A device as a campaign sees it: something that can be told to answer, and that reports. */
public interface Device extends SideLink, AutoCloseable {
  /** One whose radio hangs off this computer. It owns that radio. */
  static Device on(Radio radio) {
    return new LocalDevice(radio);
  }

  RadioSettings settings();

  /** Only while it is not answering. */
  void tune(RadioSetup setup);

  /** Returns once it is listening for challenges to {@code address}. */
  void startAnswering(int address);

  void stopAnswering();

  @Override
  void close();
}
