package io.rfprint.evaluation.openset;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Raises one alarm for an address that other hardware uses, and none for a device's stray false
 * rejection.
 */
@API(status = INTERNAL)
public final class Alarms {
  /**
   * An alarm takes mismatches over about so many frames, within the limits below on the decisions.
   */
  private static final int FRAMES = 20;

  private static final int FEWEST_DECISIONS = 2;
  private static final int MOST_DECISIONS = 10;

  /**
   * What a match takes off, so that a forger who sends as little as a third of the frames is still
   * caught.
   */
  private static final double FORGIVEN = 0.25;

  /** After so many matching decisions in a row, the next misuse is a new one. */
  private static final int CALM = 100;

  private static final class Watch {
    private double suspicion;
    private long matches;
    private boolean raised;
  }

  private final int limit;

  /** Only enrolled devices and their addresses are watched, so this does not grow. */
  private final Map<String, Watch> watches = new HashMap<>();

  public Alarms(int framesPerDecision) {
    limit = Math.clamp(FRAMES / framesPerDecision, FEWEST_DECISIONS, MOST_DECISIONS);
  }

  /** Takes a sender's next decision, and says whether that raises its alarm. */
  public boolean raisedBy(String sender, boolean mismatch) {
    Watch watch = watches.computeIfAbsent(sender, _ -> new Watch());
    watch.suspicion =
        mismatch ? Math.min(limit, watch.suspicion + 1) : Math.max(0, watch.suspicion - FORGIVEN);
    watch.matches = mismatch ? 0 : watch.matches + 1;
    boolean raises = !watch.raised && watch.suspicion >= limit;
    watch.raised = raises || (watch.raised && watch.matches < CALM);
    return raises;
  }
}
