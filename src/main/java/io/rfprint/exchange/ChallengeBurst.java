package io.rfprint.exchange;

import io.rfprint.dsp.Samples;
import io.rfprint.wifi.Modulator;
import io.rfprint.wifi.NamedScheme;
import io.rfprint.wifi.Preamble;
import io.rfprint.wifi.Rate;
import io.rfprint.wifi.ReplyScheme;
import io.rfprint.wifi.Signal;
import io.rfprint.wifi.Tones;
import io.rfprint.wifi.Transmitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns challenges into the samples that Alice sends. Not for sharing between threads. */
final class ChallengeBurst {
  private final Transmitter transmitter = new Transmitter();
  private final Map<String, ReplyScheme> schemes = new HashMap<>();

  /** The header, then a block for each scheme that chooses its challenge's tones. */
  Samples of(Challenge challenge) {
    List<Tones> blocks =
        Slots.further(challenge.blocks()).stream()
            .map(name -> schemes.computeIfAbsent(name, NamedScheme::of).challenge())
            .filter(Objects::nonNull)
            .toList();
    int length = Precoder.block(challenge.symbols());
    byte[] bytes = challenge.toBytes();
    Signal header = new Signal(Rate.MBPS_6, bytes.length);
    Samples burst = new Samples(header.samples() + blocks.size() * length);
    transmitter.write(
        header, bytes, blocks.isEmpty() ? header : Signal.covering(burst.length()), burst);
    for (int n = 0; n < blocks.size(); n++) {
      Samples block =
          new Modulator().modulate(blocks.get(n).times(Preamble.LONG), Precoder.PREFIX, length);
      block.scale((float) Math.min(1, Precoder.PEAK_LIMIT / block.peak()));
      burst.add(block, header.samples() + n * length);
    }
    return burst;
  }
}
