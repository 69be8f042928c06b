package io.rfprint.campaign;

import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.campaign.store.Ledger;
import io.rfprint.capture.SampleFormat;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Clip;
import io.rfprint.wifi.Ofdm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a campaign will do, if no exchange fails and nobody keeps it waiting.
 *
 * @param seconds by Alice's clock; for a passive campaign, the least that its interval allows
 * @param bytes on disk
 */
public record Outline(
    String name,
    boolean emulated,
    boolean passive,
    List<String> devices,
    List<Row> steps,
    long exchanges,
    double seconds,
    long bytes) {
  // The metadata and log lines of one clip, and of each precoded block, as measured.
  private static final int CLIP_TEXT_BYTES = 560;
  private static final int CHALLENGE_TEXT_BYTES = 210;
  private static final int BLOCK_TEXT_BYTES = 110;

  /**
   * One step, which becomes one condition of the dataset.
   *
   * @param waits what the operator is asked to do, if this is its first step
   */
  public record Row(String condition, long exchanges, double seconds, List<String> waits) {}

  static Outline of(Plan plan) {
    Map<Integer, List<String>> waits = new HashMap<>();
    int setting = -1;
    for (Visit visit : Visit.all(Ledger.of("", plan).parts(), false)) {
      if (visit.instruction() != null && visit.setting() != setting) {
        waits
            .computeIfAbsent(visit.step().index(), added -> new ArrayList<>())
            .add(visit.instruction());
      }
      setting = visit.setting();
    }
    long each = (long) plan.senders().size() * plan.exchanges();
    List<Row> rows =
        plan.steps().stream()
            .map(
                step ->
                    new Row(
                        step.name(),
                        each,
                        seconds(plan, step),
                        waits.getOrDefault(step.index(), List.of())))
            .toList();
    return new Outline(
        plan.name(),
        plan.emulated(),
        plan.passive(),
        plan.senders(),
        rows,
        each * rows.size(),
        rows.stream().mapToDouble(Row::seconds).sum(),
        each * rows.size() * bytesEach(plan));
  }

  static long bytesEach(Plan plan) {
    long sampleBytes = SampleFormat.CI16_LE.bytes();
    if (plan.passive()) {
      return sampleBytes * Clip.PREAMBLE_CLIP + CLIP_TEXT_BYTES;
    }
    int blocks = plan.blocks().size();
    return sampleBytes * (Challenge.replyLength(plan.blocks()) + 2 * Clip.LEAD)
        + CLIP_TEXT_BYTES
        + (long) blocks * BLOCK_TEXT_BYTES
        + (plan.sideLink() ? sampleBytes * Clip.PREAMBLE_CLIP + CHALLENGE_TEXT_BYTES : 0);
  }

  private static double seconds(Plan plan, Step step) {
    Plan.Pacing pacing = plan.pacing();
    int devices = plan.senders().size();
    if (plan.passive()) {
      return pacing.pauseSeconds() + plan.exchanges() * pacing.intervalSeconds();
    }
    double attempts = (double) devices * (plan.exchanges() + AttemptTally.CALIBRATIONS);
    return pacing.pauseSeconds() * (pacing.oneByOne() ? devices : 1)
        + attempts
            * Alice.period(Ofdm.samples(pacing.intervalSeconds()), step.turnaround())
            / Ofdm.SAMPLE_RATE;
  }
}
