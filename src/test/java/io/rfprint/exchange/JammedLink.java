package io.rfprint.exchange;

import io.rfprint.campaign.store.Attempt;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Hardware;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.util.Random;
import java.util.Set;

/** An emulated link, judged as a campaign judges it, and a third radio that strikes on demand. */
public final class JammedLink implements AutoCloseable {
  private static final int TURNAROUND = 40_000;
  private static final int PREAMBLE = 320;

  /** Where a burst falls: its first sample, counted from the challenge's, and its length. */
  public enum Target {
    CHALLENGE_PREAMBLE(0, PREAMBLE),
    REPLY_PREAMBLE(Header.SAMPLES + TURNAROUND, PREAMBLE),
    LAST_BLOCK(2 * Header.SAMPLES + TURNAROUND + Precoder.BLOCK, Precoder.BLOCK);

    private final int start;
    private final int length;

    Target(int start, int length) {
      this.start = start;
      this.length = length;
    }
  }

  private final Radio radio;
  private final Radio jammer;
  private final Alice alice;
  private final Responder device;
  private final AttemptTally tally = new AttemptTally("device", true);
  private final Random random;

  /** Alice is a B210 and the device an N210, whose mixer is the least balanced. */
  public JammedLink(long seed, Environment room, Hardware hardware) {
    Air air = new Air(seed, room);
    random = new Random(seed);
    radio = air.radio(new RadioSetup("alice", Model.B210, 2412e6), Hardware.usual("alice"));
    jammer = air.radio(new RadioSetup("jammer", Model.B210, 2412e6), Hardware.usual("jammer"));
    alice = new Alice(radio, 0.01);
    device = new Responder(air.radio(new RadioSetup("device", Model.N210, 2412e6), hardware), 1);
  }

  /** One exchange with nobody else on the air. */
  public Attempt quiet() {
    Outcome outcome =
        alice.exchange(
            new Challenge(
                1,
                tally.attempts(),
                tally.calibrating() ? Set.of() : Set.of(Precoding.values()),
                false,
                TURNAROUND,
                2,
                tally.calibrating() ? 0 : tally.pcScale().floatValue()),
            device);
    Attempt attempt =
        outcome instanceof Outcome.Completed exchange
            ? Attempt.received(tally, exchange.reply(), exchange, 0, null)
            : Attempt.failed(tally, ((Outcome.Failed) outcome).cause(), 0, null);
    tally.add(attempt);
    return attempt;
  }

  /** One exchange under data symbols that are sent so much weaker than its own frames. */
  public Attempt struck(Target target, double belowDb) {
    byte[] payload = new byte[30];
    random.nextBytes(payload);
    Samples burst =
        new Transmitter().frame(Rate.MBPS_6, payload).slice(Ofdm.DATA_START, target.length);
    burst.scale(Radio.FRAME_AMPLITUDE * Math.pow(10, -belowDb / 20));
    jammer.transmit(jammer.now() + alice.nextSlot(TURNAROUND) - radio.now() + target.start, burst);
    return quiet();
  }

  @Override
  public void close() {
    device.close();
  }
}
