package io.rfprint.campaign.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.campaign.LinkStatus;
import io.rfprint.exchange.Cause;
import io.rfprint.exchange.Disturbance;
import io.rfprint.exchange.NoiseFloor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What one device has done in one step. It follows from the attempts alone, so it can be rebuilt.
 */
@API(status = INTERNAL)
public final class AttemptTally {
  /**
   * So many exchanges come first, to measure the noise at both ends and to fix PC's scale, at which
   * its median power is a frame's.
   */
  public static final int CALIBRATIONS = 9;

  private final String device;
  private final boolean calibrates;
  private final List<Double> inversePowers = new ArrayList<>();
  private final Map<Cause, Long> failed = new EnumMap<>(Cause.class);
  private final DoubleSummaryStatistics snrDb = new DoubleSummaryStatistics();
  private final NoiseFloor atAlice = new NoiseFloor();
  private final NoiseFloor atDevice = new NoiseFloor();
  private double peak;
  private int attempts;
  private int done;
  private @Nullable Long clock;

  public AttemptTally(String device, boolean calibrates) {
    this.device = device;
    this.calibrates = calibrates;
  }

  public void add(Attempt attempt) {
    attempts++;
    clock = attempt.clock();
    Optional.ofNullable(attempt.noise()).ifPresent(atAlice::add);
    Optional.ofNullable(attempt.deviceNoise()).ifPresent(atDevice::add);
    if (attempt.failure() != null) {
      failed.merge(attempt.failure(), 1L, Long::sum);
    } else if (attempt.calibration()) {
      inversePowers.add(Objects.requireNonNull(attempt.inversePower()));
    } else {
      done++;
      snrDb.accept(Objects.requireNonNullElse(attempt.snrDb(), Double.NaN));
      peak = Math.max(peak, Objects.requireNonNullElse(attempt.peak(), 0.0));
    }
  }

  public String device() {
    return device;
  }

  /** Whether another signal overlapped what Alice, or the device, received. */
  boolean struck(Disturbance reply, @Nullable Disturbance challenge) {
    return atAlice.struck(reply) || (challenge != null && atDevice.struck(challenge));
  }

  /** Also the next sequence number. */
  public int attempts() {
    return attempts;
  }

  public int done() {
    return done;
  }

  /** Alice's at its last attempt; null before the first. */
  public @Nullable Long clock() {
    return clock;
  }

  public boolean calibrating() {
    return calibrates && inversePowers.size() < CALIBRATIONS;
  }

  /** Null until it is calibrated. */
  public @Nullable Double pcScale() {
    return inversePowers.size() < CALIBRATIONS
        ? null
        : 1
            / Math.sqrt(
                new Median().evaluate(inversePowers.stream().mapToDouble(p -> p).toArray()));
  }

  public LinkStatus status(String condition, int wanted) {
    return new LinkStatus(
        condition,
        device,
        done,
        wanted,
        Collections.unmodifiableMap(new EnumMap<>(failed)),
        done == 0 ? null : snrDb.getAverage(),
        peak,
        pcScale());
  }
}
