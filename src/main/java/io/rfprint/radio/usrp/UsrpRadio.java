package io.rfprint.radio.usrp;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.dsp.Buffers;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Health;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioFault.Kind;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;
import org.apiguardian.api.API;

/**
 * A {@link Radio} on a USRP. It passes no sample on unless the time stamps show it in its place.
 */
public final class UsrpRadio implements Radio {

  /** How long after its time something may come, before the radio counts as not answering. */
  private static final double PATIENCE_SECONDS = 0.5;

  private static final double QUIET_SECONDS = 0.02;
  private static final double GLANCE_SECONDS = 0.001;

  /** A stream can go unread for this long without harm. */
  private static final double BUFFERED_SECONDS = 0.01;

  /** Longer than the 50 ms that an X3xx pauses after an overflow. */
  private static final double STALL_SECONDS = 0.1;

  private static final double MOST_FLUSH_SECONDS = 2;

  private final Usrp usrp;
  private final Tuner tuner;
  private final Windows windows;
  private final BurstEvents events;
  private final Usrp.Packet packet = new Usrp.Packet();
  private final Buffers bursts = new Buffers();
  private final int padding;
  private RadioSettings settings;
  private boolean streaming;
  private long latest;
  private long burstStart;
  private long burstEnd;

  private UsrpRadio(Usrp usrp, UsrpAddress address, RadioSetup setup) {
    this.usrp = usrp;
    windows = new Windows(usrp);
    events = new BurstEvents(usrp);
    padding = address.padding();
    tuner = new Tuner(usrp, address, setup);
    tuner.makeStreamers();
    settings = tuner.tune(setup);
  }

  /** Sets the device up as its model needs. The radio then owns it, and closes it on failure. */
  public static Radio on(Usrp usrp, UsrpAddress address, RadioSetup setup) {
    try {
      Radio radio = new UsrpRadio(usrp, address, setup);
      return radio.settings().rateHz() == Ofdm.SAMPLE_RATE ? radio : new ResampledRadio(radio);
    } catch (RuntimeException e) {
      try (usrp) {
        throw e;
      }
    }
  }

  @Override
  public RadioSettings settings() {
    return settings;
  }

  @Override
  public void tune(RadioSetup setup) {
    settings = tuner.tune(setup);
  }

  @API(status = INTERNAL)
  @Override
  public Health health() {
    return new Health(usrp.temperatureC(), tuner.lastCalibration());
  }

  @Override
  public long now() {
    latest = usrp.now();
    return latest;
  }

  @Override
  public void transmit(long time, Samples burst) {
    burstStart = time - padding;
    burstEnd = time + burst.length() + padding;
    events.expect(latest, burstStart);
    Samples padded = bursts.zeros(burst.length() + 2 * padding);
    burst.copyTo(0, padded, padding, burst.length());
    usrp.send(burstStart, padded, patience(burstEnd));
  }

  @Override
  public void awaitSent() {
    if (!(streaming ? acknowledgedWhileReading() : events.acknowledged(patience(burstEnd)))) {
      throw new RadioFault(Kind.TIMEOUT);
    }
  }

  @Override
  public void receive(long time, Samples window) {
    long end = time + window.length();
    try {
      latest = windows.receive(time, window, patience(end));
    } catch (RadioFault fault) {
      now();
      stopAndFlush(secondsUntil(end));
      throw fault;
    }
  }

  @Override
  public Listening listen() {
    burstStart = 0;
    burstEnd = 0;
    usrp.receiveOnward();
    streaming = true;
    now();
    return new BlockListening() {
      @Override
      protected void fetch() {
        if (!readOnward(QUIET_SECONDS)) {
          restartIfStalled();
        } else if (latest <= burstStart || packet.time >= burstEnd) {
          // During its own burst, the receiver is switched away from the antenna.
          offer(packet.time, packet.samples, packet.count);
        }
      }

      @Override
      public void close() {
        stopAndFlush(0);
      }
    };
  }

  @Override
  public void close() {
    usrp.close();
  }

  /** A stream that nobody reads overflows, and gr-uhd may pass an event on 100 ms late. */
  private boolean acknowledgedWhileReading() {
    if (events.acknowledged(0)) {
      return true;
    }
    double patience = patience(burstEnd);
    discardUntil(burstStart - (long) (BUFFERED_SECONDS * tuner.rateHz()));
    for (double waited = 0; waited < patience; waited += BUFFERED_SECONDS) {
      if (events.acknowledged(BUFFERED_SECONDS)) {
        return true;
      }
      discardUntil(usrp.now());
    }
    return false;
  }

  private boolean readOnward(double timeoutSeconds) {
    try {
      boolean read = usrp.read(packet, timeoutSeconds);
      latest = read && packet.count > 0 ? packet.time + packet.count : latest;
      return read;
    } catch (RadioFault fault) {
      if (fault.kind() == Kind.OVERFLOW) {
        // UHD starts the stream again, but some of its versions leave a B2xx idle.
        usrp.receiveOnward();
        now();
      }
      throw fault;
    }
  }

  private void discardUntil(long time) {
    long began = System.nanoTime();
    double most = patience(time);
    while (latest < time && secondsSince(began) < most) {
      try {
        if (!readOnward(GLANCE_SECONDS)) {
          return;
        }
      } catch (RadioFault discarded) {
        // It concerns samples that are being thrown away.
      }
    }
  }

  /** Asking for the time also shows whether the radio is still there. */
  private void restartIfStalled() {
    long now = usrp.now();
    if (now - latest > STALL_SECONDS * tuner.rateHz()) {
      latest = now;
      usrp.receiveOnward();
      throw new RadioFault(Kind.TIMEOUT);
    }
  }

  /**
   * Samples left in the buffers would delay the next window, and on USB spoil the next program. A
   * stop does not cancel a window that is still to come, so the flush waits that long for it.
   */
  private void stopAndFlush(double pendingSeconds) {
    streaming = false;
    usrp.stopReceiving();
    long began = System.nanoTime();
    while (secondsSince(began) < pendingSeconds + MOST_FLUSH_SECONDS) {
      try {
        if (!usrp.read(packet, Math.max(0, pendingSeconds - secondsSince(began)) + QUIET_SECONDS)) {
          return;
        }
      } catch (RadioFault discarded) {
        // It concerns samples that are being thrown away.
      }
    }
    throw new FailureException(
        "the "
            + settings.model()
            + " with serial "
            + settings.serial()
            + " does not stop streaming. Switch it off and on again.");
  }

  private double patience(long time) {
    return secondsUntil(time) + PATIENCE_SECONDS;
  }

  private double secondsUntil(long time) {
    return Math.max(0, time - latest) / tuner.rateHz();
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
