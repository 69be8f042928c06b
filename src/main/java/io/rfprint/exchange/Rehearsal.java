package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.radio.BlockListening;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSettings;
import io.rfprint.radio.RadioSetup;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A radio that hears made-up challenges and sends nothing. A responder answers them so that Java
 * has compiled it before the first real one: interpreted, a reply takes longer than the turnaround.
 */
final class Rehearsal extends BlockListening implements Radio {
  static final int ADDRESS = 1;

  private static final int ROUNDS = 6000;
  private static final int GAP = 600;

  /** As a radio's packets are. */
  private static final int BLOCK = 300;

  private final SplittableRandom random = new SplittableRandom(1);
  private final ChallengeBurst bursts = new ChallengeBurst();
  private final List<String> blocks;
  private final RadioSettings settings;
  private Samples air = new Samples(0);
  private int given;
  private int round;
  private long time;

  Rehearsal(RadioSettings settings, List<String> blocks) {
    this.blocks = blocks;
    this.settings = settings;
  }

  boolean over() {
    // A long exchange goes through each loop so many more times.
    return round > ROUNDS * Ordinary.USUAL_SYMBOLS / Math.min(8, Ordinary.symbolsOf(blocks));
  }

  @Override
  protected void fetch() {
    if (given == air.length()) {
      air = challenge(round++);
      given = 0;
    }
    int count = Math.min(BLOCK, air.length() - given);
    offer(time, air.slice(given, count), count);
    given += count;
    // Every other round ends in a gap, as a real stream has while the reply is sent.
    time += count + (given == air.length() ? round % 2 * GAP : 0);
  }

  private Samples challenge(int number) {
    // Calibration asks for no blocks.
    Samples burst =
        bursts.of(
            new Challenge(
                number % 16 == 1 ? ADDRESS + 1 : ADDRESS,
                number,
                number % 5 == 0 ? List.of() : blocks,
                number % 3 > 0,
                0,
                // The larger power meets the limit on peaks.
                number % 7 == 0 ? 16 : 2,
                1));
    Samples samples = burst.slice(-GAP - number % Ofdm.SYMBOL, burst.length() + 2 * GAP);
    samples.rotate(number, random.nextDouble(-0.03, 0.03));
    // One round in eight has bit errors, for the decoder's search.
    float noise = number % 8 == 0 ? 1.6f : 0.1f;
    for (int n = 0; n < samples.length(); n++) {
      samples.i()[n] += noise * (random.nextFloat() - 0.5f);
      samples.q()[n] += noise * (random.nextFloat() - 0.5f);
    }
    samples.scale(FRAME_AMPLITUDE / 2);
    return samples;
  }

  @Override
  public RadioSettings settings() {
    return settings;
  }

  @Override
  public long now() {
    return time;
  }

  @Override
  public Listening listen() {
    return this;
  }

  @Override
  public void tune(RadioSetup setup) {}

  @Override
  public void transmit(long at, Samples burst) {}

  @Override
  public void awaitSent() {}

  @Override
  public void receive(long at, Samples window) {}

  @Override
  public void close() {}
}
