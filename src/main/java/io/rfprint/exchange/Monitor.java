package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.Stretch;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Alice when she only listens: it gives the frames that name their sender under a good checksum.
 */
public final class Monitor implements AutoCloseable {
  /**
   * One frame.
   *
   * @param time of its start, on the radio's clock
   * @param transmitter its Address 2, as {@code aa:bb:…}
   */
  public record Heard(long time, String transmitter, Clip preamble) {}

  /** Chooses frames by their sender, and by their start on the radio's clock. */
  @FunctionalInterface
  public interface Wanted {
    boolean test(String transmitter, long time);
  }

  private final Listening listening;
  private final BooleanSupplier stopped;
  private final Receiver receiver = new Receiver();
  private final RateChange change;
  private @Nullable Stretch stretch;

  /** The time of the receiver's sample 0. */
  private long origin;

  private long clock;
  private int length;

  /**
   * Starts listening. {@code stopped} is given the radio's clock for each block, so it must be
   * quick.
   */
  public Monitor(Radio radio, LongPredicate stopped) {
    this.stopped = () -> stopped.test(clock);
    // The receiver resamples only what it looks at, and not on the thread that the radio waits for.
    Radio own = radio.unresampled();
    double rateHz = own.equals(radio) ? Ofdm.SAMPLE_RATE : own.settings().rateHz();
    change = new RateChange(rateHz, Ofdm.SAMPLE_RATE);
    if (!radio.settings().emulated()) {
      MonitorRehearsal.ensure(own, rateHz);
    }
    // An emulated radio's time waits for its listener, and must not run ahead of it.
    ReadAhead ahead = radio.settings().emulated() ? null : new ReadAhead(own);
    Listening inner = ahead == null ? own.listen() : ahead;
    LongSupplier now = ahead == null ? own::now : ahead::clock;
    clock = change.outputFrom(now.getAsLong());
    listening =
        new Listening() {
          @Override
          public long next() {
            long time = inner.next();
            clock = change.outputFrom(time == NOTHING ? now.getAsLong() : time);
            return time;
          }

          @Override
          public int read(Samples into, int at, int most) {
            return inner.read(into, at, most);
          }

          @Override
          public void close() {
            inner.close();
          }
        };
  }

  /** The frame that it gave last, with its payload. */
  @API(status = INTERNAL)
  public Heard whole(Heard heard) {
    Clip head = heard.preamble();
    // What follows the frame may belong to another one.
    Samples samples = receiver.copy(Clip.LEAD, Clip.LEAD + length).slice(0, length + 2 * Clip.LEAD);
    return new Heard(
        heard.time(),
        heard.transmitter(),
        new Clip(samples, head.snrDb(), head.cfoHz(), head.disturbance()));
  }

  /** How far it has listened. */
  public long clock() {
    return clock;
  }

  /** The next frame, or null once it is stopped. After a {@link RadioFault} it can go on. */
  public @Nullable Heard next() {
    return next((_, _) -> true);
  }

  /** The same among the wanted frames. Of the others, only the header is decoded. */
  public @Nullable Heard next(Wanted wanted) {
    try {
      while (true) {
        Frame frame = stretch == null ? null : receiver.next();
        if (frame == null) {
          stretch = Stretch.next(listening, stopped);
          if (stretch == null) {
            return null;
          }
          origin = change.outputFrom(stretch.start() + change.reach());
          receiver.restart(stretch, change, stretch.start(), origin);
          continue;
        }
        String transmitter = transmitter(frame, origin + frame.start(), wanted);
        if (transmitter != null) {
          return new Heard(origin + frame.start(), transmitter, Clip.preamble(frame, receiver));
        }
      }
    } catch (RadioFault fault) {
      stretch = null;
      throw fault;
    }
  }

  @Override
  public void close() {
    listening.close();
  }

  private @Nullable String transmitter(Frame frame, long time, Wanted wanted) {
    Signal signal = frame.signal();
    if (signal == null || frame.start() < Clip.LEAD || !receiver.holds(signal.samples())) {
      return null;
    }
    length = signal.samples();
    String stated =
        MacFrame.statedTransmitter(receiver.payloadStart(signal, MacFrame.BYTES_TO_TRANSMITTER));
    return stated != null
            && wanted.test(stated, time)
            && stated.equals(MacFrame.transmitter(receiver.payload(signal)))
        ? stated
        : null;
  }
}
