package io.rfprint.radio.emulated;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.FailureException;
import io.rfprint.dsp.Burst;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The emulated lab: radios in an environment, in virtual time.
 *
 * <p>Time moves only when a radio waits for it. A timed receive moves the <em>horizon</em> to its
 * window's end, lets every listening radio deal with what it hears up to there, and only then takes
 * its samples, replies included. So the result depends on the seed, and never on threads' speed.
 */
public final class Air {
  /** For one station. Its longest frame just fits a slot at this rate. */
  public static final double MOST_FRAMES_PER_SECOND = 2500;

  /** A listener also gets this many samples on each side of a burst, for its filters to settle. */
  private static final int MARGIN = 3 * Medium.BLOCK;

  private static final int MOST_PER_READ = 16 * Medium.BLOCK;
  private static final long POLL_MILLIS = 100;

  /** How far a reader in another process may fall behind the horizon. */
  private static final long MEMORY = Ofdm.samples(0.1);

  /** How far a leading listener moves time for each read. */
  private static final long STRIDE = Ofdm.samples(0.05);

  private final Seed lab;
  private final Inventory inventory;
  private final List<ListeningState> ears = new ArrayList<>();
  private Seed occasion;
  private Medium medium;
  private double horizon;
  private @Nullable String leader;

  /** A lab whose hardware follows from {@code seed}, with rfprint's own channel model. */
  public Air(long seed, Environment environment) {
    lab = new Seed(seed);
    inventory = new Inventory(lab);
    occasion = lab;
    medium = new Medium(environment, Multipath::new, lab, occasion);
    enter(environment.place(), environment, Multipath::new);
  }

  /**
   * Begins anew, without stations. Channels follow from the seed and the environment's place, and
   * noise and clocks from the seed and the occasion's {@code name}. No radio may be listening.
   */
  public void enter(String name, Environment environment, Channel.Family channels) {
    enter(name, environment, channels, Moment.FIRST);
  }

  /** The same, at that moment of the lab's history. */
  @API(status = INTERNAL)
  public synchronized void enter(
      String name, Environment environment, Channel.Family channels, Moment moment) {
    occasion = lab.with("occasion").with(name);
    inventory.begin(occasion, moment);
    medium = new Medium(environment, channels, lab, occasion);
    horizon = 0;
  }

  /** Adds a radio, whose name fixes its position, and returns its serial number. */
  public synchronized String install(String name, Model model, Hardware hardware) {
    return inventory.install(name, model, hardware);
  }

  /** Installs a radio and switches it on. */
  public Radio radio(RadioSetup setup, Hardware hardware) {
    return new EmulatedRadio(this::link, install(setup.name(), setup.model(), hardware), setup);
  }

  /** A new connection, for a radio here or in another process. */
  public AirLink link() {
    return new AirSession(this);
  }

  /** Lets time move whenever that radio listens, as it must where nobody waits for a window. */
  public synchronized void letLead(String name) {
    leader = name;
  }

  /** Adds an ordinary WiFi sender for this occasion. {@code mac} is as in {@code 02:00:…}. */
  public synchronized void station(
      RadioSetup setup, Hardware hardware, String mac, double framesPerSecond) {
    if (framesPerSecond != 0) {
      medium.add(
          new Station(
              inventory.build(setup, false, hardware),
              mac,
              framesPerSecond,
              occasion.with("traffic").with(setup.name())));
    }
  }

  /** Lets time pass until the clock of that installed radio shows {@code clock}. */
  public synchronized void skipTo(RadioSetup setup, long clock) {
    horizon = Math.max(horizon, frontEnd(setup, false).oscillator().trueTime((double) clock));
    forget();
    notifyAll();
  }

  /** The lab's time when the clock of that installed radio shows {@code clock}. */
  @API(status = INTERNAL)
  public synchronized double labSeconds(RadioSetup setup, long clock) {
    FrontEnd radio = frontEnd(setup, false);
    return radio.moment().labSeconds(radio.oscillator().trueTime((double) clock));
  }

  /** The temperature of an installed radio at that time of the lab. */
  @API(status = INTERNAL)
  public synchronized double celsius(RadioSetup setup, double labSeconds) {
    return frontEnd(setup, false).celsius(labSeconds);
  }

