package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.BadInputException;
import io.rfprint.dsp.Decibels;
import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.util.SplittableRandom;
import org.apiguardian.api.API;

/**
 * White noise that brings each frame of one reading down to an SNR, its own noise included. The
 * frame keeps its timing; its frequency and DC offsets are estimated anew.
 */
public final class AddedNoise {
  private static final int LEAD = 64;

  /** The mean of two long symbols holds this much of the noise in 20 MHz: half of 52/64. */
  private static final double NOISE_IN_TONES = 26.0 / 64;

  private final double snr;
  private final SplittableRandom random = new SplittableRandom(1);
  private final SplittableRandom beyond = new SplittableRandom(2);
  private final Receiver receiver = new Receiver();
  private long frames;
  private long noisier;

  /** {@code snrDb} is that of the ordinary preamble, over 20 MHz. */
  public AddedNoise(double snrDb) {
    if (!(Math.abs(snrDb) <= 100)) {
      throw new BadInputException("an SNR must be from -100 to 100 dB, not " + snrDb + ".");
    }
    snr = Decibels.toPower(snrDb);
  }

  /** The share of the frames so far that were already below the SNR. */
  public double noisierShare() {
    return frames == 0 ? 0 : (double) noisier / frames;
  }

  /**
   * What {@link #remeasure} needs of the frame that a receiver is on: its first {@code length}
   * samples.
   */
  @API(status = INTERNAL)
  public static Samples clip(Receiver clean, int length) {
    return clean.copy(LEAD, LEAD + length);
  }

  /**
   * Adds the noise to a frame's clip, and measures that. Its first {@code shared} samples get the
   * same noise however long it is, so that one method's inputs do not change another's score.
   */
  @API(status = INTERNAL)
  public Frame remeasure(Frame frame, Samples samples, int shared) {
    double own = Decibels.toPower(frame.snrDb());
    double signal = frame.longTones().meanPower() / (1 + NOISE_IN_TONES / own);
    double deviation = Math.sqrt(Math.max(0, signal / snr - signal / own) / 2);
    frames++;
    noisier += own < snr ? 1 : 0;

    for (int n = 0; n < samples.length(); n++) {
      SplittableRandom source = n < LEAD + shared ? random : beyond;
      samples.i()[n] += (float) (deviation * source.nextGaussian());
      samples.q()[n] += (float) (deviation * source.nextGaussian());
    }
    receiver.restart(samples.stream());
    return receiver.at(LEAD);
  }

  /** It is on the frame that was measured last. */
  @API(status = INTERNAL)
  public Receiver receiver() {
    return receiver;
  }
}
