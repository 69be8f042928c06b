package io.rfprint.feature;

import io.rfprint.classify.Sample;
import io.rfprint.feature.method.FittedSmoother;
import io.rfprint.feature.method.Smoother;
import io.rfprint.storage.Spelling;
import io.rfprint.wifi.ToneSet;
import io.rfprint.wifi.Tones;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Our exchange methods. They divide the reply's L-LTF by the challenge, as CR does, but smooth the
 * challenge first, and weight each tone by its power in that exchange. A faded tone then adds
 * little noise, and no power is spent on it.
 */
public abstract sealed class Weighted extends MethodWithWeights {
  /** Below this share of the mean power a quotient is drawn towards 1, so that it stays finite. */
  private static final double DEEP_FADE = 0.05;

  /** Made when first needed. It keeps delays of about ±7 samples around their mean. */
  private static final class Filters {
    static final Smoother CHANNEL = new Smoother(ToneSet.LEGACY, 2, 3e-3, 0);
  }

  /** Made only for those who ask for it, because that takes longer. */
  private static final class Fitted {
    static final FittedSmoother CHANNEL = new FittedSmoother();
  }

  private Weighted() {}

  /** The challenge as the device received it, at any scale. */
  abstract Tones challenge(Observation observation);

  /** What a channel could have made of those centred tones. */
  Tones smooth(Tones challenge) {
    return Filters.CHANNEL.apply(challenge.measured()).legacy();
  }

  @Override
  public Sample sample(Observation observation) {
    double[] channel = amplitudes(smooth(challenge(observation).centred()).centred());
    double[] reply = amplitudes(observation.tones(Part.LONG));
    double[] powers = new double[reply.length];
    double gain = 0;
    for (int n = 0; n < reply.length; n++) {
      powers[n] = channel[n] * channel[n];
      gain += reply[n] * channel[n] / reply.length;
    }
    for (int n = 0; n < reply.length; n++) {
      reply[n] = 1 + (reply[n] / gain - channel[n]) * channel[n] / (powers[n] + DEEP_FADE);
    }
    return new Sample(reply, powers);
  }

  /** Weighted CR: the challenge comes over the side link. */
  public static final class Cr extends Weighted {
    private final boolean fitted;

    public Cr() {
      this(false);
    }

    private Cr(boolean fitted) {
      this.fitted = fitted;
    }

    @Override
    public List<String> settings() {
      return List.of("smoothing");
    }

    @Override
    public Method with(String setting, String value) {
      Spelling.choose("setting of wcr named", setting, settings());
      return new Cr(
          Spelling.choose("value of smoothing", value, List.of("fixed", "fitted"))
              .equals("fitted"));
    }

    @Override
    Tones smooth(Tones challenge) {
      return fitted ? Fitted.CHANNEL.apply(challenge) : super.smooth(challenge);
    }

    @Override
    public String name() {
      return "wcr";
    }

    @Override
    public String description() {
      return "Weighted CR takes the reply over the smoothed challenge, which the device reports"
          + " over a side link, with faded subcarriers counting less.";
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG, Part.CHALLENGE);
    }

    @Override
    Tones challenge(Observation observation) {
      return observation.tones(Part.CHALLENGE);
    }
  }

  /** Weighted RC, without a side link: the reply's L-LTF over its RC symbols is the challenge. */
  public static final class Rc extends Weighted {
    /** An RC tone below this share of the median is taken for noise. */
    private static final double FLOOR = 0.5;

    public Rc() {}

    @Override
    public String name() {
      return "wrc";
    }

    @Override
    public String description() {
      return "Weighted RC takes the reply over a smoothed challenge that Alice works out from the"
          + " RC symbols, with faded subcarriers counting less.";
    }

    @Override
    public Set<Part> needs() {
      return Set.of(Part.LONG, Part.RC);
    }

    @Override
    Tones challenge(Observation observation) {
      double[] precoded = amplitudes(observation.tones(Part.RC));
      double floor = FLOOR * new Median().evaluate(precoded);
      return observation
          .tones(Part.LONG)
          .over(Tones.of(k -> Math.max(floor, precoded[Tones.index(k)]), _ -> 0));
    }
  }
}
