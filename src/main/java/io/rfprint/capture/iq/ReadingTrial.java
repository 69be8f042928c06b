package io.rfprint.capture.iq;

import io.rfprint.dsp.Decibels;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Tones;
import java.util.List;

/** The frames that one way of reading an excerpt gives, and whether they prove it right. */
record ReadingTrial(List<Heard> heard) {
  static final ReadingTrial NOTHING = new ReadingTrial(List.of());

  /** A channel's response is smooth across subcarriers, and that of a misread frame is not. */
  private static final double LEAST_SMOOTHNESS_DB = 4;

  private static final double MOST_SMOOTHNESS_DB = 30;

  /** So many frames that are so smooth end the search. */
  private static final int CONVINCING_FRAMES = 3;

  private static final double CONVINCING_SMOOTHNESS_DB = 15;

  /** The disagreement that clipping and a settling gain may cause. */
  private static final double DISTORTION = 0.15;

  /** The same, for a preamble that has no SIGNAL to vouch for it. */
  private static final double DISTORTION_ALONE = 0.05;

  /** Noise causes a disagreement of 0.5 over the SNR on average, and seldom twice that. */
  private static final double NOISE = 1;

  /** Unrelated values on twelve tones disagree less than this once in 300 times. */
  private static final double MOST_DISAGREEMENT = 0.6;

  /** A frame, and the number of the clip that holds it. */
  record Heard(int clip, Frame frame) {
    /** Its short and long training symbols agree, and its SIGNAL holds if it has one. */
    boolean clean() {
      double allowed =
          (frame.signal() == null ? DISTORTION_ALONE : DISTORTION)
              + NOISE * Math.pow(10, -frame.snrDb() / 10);
      return disagreement() < Math.min(MOST_DISAGREEMENT, allowed);
    }

    /** One less the squared correlation of the responses that L-STF and L-LTF show. */
    private double disagreement() {
      Tones a = frame.shortTones();
      Tones b = frame.longTones();
      double re = 0;
      double im = 0;
      double shortPower = 0;
      double longPower = 0;
      for (int k : Tones.SUBCARRIERS) {
        if (a.power(k) > 0) {
          re += a.re(k) * b.re(k) + a.im(k) * b.im(k);
          im += a.im(k) * b.re(k) - a.re(k) * b.im(k);
          shortPower += a.power(k);
          longPower += b.power(k);
        }
      }
      return 1 - (re * re + im * im) / (shortPower * longPower);
    }
  }

  /** The number of frames, weighted by how smooth they are. */
  double score() {
    return heard.stream()
        .mapToDouble(one -> -Decibels.ofPower(one.frame.longTones().roughness()))
        .filter(smoothnessDb -> smoothnessDb > LEAST_SMOOTHNESS_DB)
        .map(smoothnessDb -> Math.min(MOST_SMOOTHNESS_DB, smoothnessDb))
        .sum();
  }

  long clean() {
    return heard.stream().filter(Heard::clean).count();
  }

  /** At least half are clean: on the air, the others may have collided. */
  boolean proven() {
    return score() > 0 && 2 * clean() >= heard.size();
  }

  boolean convincing() {
    return heard.size() >= CONVINCING_FRAMES
        && score() >= heard.size() * CONVINCING_SMOOTHNESS_DB
        && proven();
  }
}
