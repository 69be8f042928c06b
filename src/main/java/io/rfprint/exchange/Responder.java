package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.Stretch;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A device: it listens on a thread of its own, and answers the challenges that bear its address. It
 * knows only what its radio receives.
 */
public final class Responder implements SideLink, AutoCloseable {
  private static final long EXPECTED_REPORT_MILLIS = 2000;

  /** How long a real stream is listened to before the first challenge, to compile its driver. */
  private static final long SETTLING_MILLIS = 500;

  /** A process need rehearse only once with the same schemes. */
  private static final Set<List<String>> REHEARSED = ConcurrentHashMap.newKeySet();

  private final Radio radio;
  private final int address;
  private final Precoder precoder;
  private final HeardChallenge challenge;
  private final Receiver receiver = new Receiver();
  private final BlockingQueue<DeviceReport> reports = new LinkedBlockingQueue<>();
  private final Listening listening;
  private final Thread thread = new Thread(this::run, "responder");
  private final BooleanSupplier ended;
  private final long patienceMillis;
  private volatile boolean stopped;
  private volatile boolean answering;
  private volatile @Nullable RuntimeException failure;

  /** Starts listening. The radio belongs to the responder until that is closed. */
  public Responder(Radio radio, int address) {
    this(radio, address, Slots.BUILT_IN, Disguise.NONE);
  }

  /** The same, ready for the reply schemes that {@code blocks} names, and perhaps as a forger. */
  @API(status = INTERNAL)
  public Responder(Radio radio, int address, List<String> blocks, Disguise disguise) {
    this(rehearsed(radio, blocks), address, blocks, disguise, () -> false);
    thread.setDaemon(true);
    thread.start();
    if (!radio.settings().emulated()) {
      try {
        Thread.sleep(SETTLING_MILLIS);
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
      }
      // Samples that were lost meanwhile belong to no exchange.
      reports.clear();
    }
  }

  private Responder(
      Radio radio, int address, List<String> blocks, Disguise disguise, BooleanSupplier over) {
    this.radio = radio;
    this.address = address;
    precoder = new Precoder(blocks, disguise);
    challenge = new HeardChallenge(precoder.further());
    ended = () -> stopped || over.getAsBoolean();
    // In virtual time, whatever a device has to report is there before Alice asks.
    patienceMillis = radio.settings().emulated() ? 0 : 20;
    listening = radio.listen();
  }

  private static Radio rehearsed(Radio radio, List<String> blocks) {
    if (!radio.settings().emulated() && REHEARSED.add(blocks)) {
      Rehearsal rehearsal = new Rehearsal(radio.settings(), blocks);
      Responder understudy =
          new Responder(rehearsal, Rehearsal.ADDRESS, blocks, Disguise.NONE, rehearsal::over);
      while (!rehearsal.over()) {
        understudy.listenToOneStretch();
        understudy.reports.clear();
      }
    }
    return radio;
  }

  /** Throws whatever ended the device's listening, such as an unplugged radio. */
  @Override
  public @Nullable DeviceReport next(boolean expected) {
    try {
      DeviceReport report =
          reports.poll(
              (expected || answering) && failure == null ? EXPECTED_REPORT_MILLIS : patienceMillis,
              TimeUnit.MILLISECONDS);
      RuntimeException fatal = failure;
      if (report == null && fatal != null) {
        throw fatal;
      }
      return report;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted while waiting for a device's report.", e);
    }
  }

  @Override
  public void close() {
    stopped = true;
    try {
      // A radio that is gone cannot be woken, but then the thread ends by itself.
      listening.wake();
    } catch (RuntimeException e) {
      failure = Objects.requireNonNullElse(failure, e);
    }
    try {
      thread.join();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try (listening) {
      try {
        while (!stopped) {
          listenToOneStretch();
        }
      } catch (RuntimeException e) {
        // Set before the stream closes, because that is what lets an emulated Alice go on.
        failure = e;
      }
    } catch (RuntimeException e) {
      failure = Objects.requireNonNullElse(failure, e);
    }
  }

  private void listenToOneStretch() {
    try {
      Stretch stretch = Stretch.next(listening, ended);
      if (stretch == null) {
        return;
      }
      receiver.restart(stretch);
      for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
        Signal signal = frame.signal();
        if (signal != null && challenge.fits(signal)) {
          consider(frame, signal, stretch.start() + frame.start());
        }
      }
    } catch (RadioFault fault) {
      reports.add(DeviceReport.failed(DeviceReport.UNKNOWN, Cause.of(fault)));
    }
  }

  /** All that allocates is done before the challenge ends, or after the reply is handed over. */
  private void consider(Frame frame, Signal signal, long arrival) {
    Samples preamble = Clip.preambleSamples(receiver);
    precoder.invert(frame.longTones());
    if (challenge.read(receiver, signal) && challenge.address == address) {
      if (!challenge.agreed()) {
        throw new FailureException(
            "a device was challenged for other reply schemes than it was started with.");
      }
      answering = true;
      reports.add(answer(frame, preamble, arrival));
      answering = false;
    }
  }

  private DeviceReport answer(Frame frame, Samples preamble, long arrival) {
    if (Clip.clips(preamble)) {
      return DeviceReport.failed(challenge.sequence, Cause.CHALLENGE_CLIPPED);
    }
    try {
      radio.transmit(
          arrival + challenge.length() + challenge.turnaround, precoder.reply(challenge, receiver));
      int symbols = challenge.symbols();
      boolean isLong = symbols > Ordinary.USUAL_SYMBOLS;
      // The samples after the challenge may not come until the reply has left.
      int kept = Clip.LEAD + Ordinary.CHALLENGE_OFFSET + symbols * Ofdm.FFT_SIZE;
      Clip heard =
          Clip.of(
              frame, isLong ? receiver.copy(Clip.LEAD, kept).slice(0, kept + Clip.LEAD) : preamble);
      radio.awaitSent();
      if (isLong
          && (heard.clipped() || Disturbance.struck(heard, Ordinary.CHALLENGE_OFFSET, symbols))) {
        return DeviceReport.failed(
            challenge.sequence, heard.clipped() ? Cause.CHALLENGE_CLIPPED : Cause.INTERFERENCE);
      }
      return new DeviceReport(
          challenge.sequence, null, challenge.sideLink() ? heard : null, heard.disturbance());
    } catch (RadioFault fault) {
      return DeviceReport.failed(challenge.sequence, Cause.of(fault));
    }
  }
}
