package io.rfprint.radio.usrp;

import io.rfprint.FailureException;
import io.rfprint.dsp.Buffers;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioFault.Kind;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Radio} on a USRP. It passes no sample on unless the time stamps show it in its place.
 */
public final class UsrpRadio implements Radio {

  /** Samples around a window, for the receiver's filters and for a stamp that is a little off. */
  private static final int WINDOW_MARGIN = 64;

  /** How long after its time something may come, before the radio counts as not answering. */
  private static final double PATIENCE_SECONDS = 0.5;

  private static final double QUIET_SECONDS = 0.02;
  private static final double STALL_SECONDS = 0.05;
  private static final double GLANCE_SECONDS = 0.001;

  /** A stream can go unread for this long without harm. */
  private static final double BUFFERED_SECONDS = 0.01;

  private static final long MOST_FLUSH_NANOS = 2_000_000_000L;

  // UHD's codes for events about a burst.
  private static final int BURST_ACK = 1;
  private static final int UNDERFLOWS = 2 | 16;
  private static final int SEQUENCE_ERRORS = 4 | 32;
  private static final int TIME_ERROR = 8;

  private final Usrp usrp;
  private final Tuner tuner;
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
    padding = address.padding();
    tuner = new Tuner(usrp, address, setup);
    // A B210's receiver is off until it has a streamer, and tuning calibrates it.
    usrp.start(tuner.rateHz());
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

  @Override
  public long now() {
    latest = usrp.now();
    return latest;
  }

  @Override
  public void transmit(long time, Samples burst) {
    while (usrp.nextEvent(0) != 0) {
      // What is left over is about an earlier burst, which has already been judged.
    }
    burstStart = time - padding;
    burstEnd = time + burst.length() + padding;
    Samples padded = bursts.zeros(burst.length() + 2 * padding);
    burst.copyTo(0, padded, padding, burst.length());
    usrp.send(burstStart, padded, patience(burstEnd));
  }

  @Override
  public void awaitSent() {
    int event = usrp.nextEvent(0);
    // A long turnaround would overflow a running stream that nobody reads.
    while (event == 0
        && streaming
        && burstStart - latest > BUFFERED_SECONDS * tuner.rateHz()
        && discardPacket()) {
      event = usrp.nextEvent(0);
    }
    // A burst ends in one event: after an error, the radio drops the rest and acknowledges nothing.
    Kind fault = faultOf(event != 0 ? event : usrp.nextEvent(patience(burstEnd)));
    if (fault != null) {
      throw new RadioFault(fault);
    }
  }

  @Override
  public void receive(long time, Samples window) {
    usrp.receiveWindow(time - WINDOW_MARGIN, window.length() + 2 * WINDOW_MARGIN);
    try {
      collect(time, window);
    } catch (RadioFault fault) {
      stopAndFlush();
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
        stopAndFlush();
      }
    };
  }

  @Override
  public void close() {
    usrp.close();
  }

  private void collect(long time, Samples window) {
    long end = time + window.length();
    long first = Listening.NOTHING;
    long next = first;
    while (first == Listening.NOTHING || next - first < window.length() + 2 * WINDOW_MARGIN) {
      if (!usrp.read(packet, patience(end))) {
        throw new RadioFault(Kind.TIMEOUT);
      }
      if (packet.count == 0) {
        continue;
      }
      if (first == Listening.NOTHING) {
        first = packet.time;
        next = first;
      }
      if (packet.time != next || Math.abs(first + WINDOW_MARGIN - time) > WINDOW_MARGIN) {
        throw new RadioFault(Kind.PACKET_LOST);
      }
      next += packet.count;
      long from = Math.max(time, packet.time);
      long to = Math.min(end, next);
      if (from < to) {
        packet.samples.copyTo(
            (int) (from - packet.time), window, (int) (from - time), (int) (to - from));
      }
    }
    latest = next;
  }

  private boolean readOnward(double timeoutSeconds) {
    try {
      boolean read = usrp.read(packet, timeoutSeconds);
      latest = read && packet.count > 0 ? packet.time + packet.count : latest;
      return read;
    } catch (RadioFault fault) {
      if (fault.kind() == Kind.OVERFLOW) {
        // A B2xx stops at an overflow, and not every UHD starts it again.
        usrp.receiveOnward();
      }
      throw fault;
    }
  }

  private boolean discardPacket() {
    try {
      return readOnward(GLANCE_SECONDS);
    } catch (RadioFault unwanted) {
      return true;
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

  /** Samples left in the buffers would spoil the next window, and on USB the next program. */
  private void stopAndFlush() {
    streaming = false;
    usrp.stopReceiving();
    long began = System.nanoTime();
    while (System.nanoTime() - began < MOST_FLUSH_NANOS) {
      try {
        if (!usrp.read(packet, QUIET_SECONDS)) {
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
    return Math.max(0, time - latest) / tuner.rateHz() + PATIENCE_SECONDS;
  }

  private static @Nullable Kind faultOf(int event) {
    if ((event & TIME_ERROR) != 0) {
      return Kind.LATE;
    }
    if ((event & UNDERFLOWS) != 0) {
      return Kind.UNDERFLOW;
    }
    if ((event & SEQUENCE_ERRORS) != 0) {
      return Kind.PACKET_LOST;
    }
    return (event & BURST_ACK) == 0 ? Kind.TIMEOUT : null;
  }
}
