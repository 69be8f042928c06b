package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;

/** A radio in the emulated air. */
final class EmulatedRadio implements Radio {
  private final Air air;
  private final FrontEnd frontEnd;
  private boolean late;

  EmulatedRadio(Air air, FrontEnd frontEnd) {
    this.air = air;
    this.frontEnd = frontEnd;
  }

  @Override
  public RadioSettings settings() {
    RadioSetup setup = frontEnd.setup();
    return new RadioSettings(
        "emulated",
        true,
        setup.model().toString(),
        setup.name(),
        setup.frequencyHz(),
        Ofdm.SAMPLE_RATE,
        setup.txGainDb(),
        setup.rxGainDb(),
        "TX/RX");
  }

  @Override
  public long now() {
    return air.now(frontEnd);
  }

  @Override
  public void transmit(long time, Samples burst) {
    late = !air.transmit(frontEnd, time, burst);
  }

  @Override
  public void awaitSent() {
    if (late) {
      late = false;
      throw new RadioFault(RadioFault.Kind.LATE);
    }
  }

  @Override
  public void receive(long time, Samples window) {
    air.receive(frontEnd, time, window.length()).copyTo(0, window, 0, window.length());
  }

  @Override
  public Listening listen() {
    Air.Ear ear = air.listen(frontEnd);
    return new BlockListening() {
      @Override
      protected void fetch() {
        Air.Heard heard = air.hear(ear);
        if (heard != null) {
          offer(heard.clock(), heard.samples(), heard.samples().length());
        }
      }

      @Override
      public void wake() {
        air.wake(ear);
      }

      @Override
      public void close() {
        air.close(ear);
      }
    };
  }

  @Override
  public void close() {
    // It holds nothing: its listening is closed by whoever started that.
  }
}
