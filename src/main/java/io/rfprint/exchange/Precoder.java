package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Builds a device's reply from the challenge as it arrived. Not for sharing between threads. */
final class Precoder {
  /** Room for echoes, and for the filters of both radios. */
  static final int PREFIX = 32;

  /** Room for paths that come before the strongest, on which Alice synchronises. */
  private static final int SUFFIX = 16;

  /** Two symbols, as many as L-LTF has, so that all methods average the same noise. */
  static final int BLOCK = PREFIX + 2 * Ofdm.FFT_SIZE + SUFFIX;

  /** A tone is taken to be no more than 60 dB below the mean, so that 1/Y is finite. */
  private static final double FADE_FLOOR = 1e-6;

  /** A block's peak may be 12 dB above an ordinary frame's rms, which is 3 dB below full scale. */
  private static final double PEAK_LIMIT = 4;

  private final Transmitter transmitter = new Transmitter();
  private final Modulator modulator = new Modulator();

  /** {@code channel} is the challenge's L-LTF over the known tones: Y/X. */
  Samples reply(Challenge challenge, Tones channel) {
    double floor = FADE_FLOOR * channel.meanPower();
    boolean faded = Tones.SUBCARRIERS.stream().anyMatch(k -> channel.power(k) < floor);
    // X is ±1, so X²/Y (eq. 16) and 1/Y (eq. 30) are both X over the channel.
    Tones inverse =
        Preamble.LONG.over(
            Tones.of(
                k -> channel.power(k) < floor ? Math.sqrt(floor) : channel.re(k),
                k -> channel.power(k) < floor ? 0 : channel.im(k)));
    double inversePower = inverse.meanPower();

    Samples reply = new Samples(challenge.replyLength());
    Set<Precoding> limited = EnumSet.noneOf(Precoding.class);
    Map<Precoding, Float> powers = new EnumMap<>(Precoding.class);
    for (Precoding precoding : challenge.blocks()) {
      double wanted =
          precoding == Precoding.PC
              ? challenge.pcScale()
              : Math.sqrt(challenge.eta() / inversePower); // α, eq. 31
      Samples block = modulator.modulate(inverse, PREFIX, BLOCK);
      double gain = Math.min(wanted, PEAK_LIMIT / block.peak());
      if (faded || gain < wanted) {
        limited.add(precoding);
      }
      block.scale(gain);
      reply.add(block, Challenge.blockOffset(powers.size()) - PREFIX);
      powers.put(precoding, (float) (gain * gain * inversePower));
    }
    Reply header =
        new Reply(
            challenge.address(),
            challenge.sequence(),
            limited,
            (float) inversePower,
            powers.getOrDefault(Precoding.PC, 0f),
            powers.getOrDefault(Precoding.RC, 0f));
    reply.add(transmitter.frame(Rate.MBPS_6, header.toBytes(), Signal.covering(reply.length())), 0);
    reply.scale(Radio.FRAME_AMPLITUDE);
    return reply;
  }
}
