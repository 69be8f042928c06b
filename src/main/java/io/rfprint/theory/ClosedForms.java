package io.rfprint.theory;

import io.rfprint.BadInputException;
import io.rfprint.dsp.Decibels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's expected distances and silhouette scores.
 *
 * <p>Apart from RAW, each feature is A·F·Z plus noise, with a constant A, the fingerprint F, and Z
 * = H/(ρH + N). So one set of formulas stands for the paper's four.
 */
public final class ClosedForms {
  /** The methods that have closed forms. */
  public static final List<String> METHODS =
      Arrays.stream(PaperMethod.values()).map(PaperMethod::toString).toList();

  /**
   * The expansion is around the divisor's mean. With noise above a tenth of that, the score is over
   * 10% too high; with a channel that varies by more than a quarter, the divisor comes near zero.
   */
  private static final double MOST_NOISE = 0.1001;

  private static final double MOST_FADING = 0.25;

  /** {@code added} is the variance of the noise term. */
  private record Moments(double mean, double variance, double gain, double added) {}

  private final PaperMethod method;
  private final ModelParameters parameters;
  private final Gaussian fingerprint;
  private final double noise;

  private ClosedForms(PaperMethod method, ModelParameters parameters, double snrDb) {
    this.method = method;
    this.parameters = parameters;
    fingerprint = method.fingerprint(parameters);
    noise = noisePower(snrDb);
  }

  /** SNR is 1/σ_N². */
  public static Prediction predict(
      String method, Scenario scenario, double snrDb, ModelParameters parameters) {
    return new ClosedForms(PaperMethod.named(method), parameters, snrDb).predict(scenario, snrDb);
  }

  /** By scenario, then method, then SNR. */
  public static List<Prediction> predict(
      List<String> methods,
      List<Scenario> scenarios,
      List<Double> snrsDb,
      ModelParameters parameters) {
    List<Prediction> predictions = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      for (String method : methods) {
        snrsDb.forEach(snrDb -> predictions.add(predict(method, scenario, snrDb, parameters)));
      }
    }
    return predictions;
  }

  static double noisePower(double snrDb) {
    if (!(Math.abs(snrDb) <= 100)) {
      throw new BadInputException("an SNR must be from -100 to 100 dB, not " + snrDb + ".");
    }
    return Decibels.toPower(-snrDb);
  }

  private Prediction predict(Scenario scenario, double snrDb) {
    Gaussian trainChannel = parameters.trainingChannel();
    Gaussian testChannel = parameters.testChannel(scenario);
    Moments train = moments(trainChannel);
    Moments test = moments(testChannel);
    double unrelated = 2.0 * method.subcarriers();
    double intra;
    double inter;
    if (scenario == Scenario.DET) {
      intra = unrelated * ownDifference(train, trainChannel) / train.variance; // eqs. 23, 39
      inter =
          intra + unrelated * otherDifference(train, trainChannel) / train.variance; // eqs. 25, 39
    } else {
      // Eqs. 41, 42 and 65 to 71 all come to this: across channels, only the fingerprint
      // correlates.
      double correlation =
          train.mean
              * test.mean
              * fingerprint.variance()
              / Math.pow(fingerprint.mean(), 2)
              / Math.sqrt(train.variance * test.variance);
      inter = unrelated;
      intra = unrelated * (1 - correlation);
    }
    boolean defined = train.variance > 0 && test.variance > 0 && intra >= 0;
    boolean rc = method == PaperMethod.RC;
    return new Prediction(
        method.toString(),
        scenario,
        snrDb,
        defined ? 1 - intra / inter : null,
        defined ? intra : null,
        defined ? inter : null,
        train.mean,
        train.variance,
        test.mean,
        test.variance,
        rc ? PaperMethod.alpha(parameters, trainChannel, noise) : null,
        rc ? PaperMethod.alpha(parameters, testChannel, noise) : null,
        defined && holds(trainChannel) && holds(testChannel));
  }

  /** Eqs. 11, 13, 19, 22 and 38. */
  private Moments moments(Gaussian channel) {
    double gain = method.gain(parameters, channel, noise);
    double rho = method.rho(parameters);
    boolean raw = method == PaperMethod.RAW;
    double meanZ = raw ? channel.mean() : (1 + relativeNoise(channel)) / rho; // eq. 10
    double meanSquareZ =
        raw ? channel.meanSquare() : (1 + 3 * relativeNoise(channel)) / (rho * rho);
    double added =
        method.dividesAtAlice() ? noise * PaperMethod.inversePower(rho, channel, noise) : noise;
    double mean = gain * fingerprint.mean() * meanZ;
    return new Moments(
        mean,
        gain * gain * fingerprint.meanSquare() * meanSquareZ - mean * mean + added,
        gain,
        added);
  }

  /** Half the mean squared difference between two of one device's samples over one channel. */
  private double ownDifference(Moments moments, Gaussian channel) {
    return method == PaperMethod.RAW
        ? moments.added
        : Math.pow(moments.gain / method.rho(parameters), 2)
                * fingerprint.meanSquare()
                * relativeNoise(channel)
            + moments.added;
  }

  /** What another device's fingerprint adds to that (claim 2, eq. 24). */
  private double otherDifference(Moments moments, Gaussian channel) {
    double shared =
        method == PaperMethod.RAW
            ? channel.meanSquare()
            : (1 + 2 * relativeNoise(channel)) / Math.pow(method.rho(parameters), 2);
    return moments.gain * moments.gain * fingerprint.variance() * shared;
  }

  /** The divisor's noise power over its squared mean. */
  private double relativeNoise(Gaussian channel) {
    return noise / Math.pow(method.rho(parameters) * channel.mean(), 2);
  }

  private boolean holds(Gaussian channel) {
    return method == PaperMethod.RAW
        || (Math.sqrt(relativeNoise(channel)) <= MOST_NOISE
            && channel.deviation() <= MOST_FADING * channel.mean());
  }
}
