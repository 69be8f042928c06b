package io.rfprint.capture.iq;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Finds steady tones in the quietest parts of a stretch. Between frames a tone stands out even if
 * it is far weaker than they are. Not for sharing between threads.
 */
final class ToneSearch {
  /** Short enough to fit between two frames. */
  static final int SIZE = 512;

  /** Tones this near to each other, in cycles per sample, are taken for one. */
  static final double RESOLUTION = 2.0 / SIZE;

  /** A line stands 17 dB above the bins around it. It then has a seventh of white noise's power. */
  private static final double LINE = 50;

  /** In bins. */
  private static final double HANN_BANDWIDTH = 1.5;

  /** The bins around a line, past the window's main lobe, take in the next subcarriers. */
  private static final int NEAREST = 3;

  private static final int FURTHEST = 10;

  /** The lines of a preamble fill half a block at most, and a steady tone all of it. */
  private static final double STEADY = 0.8;

  /** A stretch has a gap between frames if part of it is 6 dB louder than its quietest blocks. */
  private static final double CONTRAST = 4;

  /** If one of those blocks has twice the other's energy, it reaches into a frame. */
  private static final double ALIKE = 2;

  /** A line is no tone if it has less than this share of its power in the quietest moment. */
  private static final double ABSENT = 0.1;

  /** That moment is shorter than any gap between frames. */
  private static final int MOMENT = 64;

  private static final int QUARTER = SIZE / 4;
  private static final int GLANCE_STEP = 7;

  /** {@code frequency} is in cycles per sample. */
  record Line(double frequency, double power) {
    /** The most noise in which it could have been found. */
    double mostNoise() {
      return power * SIZE / (HANN_BANDWIDTH * LINE);
    }
  }

  /**
   * What a stretch holds.
   *
   * @param lines those that both of its two quietest blocks hold, the strongest first. DC is none.
   * @param least the energy of the quieter of those blocks; NaN if there are not two
   * @param second that of the other
   * @param most that of its loudest part, on the same scale
   */
  record Findings(List<Line> lines, double least, double second, double most) {
    /** Between frames. Frames alone and noise alone have none. */
    boolean hasGap() {
      return most > CONTRAST * least;
    }

    /** Whether both blocks fit in gaps, so that a weak tone would have shown. */
    boolean hasRoom() {
      return hasGap() && second < ALIKE * least;
    }

    /** Whether frames may have hidden a tone, given the last stretch that had a gap. */
    boolean isCrowded(Findings lastGap) {
      return hasGap() ? !hasRoom() : least > CONTRAST * lastGap.least;
    }
  }

  private final Fft fft = new Fft(SIZE);
  private final double[] hann = new double[SIZE];
  private final double[] power = new double[SIZE];
  private double meanI;
  private double meanQ;

  ToneSearch() {
    Arrays.setAll(hann, n -> 1 - Math.cos(2 * Math.PI * n / SIZE));
  }

  Findings find(Samples samples, int length) {
    double[] energies = glance(samples, length);
    int quietest = quietest(energies, -SIZE);
    int second = quietest < 0 ? -1 : quietest(energies, quietest);
    if (second < 0) {
      return new Findings(List.of(), Double.NaN, Double.NaN, Double.NaN);
    }
    double loud = 0;
    for (double energy : energies) {
      loud = energy > loud ? energy : loud;
    }
    List<Line> lines = lines(samples, quietest);
    return new Findings(
        lines.isEmpty() ? lines : confirmed(lines, samples, length, second),
        energy(energies, quietest / QUARTER),
        energy(energies, second / QUARTER),
        4 * loud);
  }

  /** Where gaps are too short for a block, the lines of two preambles can pass for a tone. */
  private List<Line> confirmed(List<Line> lines, Samples samples, int length, int second) {
    List<Line> again = lines(samples, second);
    int moment = quietestMoment(samples, length);
    return lines.stream()
        .filter(line -> again.stream().anyMatch(other -> near(line.frequency, other.frequency)))
        .filter(line ->
            Math.pow(amplitude(samples, moment, MOMENT, line.frequency).abs(), 2)
                > ABSENT * line.power)
        .sorted(Comparator.comparingDouble(line -> -line.power))
        .toList();
  }

  static boolean near(double frequency, double other) {
    return Math.abs(Math.IEEEremainder(frequency - other, 1)) < RESOLUTION;
  }

