package io.rfprint.theory;

import io.rfprint.wifi.Tones;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One trial's random numbers. Each kind has a stream of its own, whatever else is drawn. */
final class Draws {
  private static final int COSINES = 6;

  /** What a stream is for. Its number is part of every result, so it must never change. */
  enum Stream {
    FINGERPRINTS(1),
    SHORT_FINGERPRINTS(2),
    TRAINING_CHANNEL(3),
    TEST_CHANNEL(4),
    TRAINING_NOISE(5),
    TEST_NOISE(6),
    BLOCK_TRAINING_NOISE(7),
    BLOCK_TEST_NOISE(8);

    private final int number;

    Stream(int number) {
      this.number = number;
    }
  }

  private final Simulation simulation;
  private final long trialSeed;

  Draws(Simulation simulation, int trial) {
    this.simulation = simulation;
    trialSeed =
        new SplittableRandom(new SplittableRandom(simulation.seed()).nextLong() + trial).nextLong();
  }

  SplittableRandom random(Stream stream) {
    return new SplittableRandom(new SplittableRandom(trialSeed + stream.number).nextLong());
  }

  /** The same kind of stream for one reply scheme's block. TRC's is the kind's own. */
  SplittableRandom random(Stream stream, String scheme) {
    return scheme.equals("trc")
        ? random(stream)
        : new SplittableRandom(
            new SplittableRandom(random(stream).nextLong() + scheme.hashCode()).nextLong());
  }

  /** Each device's, on the 52 subcarriers. */
  double[][] fingerprints(Stream stream, Gaussian distribution) {
    SplittableRandom random = random(stream);
    int tones = Tones.SUBCARRIERS.size();
    double[][] fingerprints = new double[simulation.devices()][];
    Arrays.setAll(
        fingerprints,
        _ ->
            simulation.model().smooth()
                ? smooth(random, distribution, tones)
                : distribution.draw(random, tones));
    return fingerprints;
  }

  /** Cosines of one to six half periods across the band, which together have the variance asked. */
  private static double[] smooth(SplittableRandom random, Gaussian distribution, int tones) {
    double[] weights =
        new Gaussian(0, distribution.deviation() * Math.sqrt(2.0 / COSINES)).draw(random, COSINES);
    double[] values = new double[tones];
    Arrays.setAll(
        values,
        k ->
            distribution.mean()
                + IntStream.range(0, COSINES)
                    .mapToDouble(n -> weights[n] * Math.cos(Math.PI * (n + 1) * (k + 0.5) / tones))
                    .sum());
    return values;
  }
}
