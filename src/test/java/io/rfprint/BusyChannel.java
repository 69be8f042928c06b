package io.rfprint;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generated data frames of 1,500 bytes that fill 80% of the air, a third at 24 Mb/s and the rest at
 * 54. Five senders take turns. Each has a carrier offset, and echoes 12 and 18 dB down.
 */
public record BusyChannel(Samples air, List<byte[]> payloads) {
  public static final int SENDERS = 5;

  private static final int BYTES = 1500;
  private static final int GAP = 1700;
  private static final double AMPLITUDE = 0.1;

  public static BusyChannel of(int frames, double snrDb, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Fir> channels = new ArrayList<>();
    for (int sender = 0; sender < SENDERS; sender++) {
      Samples taps = Fir.of(1, 0.25f, 0, 0.125f).taps();
      taps.rotate(0, random.nextDouble(2 * Math.PI));
      taps.scale(1 / Math.sqrt(taps.power() * taps.length()));
      channels.add(new Fir(taps));
    }
    List<byte[]> payloads = new ArrayList<>();
    List<Samples> sent = new ArrayList<>();
    for (int n = 0; n < frames; n++) {
      int sender = n % SENDERS;
      byte[] body = new byte[BYTES - MacFrame.FCS_BYTES];
      random.nextBytes(body);
      body[0] = 0x08;
      System.arraycopy(HexFormat.ofDelimiter(":").parseHex(address(sender)), 0, body, 10, 6);
      payloads.add(MacFrame.withFcs(body));
      Rate rate = n % 3 == 0 ? Rate.MBPS_24 : Rate.MBPS_54;
      Samples frame = channels.get(sender).apply(new Transmitter().frame(rate, payloads.get(n)));
      frame.rotate(n, 0.007 * (sender - 2));
      sent.add(frame);
    }
    int length = sent.stream().mapToInt(frame -> frame.length() + GAP).sum();
    Samples air = Signals.noise(length, Math.pow(10, -snrDb / 10), seed);
    int at = GAP / 2;
    for (Samples frame : sent) {
      air.add(frame, at);
      at += frame.length() + GAP;
    }
    air.scale(AMPLITUDE);
    return new BusyChannel(air, payloads);
  }

  public static String address(int sender) {
    return "02:00:00:00:00:0" + (sender + 1);
  }
}
