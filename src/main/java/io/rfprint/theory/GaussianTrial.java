package io.rfprint.theory;

import io.rfprint.classify.FeatureSet;
import io.rfprint.feature.Normalisation;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The paper's own model, in which every quantity is real (eqs. 9, 12, 18, 21 and 34). Arrays are by
 * tone, then by sample, so that the JIT vectorises the loops. Samples go device by device.
 */
final class GaussianTrial implements Trial {
  private static final int TONES = Tones.SUBCARRIERS.size();

  private final Simulation simulation;
  private final List<PaperMethod> methods;
  private final double[][] fingerprints;
  private final double[][] shortFingerprints;
  private final Part training;
  private final Part test;
  private final double[][] trainingFades;
  private final double[][] sameFades;
  private final double[][] newFades;

  /** The training or the test set: its standard normal noise, and room for its features. */
  private final class Part {
    private final int each;
    private final double[][] noise;
    private final Map<PaperMethod, double[][]> features = new EnumMap<>(PaperMethod.class);

    /** The first 52 arrays of noise are Alice's, the others the divisor's. */
    Part(int each, SplittableRandom random) {
      this.each = each;
      noise = normal(random, 2 * TONES, simulation.devices() * each, sample -> sample);
    }

    /** A single value for each tone if the set has one channel. */
    double[][] fades(SplittableRandom random) {
      int devices = simulation.devices();
      return simulation.model().channelPerSample()
          ? normal(random, TONES, devices * each, drawn -> drawn % devices * each + drawn / devices)
          : normal(random, TONES, 1, _ -> 0);
    }
  }

  GaussianTrial(Simulation simulation, List<PaperMethod> methods, Draws draws) {
    this.simulation = simulation;
    this.methods = methods;
    fingerprints =
        draws.fingerprints(Draws.Stream.FINGERPRINTS, simulation.parameters().fingerprint());
    shortFingerprints =
        Arrays.stream(
                draws.fingerprints(
                    Draws.Stream.SHORT_FINGERPRINTS, simulation.parameters().shortFingerprint()))
            .map(GaussianTrial::everyFourth)
            .toArray(double[][]::new);
    training = new Part(simulation.trainSamples(), draws.random(Draws.Stream.TRAINING_NOISE));
    test = new Part(simulation.testSamples(), draws.random(Draws.Stream.TEST_NOISE));
    trainingFades = training.fades(draws.random(Draws.Stream.TRAINING_CHANNEL));
    sameFades = test.fades(draws.random(Draws.Stream.TRAINING_CHANNEL));
    newFades = test.fades(draws.random(Draws.Stream.TEST_CHANNEL));
  }

  @Override
  public List<Features> features(@Nullable Scenario scenario, double noise) {
    return methods.stream().map(method -> features(method, scenario, noise)).toList();
  }

  private Features features(PaperMethod method, @Nullable Scenario scenario, double noise) {
    ModelParameters parameters = simulation.parameters();
    Gaussian channel =
        scenario == null ? parameters.trainingChannel() : parameters.testChannel(scenario);
    double[][] fades =
        scenario == null ? trainingFades : scenario == Scenario.DET ? sameFades : newFades;
    Part part = scenario == null ? training : test;
    double[][] own = method == PaperMethod.SL ? shortFingerprints : fingerprints;
    double gain = method.gain(parameters, channel, noise);
    double rho = method.rho(parameters);
    double sigma = Math.sqrt(noise);

    int samples = own.length * part.each;
    double[][] features =
        part.features.computeIfAbsent(method, _ -> new double[method.subcarriers()][samples]);
    double[] h = new double[samples];
    for (int k = 0; k < features.length; k++) {
      fade(channel, fades[k], h);
      for (int device = 0; device < own.length; device++) {
        Arrays.fill(
            features[k], device * part.each, (device + 1) * part.each, gain * own[device][k]);
      }
      if (method == PaperMethod.RAW) {
        receive(features[k], h, sigma, part.noise[k]);
      } else if (method.dividesAtAlice()) {
        divide(features[k], h, rho, sigma, part.noise[k], part.noise[TONES + k]);
      } else {
        precode(features[k], h, rho, sigma, part.noise[k], part.noise[TONES + k]);
      }
    }
    Trial.requireNormalised(Normalisation.ofColumns(features));
    // The paper takes a precoder's power to second order, as P of eq. 36; its true mean is
    // infinite.
    boolean precoded = method == PaperMethod.PC || method == PaperMethod.RC;
    return new Features(
        FeatureSet.ofColumns(features, own.length),
        precoded
            ? Math.pow(gain / parameters.get(Parameter.F_RA) / parameters.get(Parameter.X), 2)
                * PaperMethod.inversePower(rho, channel, noise)
            : 1);
  }

  private static void fade(Gaussian channel, double[] unit, double[] h) {
    if (unit.length == 1) {
      Arrays.fill(h, channel.mean() + channel.deviation() * unit[0]);
    } else {
      Arrays.setAll(h, n -> channel.mean() + channel.deviation() * unit[n]);
    }
  }

  private static void receive(double[] f, double[] h, double sigma, double[] alice) {
    for (int n = 0; n < f.length; n++) {
      f[n] = f[n] * h[n] + sigma * alice[n];
    }
  }

  private static void divide(
      double[] f, double[] h, double rho, double sigma, double[] alice, double[] divisor) {
    for (int n = 0; n < f.length; n++) {
      f[n] = (f[n] * h[n] + sigma * alice[n]) / (rho * h[n] + sigma * divisor[n]);
    }
  }

  private static void precode(
      double[] f, double[] h, double rho, double sigma, double[] alice, double[] divisor) {
    for (int n = 0; n < f.length; n++) {
      f[n] = f[n] * h[n] / (rho * h[n] + sigma * divisor[n]) + sigma * alice[n];
    }
  }

  /** Standard normal values, drawn a sample at a time and put where {@code place} says. */
  private static double[][] normal(
      SplittableRandom random, int tones, int samples, IntUnaryOperator place) {
    double[][] values = new double[tones][samples];
    for (int drawn = 0; drawn < samples; drawn++) {
      int sample = place.applyAsInt(drawn);
      for (double[] tone : values) {
        tone[sample] = random.nextGaussian();
      }
    }
    return values;
  }

  private static double[] everyFourth(double[] values) {
    return Preamble.SHORT_SUBCARRIERS.stream().mapToDouble(k -> values[Tones.index(k)]).toArray();
  }
}
