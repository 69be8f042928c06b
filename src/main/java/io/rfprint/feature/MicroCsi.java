package io.rfprint.feature;

import io.rfprint.classify.Training;
import io.rfprint.feature.method.Smoother;
import io.rfprint.wifi.MeasuredTones;
import io.rfprint.wifi.ToneSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.KthSelector;
import org.jspecify.annotations.Nullable;

/**
 * Our passive method: what is left of the L-LTF, in amplitude and phase, once everything that a
 * channel or a receiver's notch could explain is divided out. docs/methods.md says how its
 * constants were chosen.
 */
public final class MicroCsi implements Method {

  /** A tone with this share of the mean power counts half. */
  private static final double FADED = 0.3;

  /** No value may be more than so many times the median one. */
  private static final double CLIP = 3;

  private static final double SHAPE_WEIGHT = 0.5;
  private static final double SHAPE_FLOOR = 0.1;
  private static final double SHRINKAGE = 0.3;

  private record Filters(Smoother channel, Smoother shape) {}

  private final ToneSet set;
  private final List<Integer> twice;

  /**
   * Made when first needed, since every command lists the methods. Threads that come together make
   * equal ones.
   */
  private volatile @Nullable Filters filters;

  public MicroCsi() {
    this(ToneSet.LEGACY);
  }

  private MicroCsi(ToneSet set) {
    this.set = set;
    twice = Collections.nCopies(2, set.subcarriers()).stream().flatMap(List::stream).toList();
  }

  @Override
  public @Nullable Method on(ToneSet tones) {
    return tones.phases() ? new MicroCsi(tones) : null;
  }

  @Override
  public String name() {
    return "micro";
  }

  @Override
  public String description() {
    return "The errors of amplitude and phase that remain in the long training field once all that"
        + " a channel could explain is divided out.";
  }

  @Override
  public Set<Part> needs() {
    return Set.of(Part.LONG);
  }

  @Override
  public boolean multiplicative() {
    return false;
  }

  @Override
  public List<Integer> subcarriers() {
    return twice;
  }

  @Override
  public Training training() {
    return Training.DEFAULT.withShrinkage(SHRINKAGE);
  }

  /** The amplitude errors, then the phase errors. */
  @Override
  public double[] extract(Observation observation) {
    Filters made = filters;
    if (made == null) {
      made = new Filters(new Smoother(set, 2, 1e-4, 4), new Smoother(set, 3, 1e-4, 0));
      filters = made;
    }
    MeasuredTones tones = observation.measured().on(set).centred();
    MeasuredTones fit = made.channel.apply(tones);
    int size = set.size();
    double[] errors = new double[2 * size];
    double[] levels = new double[size];
    for (int n = 0; n < size; n++) {
      double re = tones.re()[n] - fit.re()[n];
      double im = tones.im()[n] - fit.im()[n];
      errors[n] = (re * fit.re()[n] + im * fit.im()[n]) / (fit.power(n) + FADED);
      errors[size + n] = (im * fit.re()[n] - re * fit.im()[n]) / (fit.power(n) + FADED);
      levels[n] = Math.log(fit.power(n) + SHAPE_FLOOR) / 2;
    }
    clip(errors);
    // The fit also takes the hardware's sharper bends. In its logarithm they add to the channel.
    double[] channel = made.shape.apply(levels);
    for (int n = 0; n < size; n++) {
      errors[n] += SHAPE_WEIGHT * (levels[n] - channel[n]);
    }
    return errors;
  }

  /** Of an even number of values, which it reorders. A selection takes a third of a sort's time. */
  private static double median(double[] values) {
    int half = values.length / 2;
    double upper = new KthSelector().select(values, null, half);
    return (StatUtils.max(values, 0, half) + upper) / 2;
  }

  private static void clip(double[] values) {
    double[] sizes = new double[values.length];
    Arrays.setAll(sizes, n -> Math.abs(values[n]));
    double limit = CLIP * median(sizes);
    Arrays.setAll(values, n -> Math.max(-limit, Math.min(limit, values[n])));
  }
}
