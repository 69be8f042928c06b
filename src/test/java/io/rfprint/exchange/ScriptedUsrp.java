package io.rfprint.exchange;

import com.sun.management.ThreadMXBean;
import io.rfprint.Signals;
import io.rfprint.dsp.Burst;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.ObligingUsrp;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.radio.usrp.UsrpRadio;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/**
 * An N210 at 25 MS/s that hears a challenge every 2 ms, and notes how long each reply took and
 * allocated from the packet with the challenge's last sample on.
 */
public final class ScriptedUsrp extends ObligingUsrp {
  private static final double RATE = 25e6;
  private static final int PACKET = 363;
  private static final int PERIOD = 50_000;
  private static final int ADDRESS = 7;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  public final long[] nanos;
  public final long[] bytes;
  public double cores;
  private long samples;
  private long cpuNanos;

  private final boolean paced;
  private final FloatBuffer air = FloatBuffer.allocate(2 * (PERIOD + PACKET));
  private final FloatBuffer packet =
      ByteBuffer.allocateDirect(8 * PACKET).order(ByteOrder.nativeOrder()).asFloatBuffer();
  private final long lastSample;
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean ready;
  private long firstChallenge = Long.MAX_VALUE;
  private long began;
  private long arrived;
  private long allocated;
  private int replies;
  private int event;

  private ScriptedUsrp(int challenges, boolean paced, double snrDb, List<String> blocks) {
    super("N210r4");
    this.paced = paced;
    nanos = new long[challenges];
    bytes = new long[challenges];
    Samples frame =
        new Transmitter()
            .frame(Rate.MBPS_6, new Challenge(ADDRESS, 0, blocks, true, 20_000, 2, 1).toBytes());
    Burst burst = new RateChange(20e6, RATE).apply(new Burst(1000, frame));
    Samples period = Signals.noise(PERIOD + PACKET, Math.pow(10, -snrDb / 10), 1);
    period.add(burst.samples(), burst.time());
    period.scale(0.05);
    period.interleave(air);
    lastSample = (1000 + frame.length()) * 5L / 4 - 1;
  }

  /** Runs a responder until it has sent so many replies: in real time if {@code paced}. */
  public static ScriptedUsrp answer(
      int challenges, boolean paced, double snrDb, List<String> blocks)
      throws InterruptedException {
    ScriptedUsrp usrp = new ScriptedUsrp(challenges, paced, snrDb, blocks);
    try (Radio radio =
            UsrpRadio.on(
                usrp, UsrpAddress.of("addr=none"), new RadioSetup("device", Model.N210, 2.412e9));
        Responder responder = new Responder(radio, ADDRESS, blocks, Disguise.NONE)) {
      usrp.ready = true;
      while (usrp.finished.getCount() > 0) {
        responder.next(false);
      }
    }
    return usrp;
  }

  @Override
  public boolean read(Packet into, double timeoutSeconds) {
    if (finished.getCount() == 0) {
      return false;
    }
    if (samples == 0) {
      began = System.nanoTime();
    }
    if (ready && firstChallenge == Long.MAX_VALUE && samples % PERIOD > PERIOD / 2) {
      firstChallenge = samples;
      cpuNanos = -THREADS.getCurrentThreadCpuTime();
    }
    long due = began + (long) ((samples + PACKET) * 1e9 / RATE);
    while (paced && System.nanoTime() < due) {
      Thread.onSpinWait();
    }
    int at = samples < firstChallenge ? PERIOD / 2 : (int) (samples % PERIOD);
    if (at <= lastSample && lastSample < at + PACKET) {
      arrived = paced ? due : System.nanoTime();
      allocated = THREADS.getCurrentThreadAllocatedBytes();
    }
    into.fill(samples, packet.put(0, air, 2 * at, 2 * PACKET), PACKET);
    samples += PACKET;
    return true;
  }

  @Override
  public void send(long time, Samples burst, double timeoutSeconds) {
    nanos[replies] = System.nanoTime() - arrived;
    bytes[replies] = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    event = 1;
    if (++replies == nanos.length) {
      cpuNanos += THREADS.getCurrentThreadCpuTime();
      cores = cpuNanos / 1e9 / ((samples - firstChallenge) / RATE);
      finished.countDown();
    }
  }

  @Override
  public int nextEvent(double timeoutSeconds) {
    int code = event;
    event = 0;
    return code;
  }

  @Override
  public long now() {
    return samples;
  }
}
