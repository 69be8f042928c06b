package io.rfprint.radio.emulated;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.MacFrame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Transmitter;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * An ordinary WiFi sender. It cuts time into slots, and sends one data frame at a random moment in
 * each. It does not sense the carrier, so it collides as a hidden station does.
 */
final class Station {
  private static final List<Rate> RATES =
      List.of(Rate.MBPS_6, Rate.MBPS_12, Rate.MBPS_24, Rate.MBPS_54);
  private static final int MAC_HEADER = 24;
  private static final int MOST_BODY = 200;
  private static final byte DATA_FRAME = 8;
  private static final int ADDRESS_1_AT = 4;
  private static final int ADDRESS_2_AT = 10;

  /** Room at a slot's ends, so that no receiver hears a frame outside it. */
  private static final int CLEARANCE = 128;

  private final FrontEnd frontEnd;
  private final byte[] mac;
  private final double slotSamples;
  private final Seed seed;
  private final Transmitter transmitter = new Transmitter();
  private final Map<Long, Transmission> frames = new HashMap<>();

  Station(FrontEnd frontEnd, String mac, double framesPerSecond, Seed seed) {
    if (!(framesPerSecond > 0 && framesPerSecond <= Air.MOST_FRAMES_PER_SECOND)) {
      throw new IllegalArgumentException(
          "no station sends " + framesPerSecond + " frames a second");
    }
    this.frontEnd = frontEnd;
    this.mac = HexFormat.ofDelimiter(":").parseHex(mac);
    this.slotSamples = Ofdm.SAMPLE_RATE / framesPerSecond;
    this.seed = seed;
  }

  FrontEnd frontEnd() {
    return frontEnd;
  }

  /** Its first frame that ends after {@code trueTime}. */
  Transmission firstAfter(double trueTime) {
    Transmission frame = frame(slotAt(trueTime));
    return frame.ends() > trueTime ? frame : frame(slotAt(trueTime) + 1);
  }

  void forgetBefore(double trueTime) {
    frames.values().removeIf(frame -> frame.ends() < trueTime);
  }

  private long slotAt(double trueTime) {
    return (long) Math.floor(trueTime / slotSamples);
  }

  private Transmission frame(long slot) {
    return frames.computeIfAbsent(
        slot,
        _ -> {
          SplittableRandom random = seed.with(slot).random();
          byte[] bytes = new byte[MAC_HEADER + random.nextInt(MOST_BODY)];
          random.nextBytes(bytes);
          ByteBuffer.wrap(bytes)
              .put(DATA_FRAME)
              .put((byte) 0)
              .putShort((short) 0)
              .putInt(ADDRESS_1_AT, -1)
              .putShort(ADDRESS_1_AT + Integer.BYTES, (short) -1)
              .put(ADDRESS_2_AT, mac);
          Samples burst =
              transmitter.frame(RATES.get(random.nextInt(RATES.size())), MacFrame.withFcs(bytes));
          burst.scale(Radio.FRAME_AMPLITUDE);
          double start =
              slot * slotSamples
                  + random.nextDouble(CLEARANCE, slotSamples - burst.length() - CLEARANCE);
          return new Transmission(
              frontEnd, Math.round(frontEnd.oscillator().clockAt(start)), burst);
        });
  }
}
