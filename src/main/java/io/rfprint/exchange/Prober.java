package io.rfprint.exchange;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.dsp.Decibels;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.TrackedBlock;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A forger while it learns its victim, by challenging it as Alice would.
 *
 * <p>The channel between the two cancels in the RC symbols of a reply, which leaves the victim's
 * fingerprint over the forger's own (eq. 34, with the forger in Alice's place). That is the very
 * factor that it needs, so it never has to know either fingerprint. It has no side link, and uses
 * only what its radio receives. The replies' carrier offset is likewise the victim's less its own.
 */
@API(status = INTERNAL)
public final class Prober {
  /** Stands for the report that a forger never gets. */
  private static final Disturbance UNKNOWN = new Disturbance(0, 0);

  private final List<String> blocks;
  private final Alice challenger;
  private final int address;
  private final int turnaround;
  private final float eta;
  private final Receiver receiver = new Receiver();
  private final RatioEstimate ratio = new RatioEstimate();
  private int attempts;
  private int replies;
  private double summedOffsetHz;

  /**
   * @param address the victim's
   * @param eta the one that Alice asks for, so that the victim's amplifier is driven as it is for
   *     her
   */
  public Prober(
      Radio radio, double intervalSeconds, int address, int turnaround, double eta, int symbols) {
    blocks = Ordinary.with(List.of(Slots.name(Precoding.RC)), symbols);
    challenger = new Alice(radio, intervalSeconds);
    this.address = address;
    this.turnaround = turnaround;
    this.eta = (float) eta;
  }

  /** As {@link Alice#awaitSlot}. */
  public boolean awaitSlot(BooleanSupplier stopped) {
    return challenger.awaitSlot(turnaround, stopped);
  }

  /**
   * Sends one challenge. Returns null if it learnt from the reply, and otherwise why not; a reply
   * that does not come counts as a missed challenge.
   */
  public @Nullable Cause probe() {
    int sequence = attempts++;
    Outcome outcome =
        challenger.exchange(
            new Challenge(address, sequence, blocks, false, turnaround, eta, 0),
            replied -> replied ? new DeviceReport(sequence, null, null, UNKNOWN) : null);
    if (outcome instanceof Outcome.Completed exchange) {
      learn(exchange);
      return null;
    }
    return ((Outcome.Failed) outcome).cause();
  }

  /** What it asks its victim for. */
  public List<String> blocks() {
    return blocks;
  }

  public int attempts() {
    return attempts;
  }

  /** The number that it has learnt from. */
  public int replies() {
    return replies;
  }

  public Disguise disguise() {
    return replies == 0
        ? Disguise.NONE
        : new Disguise(ratio.disguise().gains(), summedOffsetHz / replies);
  }

  private void learn(Outcome.Completed exchange) {
    Outcome.Block block = exchange.blocks().get(0);
    receiver.restart(exchange.reply().samples().stream());
    Tones channel = receiver.at(Clip.LEAD).longTones();
    TrackedBlock tracked = TrackedBlock.of(receiver, block.offset(), Ordinary.symbolsOf(blocks));
    Tones precoded = tracked.tones();
    summedOffsetHz += exchange.reply().cfoHz() + tracked.driftHz();
    // The reply's header gives away α of eq. 31, which changes with every challenge.
    double alpha = Math.sqrt(block.power() / exchange.inversePower());
    // A mean of two symbols has half the noise, and half of that moves an amplitude.
    double noise = channel.meanPower() / Decibels.toPower(exchange.reply().snrDb()) / 4;
    for (int k : Tones.SUBCARRIERS) {
      // The victim's noise counts most where the challenge has faded; the forger's own is flat.
      double variance = noise / channel.power(k) + noise / precoded.power(k);
      ratio.add(k, precoded.amplitude(k) / alpha, variance);
    }
    replies++;
  }
}
