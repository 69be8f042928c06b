package io.rfprint.radio.emulated;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.AirMessage.Op;
import io.rfprint.radio.emulated.AirMessage.Request;
import io.rfprint.radio.emulated.AirMessage.Response;
import io.rfprint.radio.emulated.AirMessage.Status;
import io.rfprint.wifi.Ofdm;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** A radio in the emulated air, which may be in this process or in another. */
public final class EmulatedRadio implements Radio {
  private static final Samples NO_SAMPLES = new Samples(0);
  private static final int WAIT_MILLIS = 100;

  // A listener waits on one link, so that the other stays free to wake it.
  private final AirLink control;
  private final AirLink stream;
  private final String serial;
  private final int index;
  private RadioSetup setup;
  private boolean late;

  /** Switches on the radio that was installed in that air under {@code serial}. */
  public EmulatedRadio(Supplier<AirLink> air, String serial, RadioSetup setup) {
    control = air.get();
    stream = air.get();
    this.serial = serial;
    this.setup = setup;
    index = Inventory.indexOf(serial);
  }

  @Override
  public RadioSettings settings() {
    return new RadioSettings(
        "emulated",
        true,
        setup.model().toString(),
        serial,
        setup.frequencyHz(),
        0,
        Ofdm.SAMPLE_RATE,
        setup.txGainDb(),
        setup.rxGainDb(),
        "TX/RX");
  }

  @Override
  public void tune(RadioSetup next) {
    setup = next;
  }

  @Override
  public long now() {
    return call(control, Op.NOW, 0, 0, NO_SAMPLES).time();
  }

  @Override
  public void transmit(long time, Samples burst) {
    late = call(control, Op.TRANSMIT, time, 0, burst).status() == Status.LATE;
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
    if (time < now()) {
      throw new RadioFault(RadioFault.Kind.LATE);
    }
    call(stream, Op.RECEIVE, time, window.length(), NO_SAMPLES)
        .samples()
        .copyTo(0, window, 0, window.length());
  }

  @Override
  public Listening listen() {
    call(control, Op.LISTEN, 0, 0, NO_SAMPLES);
    return new BlockListening() {
      @Override
      protected void fetch() {
        Response heard = call(stream, Op.HEAR, 0, WAIT_MILLIS, NO_SAMPLES);
        Samples samples = heard.samples();
        offer(heard.time(), samples, samples.length());
      }

      @Override
      public void wake() {
        close();
      }

      @Override
      public void close() {
        call(control, Op.DEAFEN, 0, 0, NO_SAMPLES);
      }
    };
  }

  @Override
  public void close() {
    try (stream) {
      control.close();
    }
  }

  private Response call(AirLink link, Op op, long time, int count, Samples samples) {
    double gainDb = op == Op.TRANSMIT ? setup.txGainDb() : setup.rxGainDb();
    Response response =
        Response.read(
            link.call(
                new Request(
                        op,
                        index,
                        false,
                        setup.frequencyHz(),
                        gainDb,
                        Ofdm.SAMPLE_RATE,
                        time,
                        count,
                        samples)
                    .toBytes()));
    if (response.status() == Status.REFUSED) {
      throw new FailureException(StandardCharsets.UTF_8.decode(response.body()).toString());
    }
    return response;
  }
}
