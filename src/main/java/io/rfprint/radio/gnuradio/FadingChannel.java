package io.rfprint.radio.gnuradio;

import io.rfprint.dsp.Fir;
import io.rfprint.dsp.Samples;
import io.rfprint.dsp.Sinc;
import io.rfprint.radio.emulated.Channel;
import io.rfprint.radio.emulated.Environment;
import io.rfprint.radio.emulated.Profile;
import io.rfprint.wifi.Ofdm;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A channel that GNU Radio's {@code selective_fading_model} draws and applies. Each burst meets a
 * new block with the link's seed, so the channel is reciprocal, and does not move.
 */
final class FadingChannel implements Channel {
  /** The block cuts each path's sinc off at its first tap, so the paths begin this far in. */
  private static final int FIRST_PATH = 6;

  private static final int TAPS = 26;

  private final @Nullable Block block;

  FadingChannel(Environment environment, long seed) {
    List<Profile.Tap> taps = environment.profile().taps(environment.lineOfSight());
    block =
        environment.profile() == Profile.FLAT
            ? null
            : Block.fading(
                taps.stream()
                    .map(tap ->
                        new Block.Echo(
                            FIRST_PATH + tap.delaySeconds() * Ofdm.SAMPLE_RATE,
                            Math.sqrt(tap.scattered() + tap.direct())))
                    .toList(),
                taps.get(0).direct() / taps.get(0).scattered(),
                0,
                TAPS,
                1 + (int) (seed >>> 34));
  }

  @Override
  public Samples carry(Samples burst, double seconds, double delay) {
    // The block's own fractional delays ripple, which would differ between the two directions.
    float[] taps = new float[2 * LEAD + 1];
    for (int n = 0; n < taps.length; n++) {
      taps[n] = (float) Sinc.at(n - LEAD - delay);
    }
    try (Flowgraph graph = new Flowgraph()) {
      Flowgraph.Input in = graph.input();
      Flowgraph.Output out = graph.output();
      graph
          .connect(
              in,
              graph.add(Block.filter(Fir.of(taps))),
              graph.add(Objects.requireNonNullElse(block, Block.delay(FIRST_PATH))),
              out)
          .start();
      in.write(burst.slice(0, burst.length() + SPREAD + FIRST_PATH));
      in.finish();
      return out.readAll().slice(FIRST_PATH, burst.length() + SPREAD);
    }
  }
}