  synchronized double celsius(FrontEnd radio) {
    return radio.celsius(radio.moment().labSeconds(horizon));
  }

  synchronized List<Inventory.Unit> units() {
    return inventory.units();
  }

  synchronized FrontEnd frontEnd(RadioSetup setup, boolean secondAntenna) {
    return inventory.frontEnd(setup, secondAntenna);
  }

  /** A listening radio has come only as far as it has read. */
  synchronized long now(FrontEnd radio) {
    ListeningState ear = ear(radio);
    return ear != null ? ear.now() : Math.round(radio.oscillator().clockAt(horizon));
  }

  /** Returns false, and sends nothing, if the burst is late. */
  synchronized boolean transmit(FrontEnd radio, Burst burst) {
    ListeningState ear = ear(radio);
    if (ear != null) {
      ear.transmitted();
      notifyAll();
    }
    if (burst.time() < now(radio) + radio.latency()) {
      return false;
    }
    medium.add(new Transmission(radio, burst.time(), burst.samples()));
    return true;
  }

  /** Throws a late fault if the air no longer remembers that time. */
  synchronized Samples receive(FrontEnd radio, long clock, int length) {
    if (radio.oscillator().trueTime((double) clock) < horizon - MEMORY + MARGIN) {
      throw new RadioFault(RadioFault.Kind.LATE);
    }
    horizon = Math.max(horizon, radio.oscillator().trueTime((double) (clock + length)));
    notifyAll();
    while (ears.stream().anyMatch(ear -> ear.busy() || nextAudible(ear) != Listening.NOTHING)) {
      pause(POLL_MILLIS);
    }
    ears.forEach(ListeningState::settled);
    Samples samples = medium.render(radio, clock, length);
    forget();
    return samples;
  }

  synchronized ListeningState listen(FrontEnd radio, boolean buffered) {
    ears.removeIf(ear -> ear.belongsTo(radio));
    ListeningState ear =
        new ListeningState(radio, aligned(radio.oscillator().clockAt(horizon)), buffered);
    ears.add(ear);
    return ear;
  }

  /** The radio's ear, or null if it is not listening. */
  synchronized @Nullable ListeningState ear(FrontEnd radio) {
    return ears.stream().filter(ear -> ear.belongsTo(radio)).findFirst().orElse(null);
  }

  /** The next samples near a burst, at the stream's rate; null if none come within the wait. */
  synchronized @Nullable Burst hear(ListeningState ear, RateChange stream, long waitMillis) {
    ear.asksForMore();
    notifyAll();
    boolean leads = ear.frontEnd.setup().name().equals(leader);
    if (leads) {
      horizon = Math.max(horizon, ear.trueTime() + STRIDE);
    } else if (nextAudible(ear) == Listening.NOTHING && !ear.closed) {
      pause(waitMillis);
    }
    long first = nextAudible(ear);
    if (first == Listening.NOTHING && leads) {
      // A block of silence shows the listener that time has passed.
      first = aligned(ear.frontEnd.oscillator().clockAt(horizon)) - Medium.BLOCK;
    }
    if (first == Listening.NOTHING || ear.closed) {
      return null;
    }
    ear.position = first + Medium.BLOCK;
    while (ear.position - first < MOST_PER_READ && nextAudible(ear) == ear.position) {
      ear.position += Medium.BLOCK;
    }
    ear.read();
    forget();
    long time = stream.outputFrom(first);
    return new Burst(
        time,
        stream.window(
            time,
            (int) (stream.outputFrom(ear.position) - time),
            (clock, length) -> medium.render(ear.frontEnd, clock, length)));
  }

  synchronized void close(ListeningState ear) {
    ears.remove(ear);
    ear.closed = true;
    notifyAll();
  }

  private void forget() {
    medium.forgetBefore(
        ears.stream().mapToDouble(ListeningState::trueTime).reduce(horizon, Math::min) - MEMORY);
  }

  /** The first block before the horizon that the listener has not read and that is near a burst. */
  private long nextAudible(ListeningState ear) {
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
  private void pause(long millis) {
    try {
      wait(Math.max(1, millis));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FailureException("interrupted while waiting for the emulated air.", e);
    }
  }
}
