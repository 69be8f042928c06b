package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.Signal;
import java.util.HexFormat;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.zip.CRC32;

/**
 * A radio that keeps what it is given to send. It uses only what the first release has, so it also
 * runs on each release's jar.
 */
final class WireTap extends BlockListening implements Radio {
  private static final int GAP = 1000;

  private Samples heard;
  private Samples sent;

  private WireTap(Samples heard) {
    this.heard = heard;
  }

  /** What Alice sends. */
  static Samples challenge(Challenge challenge) {
    WireTap tap = new WireTap(null);
    new Alice(tap, 0).exchange(challenge, expected -> null);
    return tap.sent;
  }

  /** The answer to a challenge that came over two paths, the second 3 samples later. */
  static Samples reply(Samples challenge, double echo, Function<Radio, Responder> device) {
    Samples air = new Samples(challenge.length() + 2 * GAP);
    air.add(challenge, GAP + 3);
    air.scale(echo);
    air.add(challenge, GAP);
    air.scale(0.5);
    WireTap tap = new WireTap(air);
    try (Responder responder = device.apply(tap)) {
      responder.next(true);
    }
    return tap.sent;
  }

  /** The header's bytes, with their FCS. */
  static byte[] header(Samples burst, int bytes) {
    Receiver receiver = new Receiver(burst.slice(-GAP, burst.length() + 2 * GAP).stream());
    receiver.next();
    return receiver.payload(new Signal(Rate.MBPS_6, bytes));
  }

  /** Its samples, the length in its SIGNAL, its header, and a CRC-32 of it at 16 bits. */
  static String describe(Samples burst, int headerBytes) {
    Frame frame = new Receiver(burst.slice(-GAP, burst.length() + 2 * GAP).stream()).next();
    CRC32 crc = new CRC32();
    for (int n = 0; n < burst.length(); n++) {
      for (float value : new float[] {burst.i()[n], burst.q()[n]}) {
        int level = Math.round(value * Short.MAX_VALUE);
        crc.update(level);
        crc.update(level >> Byte.SIZE);
      }
    }
    return "%d %d %s %08x"
        .formatted(
            burst.length(),
            frame.signal().length(),
            HexFormat.of().formatHex(header(burst, headerBytes)),
            crc.getValue());
  }

  @Override
  protected void fetch() {
    if (heard == null) {
      LockSupport.parkNanos(1_000_000);
    } else {
      offer(0, heard, heard.length());
      heard = null;
    }
  }

  @Override
  public RadioSettings settings() {
    return new RadioSettings("tap", true, "B210", "1", 2.412e9, 0, 20e6, 0, 0, "TX/RX");
  }

  @Override
  public void transmit(long time, Samples burst) {
    sent = burst.slice(0, burst.length());
  }

  @Override
  public Listening listen() {
    return this;
  }

  @Override
  public long now() {
    return 0;
  }

  @Override
  public void tune(RadioSetup setup) {}

  @Override
  public void awaitSent() {}

  @Override
  public void receive(long time, Samples window) {}

  @Override
  public void close() {}
}
