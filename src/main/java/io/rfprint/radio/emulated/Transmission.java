package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;
import java.util.HashMap;
import java.util.Map;

/** A burst in the air. {@code start} is in true time. */
final class Transmission {
  /** A burst at one receiver's antenna, from {@code clock} on that receiver's clock. */
  record Arrival(long clock, Samples samples) {}

  private final FrontEnd sender;
  private final double start;
  private final Samples samples;
  private final Map<FrontEnd, Arrival> arrivals = new HashMap<>();

  /** Sends a digital burst through the sender's hardware at {@code clock} on its own clock. */
  Transmission(FrontEnd sender, long clock, Samples burst) {
    this.sender = sender;
    this.start = sender.oscillator().trueTime((double) clock);
    this.samples = sender.send(burst, clock);
  }

  FrontEnd sender() {
    return sender;
  }

  /** No receiver hears it before this true time. */
  double begins() {
    return start - Channel.LEAD - 1;
  }

  /** No receiver hears it after this true time. */
  double ends() {
    return start + samples.length() + Channel.SPREAD;
  }

  /**
   * The clocks' difference sets where the burst begins, to a fraction of a sample. It does not
   * stretch the burst: that would come to 0.06 samples over a reply.
   */
  Arrival at(FrontEnd receiver, Channel channel, double pathLossDb) {
    return arrivals.computeIfAbsent(
        receiver,
        _ -> {
          double clock = receiver.oscillator().clockAt(start);
          long whole = (long) Math.floor(clock);
          double seconds = start / Ofdm.SAMPLE_RATE;
          // The two directions of an exchange meet the room at slightly different frequencies.
          double inRoomHz = sender.offsetInRoomHz(start);
          Samples heard =
              channel.carry(
                  shifted(samples, inRoomHz), sender.moment().waited() + seconds, clock - whole);
          heard.scale(Decibels.toAmplitude(-pathLossDb));
          double offsetHz = sender.carrierHz(start) - inRoomHz - receiver.carrierHz(start);
          heard.rotate(
              2 * Math.PI * (offsetHz * seconds % 1), 2 * Math.PI * offsetHz / Ofdm.SAMPLE_RATE);
          receiver.oscillator().jitter(heard, whole);
          return new Arrival(whole - Channel.LEAD, receiver.drifted(heard, start));
        });
  }

  private static Samples shifted(Samples burst, double hz) {
    if (hz == 0) {
      return burst;
    }
    Samples copy = burst.slice(0, burst.length());
    copy.rotate(0, 2 * Math.PI * hz / Ofdm.SAMPLE_RATE);
    return copy;
  }
}
