package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Receiver;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The party that sends challenges and judges what comes back. Not for sharing between threads. */
public final class Alice {
  /** How long before a challenge its commands go to the radio. */
  private static final long LEAD = Ofdm.samples(5e-3);

  /** The reply is sought this far around its time, for the delays inside both radios. */
  private static final int SEARCH = 1024;

  /** Two clocks differ by no more than this. */
  private static final double CLOCK_ERROR = 100e-6;

  private static final long EXCHANGE_OVERHEAD = Ofdm.samples(0.5e-3);

  private static final long NEARLY_DUE = Ofdm.samples(0.1);
  private static final long NAP_NANOS = 20_000_000;

  private final Radio radio;
  private final long interval;
  private final ChallengeBurst bursts = new ChallengeBurst();
  private final Receiver receiver = new Receiver();

  /** Challenges leave at whole multiples of {@link #period} on the radio's clock. */
  public Alice(Radio radio, double intervalSeconds) {
    this.radio = radio;
    this.interval = Ofdm.samples(intervalSeconds);
  }

  /** The samples from one challenge to the next: the interval, unless an exchange takes longer. */
  public static long period(long interval, int turnaround) {
    return Math.max(interval, LEAD + turnaround + margin(turnaround) + EXCHANGE_OVERHEAD);
  }

  /** The time of the next challenge, if it were to be sent now. */
  long nextSlot(int turnaround) {
    long period = period(interval, turnaround);
    return Math.ceilDiv(radio.now() + LEAD, period) * period;
  }

  /**
   * Sleeps until the next challenge is nearly due, so that a long interval can be interrupted.
   *
   * @return false if {@code stopped} became true first
   */
  public boolean awaitSlot(int turnaround, BooleanSupplier stopped) {
    // Virtual time does not pass while a program sleeps.
    if (interval > NEARLY_DUE && !radio.settings().emulated()) {
      long slot = nextSlot(turnaround);
      while (slot - radio.now() > NEARLY_DUE && !stopped.getAsBoolean()) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    return !stopped.getAsBoolean();
  }

  /** One attempt. Sequence numbers must rise from call to call. */
  public Outcome exchange(Challenge challenge, SideLink device) {
    Samples burst = bursts.of(challenge);
    burst.scale(Radio.FRAME_AMPLITUDE);
    int margin = margin(challenge.turnaround());
    int length = Challenge.replyLength(challenge.blocks());
    Samples window = new Samples(length + 2 * margin);
    long start = nextSlot(challenge.turnaround());
    long windowStart = start + burst.length() + challenge.turnaround() - margin;
    RadioFault fault = attempt(() -> radio.transmit(start, burst));
    if (fault == null) {
      RadioFault receiving = attempt(() -> radio.receive(windowStart, window));
      RadioFault sending = attempt(radio::awaitSent);
      fault = sending != null ? sending : receiving;
    }
    if (fault != null) {
      return new Outcome.Failed(Cause.of(fault));
    }
    receiver.restart(window.stream());
    for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
      Reply reply = Reply.read(receiver, challenge);
      if (reply != null && frame.start() >= Clip.LEAD && receiver.holds(length + Clip.LEAD)) {

        return judge(challenge, reply, frame, windowStart + frame.start(), device);
      }
    }
    return new Outcome.Failed(whyNoReply(challenge, device));
  }

  private Outcome judge(Challenge challenge, Reply reply, Frame frame, long time, SideLink device) {

    DeviceReport report = device.next(true);
    while (report != null && report.sequence() != challenge.sequence()) {
      report = device.next(true);
    }
    if (report == null) {
      return new Outcome.Failed(Cause.SIDE_LINK);
    }
    if (report.failure() != null) {
      return new Outcome.Failed(report.failure());
    }
    int length = Challenge.replyLength(challenge.blocks());
    Clip clip = Clip.of(frame, receiver, length);
    if (clip.clipped()) {
      return new Outcome.Failed(Cause.REPLY_CLIPPED);
    }
    for (Outcome.Block block : reply.blocks()) {
      // The precoded symbols have no checksum, but the preamble shows how much noise to expect.
      if (Disturbance.struck(clip, block.offset(), challenge.symbols())) {
        return new Outcome.Failed(Cause.INTERFERENCE);
      }
    }
    return new Outcome.Completed(
        time,
        clip,
        length,
        reply.blocks(),
        reply.inversePower(),
        report.challenge(),
        Objects.requireNonNull(report.disturbance()));
  }

  private static Cause whyNoReply(Challenge challenge, SideLink device) {
    Cause cause = Cause.CHALLENGE_MISSED;
    for (DeviceReport report = device.next(false); report != null; report = device.next(false)) {
      if (report.sequence() == challenge.sequence()) {
        return Objects.requireNonNullElse(report.failure(), Cause.REPLY_MISSED);
      }
      if (report.sequence() == DeviceReport.UNKNOWN) {
        cause = Objects.requireNonNullElse(report.failure(), cause);
      }
    }
    return cause;
  }

  private static int margin(int turnaround) {
    return SEARCH + (int) (CLOCK_ERROR * turnaround);
  }

  private static @Nullable RadioFault attempt(Runnable operation) {
    try {
      operation.run();
      return null;
    } catch (RadioFault fault) {
      return fault;
    }
  }
}
