package io.rfprint.feature;

import io.rfprint.classify.Training;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Our passive method: what is left of the L-LTF, in amplitude and phase, once everything that a
 * channel or a receiver's notch could explain is divided out. docs/methods.md says how its
 * constants were chosen.
 */
public final class MicroCsi implements Method {
  private static final int TONES = Tones.SUBCARRIERS.size();
  private static final List<Integer> TWICE =
      Stream.of(Tones.SUBCARRIERS, Tones.SUBCARRIERS).flatMap(List::stream).toList();

  /** A tone with this share of the mean power counts half. */
  private static final double FADED = 0.3;

  /** No value may be more than so many times the median one. */
  private static final double CLIP = 3;

  private static final double SHAPE_WEIGHT = 0.5;
  private static final double SHAPE_FLOOR = 0.1;
  private static final double SHRINKAGE = 0.3;

  /** Made when first needed, since every command lists the methods. */
  private static final class Filters {
    static final Smoother CHANNEL = new Smoother(2, 1e-4, 4);
    static final Smoother SHAPE = new Smoother(3, 1e-4, 0);
  }

  @Override
  public String name() {
    return "micro";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public List<Integer> subcarriers() {
    return TWICE;
  }

  @Override
  public Training training() {
    return Training.DEFAULT.withShrinkage(SHRINKAGE);
  }

  /** The 52 amplitude errors, then the 52 phase errors. */
  @Override
  public double[] extract(Observation observation) {
    Tones tones = observation.tones(Part.LONG).centred();
    Tones fit = Filters.CHANNEL.apply(tones);
    double[] errors = new double[2 * TONES];
    double[] levels = new double[TONES];
    for (int k : Tones.SUBCARRIERS) {
      int n = Tones.index(k);
      double re = tones.re(k) - fit.re(k);
      double im = tones.im(k) - fit.im(k);
      errors[n] = (re * fit.re(k) + im * fit.im(k)) / (fit.power(k) + FADED);
      errors[TONES + n] = (im * fit.re(k) - re * fit.im(k)) / (fit.power(k) + FADED);
      levels[n] = Math.log(fit.power(k) + SHAPE_FLOOR) / 2;
    }
    clip(errors);
    // The fit also takes the hardware's sharper bends. In its logarithm they add to the channel.
    double[] channel = Filters.SHAPE.apply(levels);
    for (int n = 0; n < TONES; n++) {
      errors[n] += SHAPE_WEIGHT * (levels[n] - channel[n]);
    }
    return errors;
  }

  private static void clip(double[] values) {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, n -> Math.abs(values[n]));
    Arrays.sort(sizes);
    double limit = CLIP * (sizes[TONES - 1] + sizes[TONES]) / 2;
    Arrays.setAll(values, n -> Math.max(-limit, Math.min(limit, values[n])));
  }
}
