package io.rfprint.device;

import io.rfprint.exchange.DeviceReport;
import io.rfprint.exchange.Disguise;
import io.rfprint.exchange.Responder;
import io.rfprint.exchange.Slots;
import io.rfprint.radio.Health;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A device whose radio hangs off this computer. It owns that radio. */
final class LocalDevice implements Device {
  private final Radio radio;
  private @Nullable Responder responder;

  LocalDevice(Radio radio) {
    this.radio = radio;
  }

  @Override
  public RadioSettings settings() {
    return radio.settings();
  }

  @Override
  public Health health() {
    return radio.health();
  }

  @Override
  public void tune(RadioSetup setup) {
    radio.tune(setup);
  }

  @Override
  public void startAnswering(int address) {
    startAnswering(address, Slots.BUILT_IN, Disguise.NONE);
  }

  @Override
  public void startAnswering(int address, List<String> blocks, Disguise disguise) {
    stopAnswering();
    responder = new Responder(radio, address, blocks, disguise);
  }

  @Override
  public Radio radio() {
    return radio;
  }

  @Override
  public void stopAnswering() {
    if (responder != null) {
      responder.close();
      responder = null;
    }
  }

  @Override
  public @Nullable DeviceReport next(boolean expected) {
    return Objects.requireNonNull(responder).next(expected);
  }

  @Override
  public void close() {
    try (radio) {
      stopAnswering();
    }
  }
}
