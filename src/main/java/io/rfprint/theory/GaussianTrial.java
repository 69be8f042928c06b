package io.rfprint.theory;

import io.rfprint.classify.Sample;
import io.rfprint.theory.Draws.Stream;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Tones;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The paper's own model, in which every quantity is real (eqs. 9, 12, 18, 21 and 34). */
final class GaussianTrial implements Trial {
  private static final int TONES = Tones.SUBCARRIERS.size();
  private static final Gaussian UNIT = new Gaussian(0, 1);

  private final Simulation simulation;
  private final List<PaperMethod> methods;
  private final double[][] fingerprints;
  private final double[][] shortFingerprints;
  private final Rows trainingChannel;
  private final Rows testChannel;
  private final Rows trainingNoise;
  private final Rows testNoise;

  /**
   * Standard normal values for each sample, drawn when first needed. Samples go device by device.
   */
  private static final class Rows {
    private final SplittableRandom random;
    private final int length;
    private final List<double[]> rows = new ArrayList<>();

    Rows(SplittableRandom random, int length) {
      this.random = random;
      this.length = length;
    }

    double[] get(int index) {
      while (rows.size() <= index) {
        rows.add(UNIT.draw(random, length));
      }
      return rows.get(index);
    }
  }

  GaussianTrial(Simulation simulation, List<PaperMethod> methods, Draws draws) {
    this.simulation = simulation;
    this.methods = methods;
    fingerprints = draws.fingerprints(Stream.FINGERPRINTS, simulation.parameters().fingerprint());
    shortFingerprints =
        draws.fingerprints(Stream.SHORT_FINGERPRINTS, simulation.parameters().shortFingerprint());
    trainingChannel = new Rows(draws.random(Stream.TRAINING_CHANNEL), TONES);
    testChannel = new Rows(draws.random(Stream.TEST_CHANNEL), TONES);
    // Alice's noise, then that of the divisor.
    trainingNoise = new Rows(draws.random(Stream.TRAINING_NOISE), 2 * TONES);
    testNoise = new Rows(draws.random(Stream.TEST_NOISE), 2 * TONES);
  }

  @Override
  public List<Features> features(@Nullable Scenario scenario, double noise) {
    return methods.stream().map(method -> features(method, scenario, noise)).toList();
  }

  private Features features(PaperMethod method, @Nullable Scenario scenario, double noise) {
    ModelParameters parameters = simulation.parameters();
    Gaussian channel =
        scenario == null ? parameters.trainingChannel() : parameters.testChannel(scenario);
    Rows fades = scenario == null || scenario == Scenario.DET ? trainingChannel : testChannel;
    Rows noises = scenario == null ? trainingNoise : testNoise;
    int samples = scenario == null ? simulation.trainSamples() : simulation.testSamples();
    double gain = method.gain(parameters, channel, noise);
    double rho = method.rho(parameters);
    double sigma = Math.sqrt(noise);
    List<List<Sample>> byDevice = new ArrayList<>();
    for (int device = 0; device < simulation.devices(); device++) {
      double[] fingerprint =
          method == PaperMethod.SL ? everyFourth(shortFingerprints[device]) : fingerprints[device];
      List<Sample> own = new ArrayList<>(samples);
      for (int sample = 0; sample < samples; sample++) {
        double[] fade =
            fades.get(
                simulation.model().channelPerSample() ? sample * simulation.devices() + device : 0);
        double[] unit = noises.get(device * samples + sample);
        double[] feature = new double[fingerprint.length];
        for (int k = 0; k < feature.length; k++) {
          double h = channel.mean() + channel.deviation() * fade[k];
          double signal = gain * h * fingerprint[k];
          double divisor = method == PaperMethod.RAW ? 1 : rho * h + sigma * unit[TONES + k];
          feature[k] =
              method.dividesAtAlice()
                  ? (signal + sigma * unit[k]) / divisor
                  : signal / divisor + sigma * unit[k];
        }
        own.add(Trial.normalised(new Sample(feature)));
      }
      byDevice.add(own);
    }
    // The paper takes a precoder's power to second order, as P of eq. 36; its true mean is
    // infinite.
    boolean precoded = method == PaperMethod.PC || method == PaperMethod.RC;
    return new Features(
        byDevice,
        precoded
            ? Math.pow(gain / parameters.get(Parameter.F_RA) / parameters.get(Parameter.X), 2)
                * PaperMethod.inversePower(rho, channel, noise)
            : 1);
  }

  private static double[] everyFourth(double[] values) {
    return Preamble.SHORT_SUBCARRIERS.stream()
        .mapToDouble(k -> values[Tones.SUBCARRIERS.indexOf(k)])
        .toArray();
  }
}
