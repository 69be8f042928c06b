package io.rfprint.campaign;

import static org.apiguardian.api.API.Status.INTERNAL;

import io.rfprint.wifi.Ofdm;
import java.util.concurrent.locks.LockSupport;
import org.apiguardian.api.API;

/** Holds an emulated lab to the wall clock's pace, while someone watches it. */
@API(status = INTERNAL)
public final class WallPace {
  private static final long POLL_NANOS = 50_000_000;

  /** A lab that has fallen further behind than this does not hurry to catch up. */
  private static final long MOST_BEHIND_NANOS = 200_000_000;

  private final Operator operator;
  private final boolean paced;
  private boolean begun;
  private long nanosAtZero;

  public WallPace(Plan plan, Operator operator) {
    this.operator = operator;
    paced = plan.emulated() && operator.watcher() != null;
  }

  /** Waits until Alice's {@code clock} is due. */
  public void await(long clock) {
    if (!paced) {
      return;
    }
    long elapsed = Math.round(clock * (1e9 / Ofdm.SAMPLE_RATE));
    if (!begun || System.nanoTime() - (nanosAtZero + elapsed) > MOST_BEHIND_NANOS) {
      begun = true;
      nanosAtZero = System.nanoTime() - elapsed;
    }
    for (long left = nanosAtZero + elapsed - System.nanoTime();
        left > 0 && !operator.wantsToStop();
        left = nanosAtZero + elapsed - System.nanoTime()) {
      LockSupport.parkNanos(Math.min(left, POLL_NANOS));
    }
  }
}
