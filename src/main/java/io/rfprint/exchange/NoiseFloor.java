package io.rfprint.exchange;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The least noise in one receiver's recent frames. A 6 Mb/s frame passes its checksum under a
 * neighbour's, which only this comparison shows.
 */
public final class NoiseFloor {
  /** So many noisy frames in a row become the new floor. */
  private static final int FRAMES = 32;

  private final double[] recent = new double[FRAMES];
  private int next;

  public NoiseFloor() {
    Arrays.fill(recent, Double.POSITIVE_INFINITY);
  }

  /** Takes a frame's noise, whether or not it was struck. */
  public void add(double noise) {
    recent[next] = noise;
    next = (next + 1) % FRAMES;
  }

  /** Whether another signal overlapped a frame; never before the first was added. */
  public boolean struck(Disturbance frame) {
    return frame.exceeds(StatUtils.min(recent));
  }
}
