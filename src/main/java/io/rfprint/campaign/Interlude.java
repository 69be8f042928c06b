package io.rfprint.campaign;

import io.rfprint.Progress;
import io.rfprint.campaign.file.Circumstances;
import io.rfprint.storage.Quantity;
import java.time.Clock;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * What comes before a visit, in this order: its condition's pause and power cycle, the operator's
 * instruction, the campaign's pause, and the warm-up. An emulated lab's clock jumps instead, by its
 * {@link Timeline}.
 */
final class Interlude {
  private static final long POLL_NANOS = 50_000_000;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  /** What an interlude does with the radios. */
  interface Radios {
    void releaseAll();

    void releaseDevices();

    /** Opens those of the visit. */
    void open(Visit visit);
  }

  /**
   * What has been captured so far, in this run or an earlier one.
   *
   * @param last when the last exchange was tried, or else when the campaign began
   * @param inVisit whether the visit has begun
   * @param inCondition whether its condition has, in this repeat
   */
  record History(Instant last, boolean inVisit, boolean inCondition) {}

  private final Radios radios;
  private final Operator operator;
  private final Progress progress;
  private final Clock clock;
  private int prepared = -1;

  Interlude(Radios radios, Operator operator, Progress progress, Clock clock) {
    this.radios = radios;
    this.operator = operator;
    this.progress = progress;
    this.clock = clock;
  }

  /** Returns false if the operator stopped it. */
  boolean before(Visit visit, History history) {
    Circumstances own = visit.step().condition().circumstances();
    boolean arrives = visit.setting() != prepared;
    Instant since = history.last();
    if (arrives && !history.inCondition()) {
      if (own.powerCycle()) {
        // Before the pause, so that they can be switched off for it and start cold.
        radios.releaseAll();
      }
      if (!await(visit, "pausing", since, own.pauseSeconds())
          || (own.powerCycle() && !cycle(visit))) {
        return false;
      }
      since = own.pauseSeconds() > 0 || own.powerCycle() ? clock.instant() : since;
    }
    if (arrives && visit.instruction() != null) {
      if (visit.moves()) {
        radios.releaseAll();
      } else {
        radios.releaseDevices();
      }
      if (!confirm(visit.instruction())) {
        return false;
      }
      since = clock.instant();
    }
    prepared = visit.setting();
    if (!history.inVisit()
        && !await(visit, "pausing", since, visit.part().plan().pacing().pauseSeconds())) {
      return false;
    }
    // A resumed condition warms up again, since its radios have been closed.
    if (arrives && own.warmUpSeconds() > 0) {
      radios.open(visit);
      return await(visit, "warming up", clock.instant(), own.warmUpSeconds());
    }
    return true;
  }

  private boolean cycle(Visit visit) {
    return visit.part().plan().emulated()
        || confirm(
            "Switch every radio off and on again for \"" + visit.step().condition().name() + "\"");
  }

  private boolean confirm(String instruction) {
    return !operator.wantsToStop() && Briefing.confirm(operator, instruction);
  }

  /** By the wall clock, which goes on while the computer sleeps. */
  private boolean await(Visit visit, String doing, Instant since, double seconds) {
    Instant deadline = since.plusMillis(Math.round(1000 * seconds));
    if (seconds > 0 && !visit.part().plan().emulated() && clock.instant().isBefore(deadline)) {
      String what =
          doing
              + " for "
              + Quantity.duration(seconds)
              + " before \""
              + visit.step().name()
              + "\", until "
              + TIME.format(deadline.atZone(clock.getZone()))
              + ".";
      progress.note(what);
      Optional<Watcher> watcher = Optional.ofNullable(operator.watcher());
      watcher.ifPresent(view -> view.pauses(what));
      while (clock.instant().isBefore(deadline) && !operator.wantsToStop()) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      watcher.ifPresent(view -> view.pauses(null));
    }
    return !operator.wantsToStop();
  }
}
