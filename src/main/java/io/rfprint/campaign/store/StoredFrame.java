package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.capture.Factors;
import io.rfprint.capture.SigmfMeta;
import io.rfprint.exchange.Clip;
import io.rfprint.exchange.Outcome;
import io.rfprint.feature.Method;
import io.rfprint.feature.Observation;
import io.rfprint.feature.ReplyParts;
import io.rfprint.wifi.Frame;
import io.rfprint.wifi.Receiver;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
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
    Outcome.@Nullable Completed exchange,
    double carrierHz) {
  public Observation observation() {
    return observation(new Receiver());
  }

  /** The same, with a receiver that is used again. */
  public Observation observation(Receiver receiver) {
    receiver.restart(clip.samples().stream());
    Frame frame = receiver.at(Clip.LEAD);
    List<SigmfMeta.Block> blocks =
        exchange == null
            ? List.of()
            : exchange.blocks().stream()
                .map(block ->
                    new SigmfMeta.Block(
                        block.scheme(), block.offset(), block.power(), block.limited()))
                .toList();
    ReplyParts measured =
        new ReplyParts(frame, receiver, blocks, EnumSet.allOf(Method.Input.class));
    if (exchange != null && exchange.challenge() != null) {
      receiver.restart(exchange.challenge().samples().stream());
      measured.addChallenge(receiver.at(Clip.LEAD), receiver);
    }
    Factors factors = Factors.ofCondition(condition).imitating(victim);
    return measured.observation(
        parts ->
            new Observation(
                file, start, device, condition, transmitter, frame.snrDb(), parts, factors),
        carrierHz);
  }
}
