package io.rfprint.exchange;

import io.rfprint.dsp.Fft;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Ofdm;

/**
 * Fits the second copy of a symbol to the first, by least squares over the used tones.
 *
 * <p>With nobody else on the air, the radios still make the copies differ, by an amount that rises
 * and falls with the signal. In a fading room that would pass for a sender that comes and goes. So
 * the fit allows for it:
 *
 * <ul>
 *   <li>A mixer with an IQ imbalance makes r = x + βx* + d of its input x, and a carrier offset
 *       turns x and its image x* in opposite senses. But if x₂ = g·x₁, then r₂ = a·r₁ + b·r₁* + c
 *       exactly, whatever g, β and d are. So the tones are taken as received, with no offset
 *       undone. The image is tone −k conjugated, and c falls on the unused tone at DC.
 *   <li>Phase noise is slow, so most of it leaks from each tone into its two neighbours.
 * </ul>
 *
 * <p>Those four terms take up only 4 parts in 52 of an unrelated signal.
 */
final class CopyFit {
  private static final int TONES = 2 * Ofdm.EDGE;

  /** Vectors hold I and Q of the tones from −26 to 26 in turn, with zero at DC. */
  private static final int LENGTH = 2 * (TONES + 1);

  private static final int DC = 2 * Ofdm.EDGE;

  /** Below this share of a copy's energy, what a term adds to the others is rounding error. */
  private static final double ROUNDING = 1e-9;

  private final Fft fft = new Fft(Ofdm.FFT_SIZE);

  /** Of the two symbols that begin at {@code start}. */
  Disturbance compare(Samples samples, int start) {
    double[] first = tones(samples, start);
    double[] rest = tones(samples, start + Ofdm.FFT_SIZE);
    double firstEnergy = energy(first);
    double secondEnergy = energy(rest);
    double[][] terms = {first, image(first), shifted(first, 1), shifted(first, -1)};
    // Gram–Schmidt: each term is taken out of the second copy, and out of the terms that follow.
    for (int n = 0; n < terms.length; n++) {
      double energy = energy(terms[n]);
      if (energy > ROUNDING * firstEnergy) {
        remove(terms[n], energy, rest);
        for (int later = n + 1; later < terms.length; later++) {
          remove(terms[n], energy, terms[later]);
        }
      }
    }
    double signal = Math.sqrt(firstEnergy * Math.max(0, secondEnergy - energy(rest))) / TONES;
    return new Disturbance(signal, Math.sqrt(firstEnergy * secondEnergy) / TONES - signal);
  }

  /** Scaled so that their mean power is the symbol's. */
  private double[] tones(Samples samples, int start) {
    double scale = Math.sqrt(TONES) / Ofdm.FFT_SIZE;
    for (int n = 0; n < Ofdm.FFT_SIZE; n++) {
      fft.set(n, scale * samples.i()[start + n], scale * samples.q()[start + n]);
    }
    fft.forward();
    double[] tones = new double[LENGTH];
    for (int k = -Ofdm.EDGE; k <= Ofdm.EDGE; k++) {
      tones[DC + 2 * k] = fft.re(k);
      tones[DC + 2 * k + 1] = fft.im(k);
    }
    return withoutDc(tones);
  }

  private static double[] image(double[] tones) {
    double[] image = new double[LENGTH];
    for (int n = 0; n < LENGTH; n += 2) {
      image[n] = tones[2 * DC - n];
      image[n + 1] = -tones[2 * DC - n + 1];
    }
    return image;
  }

  private static double[] shifted(double[] tones, int by) {
    double[] moved = new double[LENGTH];
    System.arraycopy(
        tones, Math.max(0, -2 * by), moved, Math.max(0, 2 * by), LENGTH - 2 * Math.abs(by));
    return withoutDc(moved);
  }

  private static double[] withoutDc(double[] tones) {
    tones[DC] = 0;
    tones[DC + 1] = 0;
    return tones;
  }

  /** Subtracts from a vector its projection on a term of that energy. */
  private static void remove(double[] term, double energy, double[] from) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < LENGTH; n += 2) {
      re += term[n] * from[n] + term[n + 1] * from[n + 1];
      im += term[n] * from[n + 1] - term[n + 1] * from[n];
    }
    re /= energy;
    im /= energy;
    for (int n = 0; n < LENGTH; n += 2) {
      from[n] -= re * term[n] - im * term[n + 1];
      from[n + 1] -= re * term[n + 1] + im * term[n];
    }
  }

  private static double energy(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value * value;
    }
    return sum;
  }
}
