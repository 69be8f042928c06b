package io.rfprint.device;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.SideLink;
import io.rfprint.radio.Health;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import java.util.List;
import org.apiguardian.api.API;

/** A device as a campaign sees it: something that can be told to answer, and that reports. */
public interface Device extends SideLink, AutoCloseable {
  /** One whose radio hangs off this computer. It owns that radio. */
  static Device on(Radio radio) {
    return new LocalDevice(radio);
  }

  RadioSettings settings();

  /** Only while it is not answering. */
  @API(status = INTERNAL)
  default Health health() {
    return Health.UNKNOWN;
  }

  /** Only while it is not answering. */
  void tune(RadioSetup setup);

  /** Returns once it is listening for challenges to {@code address}. */
  void startAnswering(int address);

  /**
   * The same, ready for the reply schemes that {@code blocks} names. Only a device on this computer
   * can wear a forger's disguise.
   */
  @API(status = INTERNAL)
  default void startAnswering(int address, List<String> blocks, Disguise disguise) {
    if (!disguise.equals(Disguise.NONE)) {
      throw notHere();
    }
    startAnswering(address);
  }

  void stopAnswering();

  /** Lends its radio to a forger's probes, while it is not answering. Only on this computer. */
  default Radio radio() {
    throw notHere();
  }

  @Override
  void close();

  private static FailureException notHere() {
    return new FailureException("a forger's radio must be connected to Alice's computer.");
  }
}
