package io.rfprint.radio.emulated;

import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;

/** What a transmit and a receive chain have in common: a filter, an IQ mixer and a converter. */
final class Chain {
  private static final int RIPPLE_TAPS = 8;

  private final Fir filter;
  private final float qFromQ;
  private final float qFromI;
  private final float dcI;
  private final float dcQ;
  private final float levels;

  /** {@code signalAmplitude} is that of an ordinary frame, to which the DC offset is relative. */
  Chain(UnitDraw unit, double signalAmplitude, Moment moment) {
    filter = droop(unit.own(Impairment.DROOP)).then(ripple(unit));
    UnitDraw calibration = unit.part("calibration").part(moment.calibration());
    double gain =
        Decibels.toAmplitude(
            unit.own(Impairment.IQ_GAIN) + calibration.gaussian(Impairment.CALIBRATION_IQ_GAIN));
    double skew =
        Math.toRadians(
            unit.own(Impairment.IQ_PHASE) + calibration.gaussian(Impairment.CALIBRATION_IQ_PHASE));
    qFromQ = (float) (gain * Math.cos(skew));
    qFromI = (float) (-gain * Math.sin(skew));
    double dc =
        signalAmplitude
            * unit.ownAmplitude(Impairment.DC_OFFSET)
            * Decibels.toAmplitude(calibration.gaussian(Impairment.CALIBRATION_DC_OFFSET));
    double dcPhase = unit.random("dc phase").nextDouble(2 * Math.PI);
    dcI = (float) (dc * Math.cos(dcPhase));
    dcQ = (float) (dc * Math.sin(dcPhase));
    levels = (float) Math.pow(2, Math.rint(unit.nominal(Impairment.BITS)) - 1);
  }

  Fir filter() {
    return filter;
  }

  /** Adds the IQ imbalance and the DC offset. */
  void mix(Samples samples) {
    float[] i = samples.i();
    float[] q = samples.q();
    for (int n = 0; n < i.length; n++) {
      q[n] = qFromQ * q[n] + qFromI * i[n] + dcQ;
      i[n] += dcI;
    }
  }

  /** Quantises, and clips at full scale. */
  void convert(Samples samples) {
    for (float[] values : List.of(samples.i(), samples.q())) {
      for (int n = 0; n < values.length; n++) {
        values[n] =
            Math.max(-levels, Math.min(levels - 1, (float) Math.rint(values[n] * levels))) / levels;
      }
    }
  }

  private static Fir droop(double edgeLossDb) {
    double edge = 2 * Math.PI * Ofdm.EDGE / Ofdm.FFT_SIZE;
    float side = (float) ((1 - Decibels.toAmplitude(-edgeLossDb)) / (2 * (1 - Math.cos(edge))));
    return Fir.of(side, 1 - 2 * side, side);
  }

  /** A direct path and weak random echoes, scaled until the ripple has the size that was set. */
  private static Fir ripple(UnitDraw unit) {
    double wanted = unit.nominal(Impairment.RIPPLE);
    if (wanted == 0) {
      return Fir.of(1);
    }
    SplittableRandom random = unit.random("ripple");
    Samples taps = new Samples(RIPPLE_TAPS);
    for (int n = 1; n < RIPPLE_TAPS; n++) {
      taps.i()[n] = (float) (0.01 * random.nextGaussian());
      taps.q()[n] = (float) (0.01 * random.nextGaussian());
    }
    taps.i()[0] = 1;
    for (int pass = 0; pass < 4; pass++) {
      taps.scale(wanted / variation(new Fir(taps)));
      taps.i()[0] = 1;
    }
    return new Fir(taps);
  }

  private static double variation(Fir filter) {
    double[] amplitudes =
        Tones.SUBCARRIERS.stream()
            .mapToDouble(k -> filter.amplitude((double) k / Ofdm.FFT_SIZE))
            .toArray();
    return Math.sqrt(StatUtils.populationVariance(amplitudes)) / StatUtils.mean(amplitudes);
  }
}
