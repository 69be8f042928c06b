package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Outcome;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.Observations;
import io.rfprint.feature.Part;
import io.rfprint.feature.Waveform;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A frame that a campaign has just stored, for analysis that cannot wait for the campaign's end.
 *
 * @param start its first L-STF sample in {@code file}
 * @param victim the device that its sender imitates; null for an honest one
 * @param exchange null in a passive campaign
 */
@API(status = INTERNAL)
public record StoredFrame(
    Path file,
    long start,
    String device,
    String condition,
    @Nullable String transmitter,
    @Nullable String victim,
    Clip clip,
    Outcome.@Nullable Completed exchange) {
  public Observation observation() {
    return observation(new Receiver());
  }

  /** The same, with a receiver that is used again. */
  public Observation observation(Receiver receiver) {
    receiver.restart(clip.samples().stream());
    Frame frame = receiver.at(Clip.LEAD);
    Map<Part, Observation.Measurement> parts = new EnumMap<>(Observations.preamble(frame));
    Map<String, Observation.Measurement> blocks = new HashMap<>();
    Waveform waveform =
        Waveform.read(
            frame,
            receiver,
            EnumSet.allOf(Method.Input.class),
            exchange == null
                ? IntStream.empty()
                : exchange.blocks().stream().mapToInt(Outcome.Block::offset));
    if (exchange != null) {
      for (Outcome.Block block : exchange.blocks()) {
        blocks.put(
            block.scheme(),
            Observation.Measurement.precoded(
                receiver, block.offset(), block.power(), block.limited()));
      }
      if (exchange.challenge() != null) {
        receiver.restart(exchange.challenge().samples().stream());
        parts.put(
            Part.CHALLENGE, Observation.Measurement.ordinary(receiver.at(Clip.LEAD).longTones()));
      }
    }
    Factors factors = Factors.ofCondition(condition).imitating(victim);
    return new Observation(
            file, start, device, condition, transmitter, frame.snrDb(), parts, factors)
        .withBlocks(blocks)
        .with(waveform);
  }
}
