package io.rfprint.exchange;

import io.rfprint.dsp.Burst;
import io.rfprint.dsp.RateChange;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Transmitter;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Decodes made-up traffic, so that Java has compiled the receiver before a real radio streams.
 * Interpreted, it falls behind a busy channel by more than {@link ReadAhead} holds.
 */
final class MonitorRehearsal {
  private static final AtomicBoolean DONE = new AtomicBoolean();
  private static final int ROUNDS = 500;
  private static final int BYTES = 200;
  private static final int GAP = 700;
  private static final long LISTENING_NANOS = 1_000_000_000;

  private MonitorRehearsal() {}

  /** A process need rehearse only once. The radio streams at that rate. */
  static void ensure(Radio radio, double rateHz) {
    if (DONE.getAndSet(true)) {
      return;
    }
    Samples air = new RateChange(Ofdm.SAMPLE_RATE, rateHz).apply(new Burst(0, traffic())).samples();
    RateChange change = new RateChange(rateHz, Ofdm.SAMPLE_RATE);
    Receiver receiver = new Receiver();
    for (int round = 0; round < ROUNDS; round++) {
      receiver.restart(air.stream(), change, 0, 0);
      for (Frame frame = receiver.next(); frame != null; frame = receiver.next()) {
        Signal signal = frame.signal();
        if (signal != null) {
          receiver.payloadStart(signal, MacFrame.BYTES_TO_TRANSMITTER);
          receiver.payload(signal);
          Clip.preamble(frame, receiver);
        }
      }
    }
    listen(radio);
    // Otherwise the first collections would copy all that the start has left, and stop the radio.
    System.gc();
  }

  /** The receiving thread's code is compiled only by running it. */
  private static void listen(Radio radio) {
    Samples block = new Samples(GAP);
    long began = System.nanoTime();
    try (Listening listening = new ReadAhead(radio)) {
      while (System.nanoTime() - began < LISTENING_NANOS) {
        try {
          if (listening.next() != Listening.NOTHING) {
            listening.read(block, 0, block.length());
          }
        } catch (RadioFault discarded) {
          // It concerns samples that are being thrown away.
        }
      }
    }
  }

  /** A frame at each rate, each with noise that gives it a few bit errors. */
  private static Samples traffic() {
    SplittableRandom random = new SplittableRandom(1);
    Samples air = new Samples(0);
    for (Rate rate : Rate.values()) {
      byte[] body = new byte[BYTES];
      random.nextBytes(body);
      Samples frame = new Transmitter().frame(rate, MacFrame.withFcs(body));
      Samples noisy = frame.slice(-GAP, frame.length() + 2 * GAP);
      noisy.rotate(0, random.nextDouble(-0.03, 0.03));
      double noise = 0.5 * Math.pow(10, -rate.mbps() / 60.0);
      for (int n = 0; n < noisy.length(); n++) {
        noisy.i()[n] += (float) (noise * random.nextGaussian());
        noisy.q()[n] += (float) (noise * random.nextGaussian());
      }
      air = air.slice(0, air.length() + noisy.length());
      air.add(noisy, air.length() - noisy.length());
    }
    return air;
  }
}
