package io.rfprint.capture.iq;

import io.rfprint.dsp.Samples;

/**
 * Follows one steady tone from block to block, with a Kalman filter on its complex amplitude and
 * that amplitude's slope. A block counts for less the more else it holds. So the tone is learnt
 * between frames, and no frame loses the subcarrier on which the tone lies.
 */
final class ToneTrack {
  static final int BLOCK = 64;

  // The variances that a block adds, as shares of the tone's power: its phase noise and drift.
  private static final double WANDER = 1e-6;
  private static final double DRIFT = 1e-11;

  /** The variance of a found frequency, in radians per block, squared. */
  private static final double FOUND_WITHIN = 1e-3;

  /** An estimate counts once its square is this many times its variance. */
  private static final double CERTAIN = 9;

  /** A smaller error in frequency, in radians per block, leaves less than −70 dB. */
  private static final double SMALLEST_RETUNING = 1e-3;

  /**
   * A block this far above the floor holds a frame, whose subcarriers are steadier than noise, and
   * so counts for less still. The floor may rise by 4 dB in a thousand blocks.
   */
  private static final double LOUD = 8;

  private static final double LOUD_DISCOUNT = 16;
  private static final double FLOOR_RISE = 1.001;

  /** A tone with less than this share of the floor has gone. */
  private static final double FAINTEST = 0.01;

  // The tone over one block, with its phase zero in the middle.
  private final double[] cos = new double[BLOCK];
  private final double[] sin = new double[BLOCK];
  private double sumCos;
  private double frequency;
  private double turnRe;
  private double turnIm;

  private double re;
  private double im;
  private double slopeRe;
  private double slopeIm;
  private double variance;
  private double covariance;
  private double slopeVariance;

  private double floor;
  private double errorRe;
  private double errorIm;

  ToneTrack(ToneSearch.Line line) {
    tune(line.frequency());
    doubt(line.power());
    floor = line.mostNoise();
  }

  /** Of the tone as it is known. */
  double power() {
    return re * re + im * im;
  }

  /** Allows for an error of that power, so that the next blocks count for more. */
  void doubt(double error) {
    variance += CERTAIN * error;
    slopeVariance += FOUND_WITHIN * error;
  }

  /** In cycles per sample. */
  double frequency() {
    return frequency;
  }

  /** Whether it is surely too faint to matter. */
  boolean hasGone() {
    return power() + variance < FAINTEST * floor;
  }

  /** Takes the expected tone from samples that begin {@code offset} into the current block. */
  void subtract(Samples samples, int at, int offset, int count) {
    float[] i = samples.i();
    float[] q = samples.q();
    for (int n = 0; n < count; n++) {
      i[at + n] -= (float) (re * cos[offset + n] - im * sin[offset + n]);
      q[at + n] -= (float) (re * sin[offset + n] + im * cos[offset + n]);
    }
  }

  /** Measures what is left of the tone in a block with that mean, and returns its power. */
  double measure(Samples left, double meanI, double meanQ) {
    float[] i = left.i();
    float[] q = left.q();
    double sumRe = 0;
    double sumIm = 0;
    for (int n = 0; n < BLOCK; n++) {
      sumRe += i[n] * cos[n] + q[n] * sin[n];
      sumIm += q[n] * cos[n] - i[n] * sin[n];
    }
    errorRe = (sumRe - meanI * sumCos) / BLOCK;
    errorIm = (sumIm - meanQ * sumCos) / BLOCK;
    return errorRe * errorRe + errorIm * errorIm;
  }

  /** Learns from the measured block, whose other contents have that power, and goes to the next. */
  void advance(double otherPower) {
    if (otherPower > 0 && Double.isFinite(otherPower)) {
      floor = Math.min(floor * FLOOR_RISE, otherPower);
      learn(otherPower);
    }
    double power = power();
    double nextRe = re + slopeRe;
    double nextIm = im + slopeIm;
    variance += 2 * covariance + slopeVariance + WANDER * power;
    covariance += slopeVariance;
    slopeVariance += DRIFT * power;
    re = nextRe * turnRe - nextIm * turnIm;
    im = nextRe * turnIm + nextIm * turnRe;
    double turned = slopeRe * turnRe - slopeIm * turnIm;
    slopeIm = slopeRe * turnIm + slopeIm * turnRe;
    slopeRe = turned;
  }

  private void learn(double otherPower) {
    double error = errorRe * errorRe + errorIm * errorIm;
    if (error > otherPower && error > CERTAIN * variance) {
      // No subcarrier holds half of a frame's power, so the tone itself has jumped.
      doubt(error);
    }
    double total = variance + otherPower / BLOCK * (otherPower > LOUD * floor ? LOUD_DISCOUNT : 1);
    double gain = variance / total;
    double slopeGain = covariance / total;
    re += gain * errorRe;
    im += gain * errorIm;
    slopeRe += slopeGain * errorRe;
    slopeIm += slopeGain * errorIm;
    slopeVariance -= slopeGain * covariance;
    covariance *= 1 - gain;
    variance *= 1 - gain;
    retune();
  }

  /** A slope at right angles to the amplitude is an error in frequency. */
  private void retune() {
    double power = power();
    double radians = (slopeIm * re - slopeRe * im) / power;
    if (power > CERTAIN * variance
        && Math.abs(radians) > SMALLEST_RETUNING
        && radians * radians * power > slopeVariance) {
      slopeRe += radians * im;
      slopeIm -= radians * re;
      tune(frequency + radians / (2 * Math.PI * BLOCK));
    }
  }

  private void tune(double cyclesPerSample) {
    frequency = cyclesPerSample;
    double step = 2 * Math.PI * frequency;
    sumCos = 0;
    for (int n = 0; n < BLOCK; n++) {
      cos[n] = Math.cos(step * (n - (BLOCK - 1) / 2.0));
      sin[n] = Math.sin(step * (n - (BLOCK - 1) / 2.0));
      sumCos += cos[n];
    }
    turnRe = Math.cos(step * BLOCK);
    turnIm = Math.sin(step * BLOCK);
  }
}
