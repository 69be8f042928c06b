package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;

/** One radio's analogue hardware. At the antenna, a sample's squared magnitude is in milliwatts. */
final class FrontEnd {
  /** An ordinary frame's power at the model's usual transmit gain. */
  static final double FRAME_DBM = -8;

  /** The input that reaches full scale at the model's usual receive gain. */
  private static final double FULL_SCALE_DBM = -38;

  /** A receiver's DC offset is relative to a frame of this level, 25 dB below full scale. */
  private static final double RECEIVED_AMPLITUDE = 0.056;

  private static final double TRANSIENT_SAMPLES = 3e-6 * Ofdm.SAMPLE_RATE;

  private final RadioSetup setup;
  private final boolean secondAntenna;
  private final Chain transmit;
  private final Chain receive;
  private final Oscillator oscillator;
  private final Moment moment;
  private final Warmth warmth;
  private final ClockDrift clockDrift;
  private final RippleDrift transmitDrift;
  private final RippleDrift receiveDrift;
  private final double channelOffset;
  private final double saturation;
  private final double initialDeficit;
  private final long latency;

  /** With {@code secondAntenna} it receives on another antenna than the one that it sends on. */
  FrontEnd(
      RadioSetup setup,
      boolean secondAntenna,
      Hardware hardware,
      Seed lab,
      Seed occasion,
      Moment moment) {
    this.moment = moment;
    this.secondAntenna = secondAntenna;
    this.setup = setup;
    UnitDraw unit = new UnitDraw(hardware, setup.model(), lab.with("unit").with(hardware.unit()));
    transmit = new Chain(unit.part("transmit"), Radio.FRAME_AMPLITUDE, moment);
    receive = new Chain(unit.part("receive"), RECEIVED_AMPLITUDE, moment);
    warmth = new Warmth(unit, moment);
    clockDrift = new ClockDrift(unit);
    transmitDrift = new RippleDrift(unit.part("transmit"));
    receiveDrift = new RippleDrift(unit.part("receive"));
    channelOffset = unit.nominal(Impairment.CHANNEL_OFFSET);
    oscillator = new Oscillator(unit, occasion.with(setup.name()));
    saturation = Decibels.toAmplitude(FRAME_DBM) * unit.ownAmplitude(Impairment.BACKOFF);
    initialDeficit = unit.own(Impairment.TRANSIENT);
    latency = Ofdm.samples(unit.nominal(Impairment.LATENCY));
  }

  RadioSetup setup() {
    return setup;
  }

  /** Names the place of its antenna, which fixes its channels. */
  String antenna() {
    return setup.name() + (secondAntenna ? "\nsecond antenna" : "");
  }

  Oscillator oscillator() {
    return oscillator;
  }

  /** The carrier that it really makes. */
  double carrierHz(double trueTime) {
    double now = moment.labSeconds(trueTime);
    return setup.frequencyHz()
        * (1 + oscillator.error() + clockDrift.error(now, warmth.excess(now)));
  }

  /** How far from the channel's centre its bursts pass through the room. */
  double offsetInRoomHz(double trueTime) {
    return channelOffset * (carrierHz(trueTime) - setup.frequencyHz());
  }

  double celsius(double labSeconds) {
    return warmth.celsius(labSeconds);
  }

  Moment moment() {
    return moment;
  }

  /**
   * A burst through its receive filter's drift. Taken burst by burst, that does not depend on how a
   * listener cuts time into windows.
   */
  Samples drifted(Samples arrival, double trueTime) {
    double now = moment.labSeconds(trueTime);
    return receiveDrift.apply(arrival, now, warmth.excess(now));
  }

  /** In samples. */
  long latency() {
    return latency;
  }

  Fir transmitFilter() {
    return transmit.filter();
  }

  Fir receiveFilter() {
    return receive.filter();
  }

  /** A burst as it leaves the antenna. */
  Samples send(Samples burst, long clock) {
    Samples converted = burst.slice(0, burst.length());
    transmit.convert(converted);
    int onset = 0;
    while (onset < converted.length() && converted.i()[onset] == 0 && converted.q()[onset] == 0) {
      onset++;
    }
    double now = moment.labSeconds(oscillator.trueTime((double) clock));
    Samples signal =
        transmitDrift.apply(transmit.filter().apply(converted), now, warmth.excess(now));
    transmit.mix(signal);
    oscillator.jitter(signal, clock);
    signal.scale(
        Decibels.toAmplitude(FRAME_DBM + setup.txGainDb() - setup.model().usualTxGainDb())
            / Radio.FRAME_AMPLITUDE);
    amplify(signal, onset);
    return signal;
  }

  /** What the converter makes of {@code antenna}. Its first samples only fill the filter. */
  Samples digitise(Samples antenna, int leadIn) {
    Samples signal = receive.filter().apply(antenna).slice(leadIn, antenna.length() - leadIn);
    signal.scale(
        Decibels.toAmplitude(setup.rxGainDb() - setup.model().usualRxGainDb() - FULL_SCALE_DBM));
    receive.mix(signal);
    receive.convert(signal);
    return signal;
  }

  /** Rapp's amplifier with p = 3, whose gain settles once it is driven. */
  private void amplify(Samples signal, int onset) {
    double decay = Math.exp(-1 / TRANSIENT_SAMPLES);
    double deficit = initialDeficit;
    for (int n = 0; n < signal.length(); n++) {
      double drive =
          (signal.i()[n] * signal.i()[n] + signal.q()[n] * signal.q()[n])
              / (saturation * saturation);
      signal.multiply(n, (1 - deficit) / Math.cbrt(Math.sqrt(1 + drive * drive * drive)), 0);
      deficit *= n < onset ? 1 : decay;
    }
  }
}
