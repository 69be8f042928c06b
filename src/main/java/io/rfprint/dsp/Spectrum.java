package io.rfprint.dsp;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;

/** The power spectrum of some samples, without their mean. Frequencies are in cycles per sample. */
public final class Spectrum {
  private static final int SIZE = 1024;

  /** A line must stand this far above the bins around it: 17 dB. */
  private static final double LINE = 50;

  /** And its phase must advance this regularly from one transform to the next. */
  private static final double STEADY = 0.9;

  /** The same from one glimpse to the next, which has more noise. */
  private static final double STEADY_IN_GLIMPSES = 0.75;

  /**
   * Shorter than a frame, so that the lines of a frame that is sent again and again are not steady.
   */
  private static final int GLIMPSE = 128;

  private static final int AROUND = 8;

  private final List<Samples> clips;
  private final double[] power = new double[SIZE];
  private final double[] advanceRe = new double[SIZE];
  private final double[] advanceIm = new double[SIZE];
  private final double[] advance = new double[SIZE];

  /** Stretches that hold a NaN, and clips shorter than one transform, add nothing. */
  public Spectrum(List<Samples> clips) {
    this.clips = clips;
    Fft now = new Fft(SIZE);
    Fft before = new Fft(SIZE);
    double[] hann = new double[SIZE];
    Arrays.setAll(hann, n -> 1 - Math.cos(2 * Math.PI * n / SIZE));
    for (Samples clip : clips) {
      before.clear();
      for (int from = 0; from + SIZE <= clip.length(); from += SIZE) {
        transform(clip.slice(from, SIZE), hann, now);
        add(now, before);
        Fft swap = before;
        before = now;
        now = swap;
      }
    }
  }

  /** The middle of the band of that width whose level, in decibels, is highest. */
  public double centreOfStrongest(double width) {
    int bins = (int) Math.round(width * SIZE);
    double floor = 1e-6 * StatUtils.max(power);
    double best = Double.NEGATIVE_INFINITY;
    double centre = 0;
    for (int from = -SIZE / 2; from + bins <= SIZE / 2; from++) {
      double level =
          IntStream.range(from, from + bins)
              .mapToDouble(k -> Math.log(floor + power[k & (SIZE - 1)]))
              .sum();
      if (level > best) {
        best = level;
        centre = (from + (bins - 1) / 2.0) / SIZE;
      }
    }
    return centre;
  }

  /** Its steady tones, the strongest first. One that shows only between frames is missed. */
  public List<Double> tones() {
    return IntStream.range(-SIZE / 2, SIZE / 2)
        .filter(this::isLine)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -at(power, k)))
        .map(k -> (k + Math.atan2(at(advanceIm, k), at(advanceRe, k)) / (2 * Math.PI)) / SIZE)
        .filter(this::neverStops)
        .toList();
  }

  private boolean neverStops(double frequency) {
    double carriedOver = 0;
    double total = 0;
    for (Samples clip : clips) {
      Samples turned = new Samples(clip.length());
      new Notch(clip.stream(), 0).readFully(turned);
      turned.rotate(0, -2 * Math.PI * frequency);
      Complex before = Complex.NaN;
      for (int from = 0; from + GLIMPSE <= turned.length(); from += GLIMPSE) {
        Complex now = glimpse(turned, from);
        double shared = now.multiply(before.conjugate()).getReal();
        if (Double.isFinite(shared)) {
          carriedOver += shared;
          total += now.abs() * now.abs();
        }
        before = now;
      }
    }
    return carriedOver > STEADY_IN_GLIMPSES * total;
  }

  private static Complex glimpse(Samples samples, int from) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < GLIMPSE; n++) {
      double triangle = Math.min(n + 1, GLIMPSE - n);
      re += triangle * samples.i()[from + n];
      im += triangle * samples.q()[from + n];
    }
    return new Complex(re, im);
  }

  private boolean isLine(int k) {
    double here = at(power, k);
    return here > at(power, k - 1)
        && here >= at(power, k + 1)
        && here > LINE * Math.min(at(power, k - AROUND), at(power, k + AROUND))
        && Math.hypot(at(advanceRe, k), at(advanceIm, k)) > STEADY * at(advance, k);
  }

  private static double at(double[] bins, int k) {
    return bins[k & (SIZE - 1)];
  }

  private static void transform(Samples block, double[] window, Fft into) {
    double meanI = IntStream.range(0, SIZE).mapToDouble(n -> window[n] * block.i()[n]).sum() / SIZE;
    double meanQ = IntStream.range(0, SIZE).mapToDouble(n -> window[n] * block.q()[n]).sum() / SIZE;
    into.clear();
    for (int n = 0; n < SIZE && Double.isFinite(meanI + meanQ); n++) {
      into.set(n, window[n] * (block.i()[n] - meanI), window[n] * (block.q()[n] - meanQ));
    }
    into.forward();
  }

  private void add(Fft now, Fft before) {
    for (int k = 0; k < SIZE; k++) {
      double re = now.re(k) * before.re(k) + now.im(k) * before.im(k);
      double im = now.im(k) * before.re(k) - now.re(k) * before.im(k);
      power[k] += now.re(k) * now.re(k) + now.im(k) * now.im(k);
      advanceRe[k] += re;
      advanceIm[k] += im;
      advance[k] += Math.sqrt(re * re + im * im);
    }
  }
}
