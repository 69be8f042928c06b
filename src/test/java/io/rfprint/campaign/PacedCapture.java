package io.rfprint.campaign;

import io.rfprint.BusyChannel;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.campaign.store.Ledger;
import io.rfprint.campaign.store.StepStore;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.emulated.Air;
import io.rfprint.radio.usrp.ObligingUsrp;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * A passive capture of a {@link BusyChannel}, from a scripted radio that keeps the wall clock's
 * pace. Like a B210 with 256 receive frames, it overflows if nobody reads for 26 ms.
 */
public final class PacedCapture extends ObligingUsrp {
  private static final int PACKET = 2040;
  private static final double BUFFERED_SECONDS = 0.026;

  /** {@code sent} counts the frames up to the last one that was kept. */
  public record Result(double seconds, long sent, long kept, int overflows, double longestWait) {}

  private final double rateHz;
  private final int round;
  private final FloatBuffer air;
  private final FloatBuffer packet = FloatBuffer.allocate(2 * PACKET);
  private boolean streaming;
  private long began;
  private long samples;
  private int overflows;
  private double longestWait;

  private PacedCapture(Model model, Samples round, double rateHz) {
    super(model == Model.N210 ? "N210r4" : "B210");
    this.rateHz = rateHz;
    this.round = round.length();
    air = FloatBuffer.allocate(2 * (round.length() + PACKET));
    Samples wrapped = round.slice(0, round.length() + PACKET);
    wrapped.add(round, round.length());
    wrapped.interleave(air);
  }

  /**
   * Keeps {@code each} frames of each sender, at least {@code intervalMillis} apart.
   *
   * @param air one round at the model's rate, which holds so many {@code frames}
   */
  public static Result run(
      Path folder, Model model, Samples air, int frames, int each, int intervalMillis)
      throws IOException {
    StringBuilder text = new StringBuilder("name: busy\nsilence: 1 s\nfrequency: 2412 MHz\n");
    text.append("interval: " + intervalMillis + " ms\nframes: " + each);
    text.append("\nradios: {alice: {model: B210}}\nconditions: [los]\nstations:\n");
    for (int n = 0; n < BusyChannel.SENDERS; n++) {
      text.append("  s" + n + ": {mac: '" + BusyChannel.address(n) + "'}\n");
    }
    Plan plan = PlanReader.read(text.toString(), "busy.yaml");
    Visit visit = Visit.all(Ledger.of("", plan).parts(), false).get(0);
    PacedCapture usrp = new PacedCapture(model, air, model == Model.N210 ? 25e6 : 20e6);
    UsrpAddress address = UsrpAddress.of(model == Model.N210 ? "addr=none" : "serial=1");
    try (Radio radio = UsrpRadio.on(usrp, address, new RadioSetup("alice", model, 2.412e9));
        StepStore store = new StepStore(folder, visit.part())) {
      store.begin();
      Thermometers thermometers =
          new Thermometers(plan, visit.step(), new Air(1, visit.step().environment()));
      new PassiveCapture(visit, store, null, radio, thermometers, Operator.ABSENT).run();
      double seconds = store.clock() / 20e6;
      return new Result(
          seconds,
          (long) Math.ceil(seconds * usrp.rateHz / air.length() * frames),
          store.status().stream().mapToLong(LinkStatus::done).sum(),
          usrp.overflows,
          usrp.longestWait);
    }
  }

  @Override
  public void receiveOnward() {
    if (!streaming) {
      began = System.nanoTime();
      samples = 0;
      overflows = 0;
      longestWait = 0;
    }
    streaming = true;
  }

  @Override
  public void stopReceiving() {
    streaming = false;
  }

  @Override
  public boolean read(Packet into, double timeoutSeconds) {
    if (!streaming) {
      return false;
    }
    while (now() < samples + PACKET) {
      LockSupport.parkNanos((long) ((samples + PACKET - now()) * 1e9 / rateHz));
    }
    double waited = (now() - samples) / rateHz;
    longestWait = Math.max(longestWait, waited);
    if (waited > BUFFERED_SECONDS) {
      overflows++;
      samples = now();
      throw new RadioFault(RadioFault.Kind.OVERFLOW);
    }
    into.fill(samples, packet.put(0, air, 2 * (int) (samples % round), 2 * PACKET), PACKET);
    samples += PACKET;
    return true;
  }

  @Override
  public long now() {
    return streaming ? (long) ((System.nanoTime() - began) * rateHz / 1e9) : 0;
  }

  @Override
  public void send(long time, Samples burst, double timeoutSeconds) {
    throw new AssertionError("a passive capture sends nothing");
  }

  @Override
  public int nextEvent(double timeoutSeconds) {
    return 0;
  }
}
