package io.rfprint.radio.emulated;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The emulated lab on one occasion: radios in an environment, in virtual time.
 *
 * <p>Time moves only when a radio waits for it. A timed receive moves the <em>horizon</em> to its
 * window's end, lets every listening radio deal with what it hears up to there, and only then takes
 * its samples, replies included. So the result depends on the seed, and never on threads' speed.
 */
public final class Air {
  /** A listener also gets this many samples on each side of a burst, for its filters to settle. */
  private static final int MARGIN = 3 * Medium.BLOCK;

  private static final int MOST_PER_READ = 16 * Medium.BLOCK;
  private static final long POLL_MILLIS = 100;

  /** A listening radio's progress through its own clock. */
  static final class Ear {
    private final FrontEnd frontEnd;
    private long position;
    private boolean busy;
    private boolean woken;

    private Ear(FrontEnd frontEnd, long position) {
      this.frontEnd = frontEnd;
      this.position = position;
    }

    private double trueTime() {
      return frontEnd.oscillator().trueTime((double) position);
    }
  }

  /** Samples from {@code clock} on. */
  record Heard(long clock, Samples samples) {}

  private final Seed lab;
  private final Seed occasion;
  private final Medium medium;
  private final List<Ear> ears = new ArrayList<>();
  private double horizon;

  /**
   * Hardware follows from {@code seed}, channels from that and the environment's place, and noise
   * and clocks from it and the name of the {@code occasion}.
   */
  public Air(long seed, String occasion, Environment environment, Channel.Family channels) {
    this.lab = new Seed(seed);
    this.occasion = lab.with("occasion").with(occasion);
    medium = new Medium(environment, channels, lab, this.occasion);
  }

  /** With rfprint's own channel model. */
  public Air(long seed, Environment environment) {
    this(seed, environment.place(), environment, Multipath::new);
  }

  /** Switches a radio on. Its name fixes its position. */
  public Radio radio(RadioSetup setup, Hardware hardware) {
    return new EmulatedRadio(this, frontEnd(setup, hardware));
  }

  /** Lets time pass until the clock of that radio shows {@code clock}. */
  public synchronized void skipTo(RadioSetup setup, Hardware hardware, long clock) {
    horizon = Math.max(horizon, frontEnd(setup, hardware).oscillator().trueTime((double) clock));
  }

  FrontEnd frontEnd(RadioSetup setup, Hardware hardware) {
    return new FrontEnd(setup, hardware, lab, occasion);
  }

  /** A listening radio has come only as far as it has read. */
  synchronized long now(FrontEnd radio) {
    return ears.stream()
        .filter(ear -> ear.frontEnd.equals(radio))
        .map(ear -> ear.position)
        .findFirst()
        .orElseGet(() -> Math.round(radio.oscillator().clockAt(horizon)));
  }

  /** Returns false, and sends nothing, if the burst is late. */
  synchronized boolean transmit(FrontEnd radio, long clock, Samples burst) {
    if (clock < now(radio) + radio.latency()) {
      return false;
    }
    medium.add(new Transmission(radio, clock, burst));
    return true;
  }

  synchronized Samples receive(FrontEnd radio, long clock, int length) {
    if (clock < now(radio)) {
      throw new RadioFault(RadioFault.Kind.LATE);
    }
    horizon = radio.oscillator().trueTime((double) (clock + length));
    notifyAll();
    while (ears.stream().anyMatch(ear -> ear.busy || nextAudible(ear) != Listening.NOTHING)) {
      pause();
    }
    Samples samples = medium.render(radio, clock, length);
    medium.forgetBefore(horizon - 2 * MARGIN);
    return samples;
  }

  synchronized Ear listen(FrontEnd radio) {
    Ear ear = new Ear(radio, aligned(radio.oscillator().clockAt(horizon)));
    ears.add(ear);
    return ear;
  }

  /**
   * The next samples near a burst, or null after a short wait. The last ones count as dealt with.
   */
  synchronized @Nullable Heard hear(Ear ear) {
    if (ear.busy) {
      ear.busy = false;
      notifyAll();
    }
    if (nextAudible(ear) == Listening.NOTHING && !ear.woken) {
      pause();
    }
    long first = nextAudible(ear);
    if (first == Listening.NOTHING) {
      return null;
    }
    ear.position = first;
    while (ear.position - first < MOST_PER_READ && nextAudible(ear) == ear.position) {
      ear.position += Medium.BLOCK;
    }
    ear.busy = true;
    return new Heard(first, medium.render(ear.frontEnd, first, (int) (ear.position - first)));
  }

  synchronized void wake(Ear ear) {
    ear.woken = true;
    notifyAll();
  }

  synchronized void close(Ear ear) {
    ears.remove(ear);
    notifyAll();
  }

  /** The first block before the horizon that the listener has not read and that is near a burst. */
  private long nextAudible(Ear ear) {
    Oscillator clock = ear.frontEnd.oscillator();
    double begins = medium.nextArrival(ear.frontEnd, ear.trueTime() - MARGIN);
    if (begins > horizon + MARGIN) {
      return Listening.NOTHING;
    }
    long first = Math.max(ear.position, aligned(clock.clockAt(begins) - MARGIN));
    return first + Medium.BLOCK <= clock.clockAt(horizon) ? first : Listening.NOTHING;
  }

  private static long aligned(double clock) {
    return (long) Math.floor(clock / Medium.BLOCK) * Medium.BLOCK;
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller checks its own condition again.
  private void pause() {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted while waiting for the emulated air.", e);
    }
  }
}
