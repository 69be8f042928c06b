package io.rfprint.feature;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.SigmfMeta;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Ofdm;
import io.rfprint.wifi.Ordinary;
import io.rfprint.wifi.Receiver;
import io.rfprint.wifi.TrackedBlock;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Measures the parts of one exchange, in a recording or as it is stored. */
@API(status = INTERNAL)
public final class ReplyParts {
  private final Map<Part, Observation.Measurement> parts;
  private final Map<String, Observation.Measurement> blocks = new HashMap<>();
  private final int symbols;
  private final Waveform waveform;

  /** The receiver is on the reply's frame. A frame that is no reply has no blocks. */
  public ReplyParts(
      Frame frame, Receiver receiver, List<SigmfMeta.Block> listed, Set<Method.Input> inputs) {
    parts = new EnumMap<>(Observations.preamble(frame));
    symbols = symbolsOf(listed);
    double cfoHz = frame.cfoHz();
    for (SigmfMeta.Block block : listed) {
      TrackedBlock own = TrackedBlock.of(receiver, block.offset(), symbols);
      if (Ordinary.named(block.method()) == null) {
        blocks.put(
            block.method(),
            new Observation.Measurement(own.tones(), block.power(), block.limited()));
      } else {
        parts.put(Part.LONG, Observation.Measurement.ordinary(own.tones()));
        cfoHz += own.driftHz();
      }
    }
    waveform =
        Waveform.read(
            frame.withCfoHz(cfoHz),
            receiver,
            inputs,
            listed.stream().mapToInt(SigmfMeta.Block::offset));
  }

  public static int symbolsOf(List<SigmfMeta.Block> listed) {
    return Ordinary.symbolsOf(listed.stream().map(SigmfMeta.Block::method).toList());
  }

  /** The samples of the challenge that {@link #addChallenge} reads. */
  public int challengeLength() {
    return symbols == Ordinary.USUAL_SYMBOLS
        ? Ofdm.DATA_START
        : Ordinary.CHALLENGE_OFFSET + symbols * Ofdm.FFT_SIZE;
  }

  /** The receiver is on that frame, as the device heard it. */
  public void addChallenge(Frame heard, Receiver receiver) {
    parts.put(
        Part.CHALLENGE,
        Observation.Measurement.ordinary(
            symbols == Ordinary.USUAL_SYMBOLS
                ? heard.longTones()
                : TrackedBlock.of(receiver, Ordinary.CHALLENGE_OFFSET, symbols).tones()));
  }

  /** {@code labelled} makes an observation of the built-in parts. */
  public Observation observation(
      Function<Map<Part, Observation.Measurement>, Observation> labelled,
      @Nullable Double carrierHz) {
    return labelled.apply(parts).withBlocks(blocks).with(waveform.on(carrierHz));
  }
}
