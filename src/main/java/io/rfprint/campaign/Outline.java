package io.rfprint.campaign;

import io.rfprint.campaign.file.Circumstances;
import io.rfprint.campaign.store.AttemptTally;
import io.rfprint.campaign.store.Ledger;
import io.rfprint.capture.SampleFormat;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Clip;
import io.rfprint.storage.Quantity;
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

  /** The samples of 1,500 bytes at 24 Mb/s. */
  private static final int USUAL_FRAME = 10_480;

  /**
   * One step, which becomes one condition of the dataset.
   *
   * @param waits what the operator is asked to do, if this is its first step
   * @param seconds with its pauses and its warm-up
   * @param before what else happens first: a pause, a power cycle, a warm-up, a change of Alice
   */
  public record Row(
      String condition, long exchanges, double seconds, List<String> waits, List<String> before) {
    /** One before which nothing else happens. */
    public Row(String condition, long exchanges, double seconds, List<String> waits) {
      this(condition, exchanges, seconds, waits, List.of());
    }
  }

  static Outline of(Plan plan) {
    Map<Integer, List<String>> waits = new HashMap<>();
    int setting = -1;
    for (Visit visit : Visit.all(Ledger.of("", plan).parts(), false)) {
      if (visit.instruction() != null && visit.setting() != setting) {
        waits
            .computeIfAbsent(visit.step().index(), _ -> new ArrayList<>())
            .add(visit.instruction());
      }
      setting = visit.setting();
    }
    List<Row> rows =
        plan.steps().stream()
            .map(step -> row(plan, step, waits.getOrDefault(step.index(), List.of())))
            .toList();
    long exchanges = rows.stream().mapToLong(Row::exchanges).sum();
    return new Outline(
        plan.name(),
        plan.emulated(),
        plan.passive(),
        plan.senders(),
        rows,
        exchanges,
        rows.stream().mapToDouble(Row::seconds).sum(),
        exchanges * bytesEach(plan));
  }

  static long bytesEach(Plan plan) {
    long sampleBytes = SampleFormat.CI16_LE.bytes();
    if (plan.passive()) {
      return sampleBytes * (plan.pacing().wholeFrames() ? USUAL_FRAME : Clip.PREAMBLE_CLIP)
          + CLIP_TEXT_BYTES;
    }
    int blocks = plan.blocks().size();
    return sampleBytes * (Challenge.replyLength(plan.blocks()) + 2 * Clip.LEAD)
        + CLIP_TEXT_BYTES
        + (long) blocks * BLOCK_TEXT_BYTES
        + (plan.sideLink()
            ? sampleBytes * Challenge.clipLength(plan.blocks()) + CHALLENGE_TEXT_BYTES
            : 0);
  }

  /** The seconds that the step's exchanges take. */
  static double capturing(Plan plan, Step step) {
    double interval = plan.pacing().intervalSeconds();
    if (plan.passive()) {
      return plan.exchanges() * interval;
    }
    double attempts =
        (double) plan.senders().size() * (plan.exchanges() + AttemptTally.CALIBRATIONS);
    return attempts * Alice.period(Ofdm.samples(interval), step.turnaround()) / Ofdm.SAMPLE_RATE;
  }

  private static Row row(Plan whole, Step step, List<String> waits) {
    Plan plan = whole.in(step);
    int visits = plan.pacing().oneByOne() ? plan.senders().size() : 1;
    double seconds = visits * plan.pacing().pauseSeconds() + capturing(plan, step);
    List<String> before = new ArrayList<>();
    if (Timeline.arrives(whole, step)) {
      Circumstances own = step.condition().circumstances();
      seconds += own.pauseSeconds() + visits * own.warmUpSeconds();
      if (own.pauseSeconds() > 0) {
        before.add("pause " + Quantity.duration(own.pauseSeconds()));
      }
      if (own.powerCycle()) {
        before.add("power cycle");
      }
      if (own.warmUpSeconds() > 0) {
        before.add("warm up " + Quantity.duration(own.warmUpSeconds()));
      }
      if (!whole.receivers().isEmpty()) {
        before.add("Alice is \"" + plan.alice().name() + "\"");
      }
    }
    return new Row(
        step.name(), (long) plan.senders().size() * plan.exchanges(), seconds, waits, before);
  }
}
