package io.rfprint.exchange;

import io.rfprint.FailureException;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Tones;
import org.jspecify.annotations.Nullable;

/** One scheme's block of a device's replies. Each challenge overwrites it. */
final class ReplyBlock {
  final int slot;
  final ReplyScheme scheme;
  final boolean ordinary;

  /** As it was last written, relative to an ordinary frame's. */
  float power;

  boolean limited;

  /** For TRC, by how many steps its peak kept it below the power η. */
  int steps;

  private final Tones known;
  private final Modulator modulator = new Modulator();
  private Samples samples;
  private double meanPower;
  private double peak;
  private boolean faded;
  private @Nullable FailureException fault;

  ReplyBlock(int slot, ReplyScheme scheme, Tones known, int length) {
    samples = new Samples(length);
    ordinary = Ordinary.named(scheme.name()) != null;
    this.slot = slot;
    this.scheme = scheme;
    this.known = known;
  }

  /**
   * A scheme's fault waits for {@link #write}, since the frame may yet prove to be no challenge.
   */
  void prepare(Tones challenge) {
    try {
      Tones tones = scheme.reply(challenge).times(known);
      faded = scheme.limits(challenge);
      meanPower = tones.meanPower();
      samples =
          modulator.modulate(
              slot == Slots.TRC ? tones.atUnitPower() : tones, Precoder.PREFIX, samples.length());
      peak = samples.peak();
      fault = null;
    } catch (FailureException e) {
      fault = e;
    }
  }

  /** It allocates nothing. */
  void write(HeardChallenge challenge, Samples reply, int at, int length) {
    if (fault != null) {
      throw fault;
    }
    float gain = (float) (slot == Slots.TRC ? steppedGain(challenge.eta) : gain(challenge));
    for (int m = 0; m < length; m++) {
      reply.i()[at + m] = samples.i()[m] * gain;
      reply.q()[at + m] = samples.q()[m] * gain;
    }
  }

  private double gain(HeardChallenge challenge) {
    double wanted =
        ordinary
            ? 1
            : scheme.fixedGain()
                ? challenge.pcScale
                : Math.sqrt(challenge.eta / meanPower); // α, eq. 31
    double gain = Math.min(wanted, Precoder.PEAK_LIMIT / peak);
    limited = faded || gain < wanted;
    power = (float) (gain * gain * meanPower);
    return gain;
  }

  /** A short header can state TRC's power only in steps below η. */
  private double steppedGain(double eta) {
    double most = Math.pow(Precoder.PEAK_LIMIT / peak, 2);
    double stepped = eta;
    for (steps = 0; stepped > most && steps < Reply.MOST_STEPS; steps++) {
      stepped *= Reply.STEP;
    }
    limited = steps > 0;
    power = (float) stepped;
    return Math.sqrt(stepped);
  }
}
