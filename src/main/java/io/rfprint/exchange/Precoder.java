package io.rfprint.exchange;

import io.rfprint.dsp.Buffers;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Tempering;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.util.List;
import java.util.stream.IntStream;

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

  private static final Precoding[] PRECODINGS = Precoding.values();

  /** Those that send the plain inverse, each at its own scale. */
  private static final Precoding[] INVERSES = {Precoding.PC, Precoding.RC};

  /** What SIGNAL says, by the number of blocks. */
  private static final List<Signal> COVERING =
      IntStream.rangeClosed(0, PRECODINGS.length)
          .mapToObj(blocks -> Signal.covering(Challenge.replyLength(blocks)))
          .toList();

  private final Transmitter transmitter = new Transmitter();
  private final Modulator modulator = new Modulator();
  private final Header header = new Header();
  private final Buffers replies = new Buffers();
  private final float[] powers = new float[INVERSES.length];
  private final Tempering tempering = new Tempering();
  private final Samples tempered = new Samples(BLOCK);
  private final Tones known;
  private final Samples preamble;
  private Samples block = new Samples(BLOCK);
  private double peak;
  private double temperedPeak;
  private double inversePower;
  private boolean faded;

  Precoder(Disguise disguise) {
    known = disguise.apply(Preamble.LONG);
    preamble = disguise.preamble();
  }

  /**
   * Does what it can while the rest of a challenge is still on the air.
   *
   * @param channel the challenge's L-LTF over the known tones: Y/X
   */
  void invert(Tones channel) {
    double floor = FADE_FLOOR * channel.meanPower();
    faded = Tones.SUBCARRIERS.stream().anyMatch(k -> channel.power(k) < floor);
    // X is ±1, so X²/Y (eq. 16) and 1/Y (eq. 30) are both X over the channel.
    Tones inverse =
        known.over(
            Tones.of(
                k -> channel.power(k) < floor ? Math.sqrt(floor) : channel.re(k),
                k -> channel.power(k) < floor ? 0 : channel.im(k)));
    inversePower = inverse.meanPower();
    block = modulator.modulate(inverse, PREFIX, BLOCK);
    peak = block.peak();
    tempering.precode(channel, known);
    tempering.modulate(PREFIX, tempered);
    temperedPeak = tempered.peak();
  }

  /** The reply, which a later one overwrites. */
  Samples reply(HeardChallenge challenge) {
    int blocks = 0;
    for (Precoding precoding : PRECODINGS) {
      blocks += challenge.asksFor(precoding) ? 1 : 0;
    }
    Samples reply = replies.zeros(Challenge.replyLength(blocks));
    int at = Challenge.blockOffset(0) - PREFIX;
    int limited = 0;
    for (int n = 0; n < INVERSES.length; n++) {
      powers[n] = 0;
      if (challenge.asksFor(INVERSES[n])) {
        double wanted =
            INVERSES[n] == Precoding.PC
                ? challenge.pcScale
                : Math.sqrt(challenge.eta / inversePower); // α, eq. 31
        double gain = Math.min(wanted, PEAK_LIMIT / peak);
        limited |= faded || gain < wanted ? Challenge.bit(INVERSES[n]) : 0;
        powers[n] = (float) (gain * gain * inversePower);
        put(block, gain, reply, at);
        at += BLOCK;
      }
    }
    int trcSteps = challenge.asksFor(Precoding.TRC) ? putTempered(challenge.eta, reply, at) : -1;
    byte[] bytes =
        Reply.write(
            header, challenge, limited, trcSteps, (float) inversePower, powers[0], powers[1]);
    transmitter.write(Header.SIGNAL, bytes, COVERING.get(blocks), reply);
    preamble.copyTo(0, reply, 0, preamble.length());
    reply.scale(Radio.FRAME_AMPLITUDE);
    return reply;
  }

  /** Returns the steps by which its peak kept the block below the power η. */
  private int putTempered(double eta, Samples reply, int at) {
    double most = Math.pow(PEAK_LIMIT / temperedPeak, 2);
    double power = eta;
    int steps = 0;
    for (; power > most && steps < Reply.MOST_STEPS; steps++) {
      power *= Reply.STEP;
    }
    put(tempered, Math.sqrt(power), reply, at);
    return steps;
  }

  private static void put(Samples block, double gain, Samples reply, int at) {
    for (int m = 0; m < BLOCK; m++) {
      reply.i()[at + m] = block.i()[m] * (float) gain;
      reply.q()[at + m] = block.q()[m] * (float) gain;
    }
  }
}