  /** The energy of some samples of each quarter block. */
  private static double[] glance(Samples samples, int length) {
    float[] i = samples.i();
    float[] q = samples.q();
    double[] energies = new double[length / QUARTER];
    for (int part = 0; part < energies.length; part++) {
      double energy = 0;
      for (int n = part * QUARTER; n < (part + 1) * QUARTER; n += GLANCE_STEP) {
        energy += (double) i[n] * i[n] + (double) q[n] * q[n];
      }
      // Zeros stand for lost samples, which hold no tone.
      energies[part] = energy > 0 ? energy : Double.NaN;
    }
    return energies;
  }

  /** Where the quietest block starts that does not overlap another; −1 if there is none. */
  private static int quietest(double[] energies, int other) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int part = 0; part + 4 <= energies.length; part++) {
      double energy = energy(energies, part);
      if (energy < least && Math.abs(part * QUARTER - other) >= SIZE) {
        least = energy;
        best = part * QUARTER;
      }
    }
    return best;
  }

  private static double energy(double[] energies, int part) {
    return energies[part] + energies[part + 1] + energies[part + 2] + energies[part + 3];
  }

  /** Where it starts. A moment with zeros at an end holds lost samples, and is passed over. */
  private static int quietestMoment(Samples samples, int length) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int from = 0; from + MOMENT <= length; from += MOMENT / 2) {
      double power = samples.slice(from, MOMENT).power();
      if (power < least && !isZero(samples, from) && !isZero(samples, from + MOMENT - 1)) {
        least = power;
        best = from;
      }
    }
    return best;
  }

  private static boolean isZero(Samples samples, int n) {
    return samples.i()[n] == 0 && samples.q()[n] == 0;
  }

  private List<Line> lines(Samples samples, int from) {
    transform(samples, from);
    List<Line> lines = new ArrayList<>();
    for (int k = NEAREST; k <= SIZE - NEAREST; k++) {
      if (isLine(k)) {
        addIfSteady(samples, from, (double) k / SIZE, lines);
      }
    }
    return lines;
  }

  private void transform(Samples samples, int from) {
    float[] i = samples.i();
    float[] q = samples.q();
    double sumI = 0;
    double sumQ = 0;
    for (int n = 0; n < SIZE; n++) {
      sumI += hann[n] * i[from + n];
      sumQ += hann[n] * q[from + n];
    }
    meanI = sumI / SIZE;
    meanQ = sumQ / SIZE;
    for (int n = 0; n < SIZE; n++) {
      fft.set(n, hann[n] * (i[from + n] - meanI), hann[n] * (q[from + n] - meanQ));
    }
    fft.forward();
    for (int k = 0; k < SIZE; k++) {
      power[k] = fft.power(k);
    }
  }

  private boolean isLine(int k) {
    double allowed = power[k] * 2 * (FURTHEST - NEAREST + 1) / LINE;
    for (int away = NEAREST; away <= FURTHEST && allowed > 0; away++) {
      allowed -= power[(k - away) & (SIZE - 1)] + power[(k + away) & (SIZE - 1)];
    }
    return allowed > 0 && power[k] > power[k - 1] && power[k] >= power[k + 1];
  }

  /** The phase's advance from each quarter of the block to the next also refines the frequency. */
  private void addIfSteady(Samples samples, int from, double coarse, List<Line> lines) {
    Complex before = Complex.ZERO;
    Complex advance = Complex.ZERO;
    double total = 0;
    for (int first = 0; first < SIZE; first += QUARTER) {
      Complex now = amplitude(samples, from + first, QUARTER, coarse);
      advance = advance.add(now.multiply(before.conjugate()));
      total += now.abs() * now.abs();
      before = now;
    }
    if (advance.abs() / 3 > STEADY * total / 4) {
      double frequency = coarse + advance.getArgument() / (2 * Math.PI * QUARTER);
      lines.add(new Line(Math.IEEEremainder(frequency, 1), total / 4));
    }
  }

  /** At one frequency, under a Hann window, and without the mean of the block last transformed. */
  private Complex amplitude(Samples samples, int from, int length, double frequency) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < length; n++) {
      double weight = hann[SIZE / length * n] / length;
      double x = samples.i()[from + n] - meanI;
      double y = samples.q()[from + n] - meanQ;
      double phase = 2 * Math.PI * frequency * (from + n);
      re += weight * (x * Math.cos(phase) + y * Math.sin(phase));
      im += weight * (y * Math.cos(phase) - x * Math.sin(phase));
    }
    return new Complex(re, im);
  }
}
