package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Progress;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.campaign.store.Ledger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What real radios wait for, on a clock that gains an hour whenever the operator is polled. */
class InterludeTest {
  private static final Instant MONDAY = Instant.parse("2026-03-02T09:00:00Z");
  private static final String DAYS =
      """
      radios: {alice: {model: B210, serial: A}, a: {model: B205mini, serial: B}}
      conditions:
        tue: {pause: 24 h, power_cycle: true, wait: Close the door, warm_up: 2 h}
      """;

  private final List<String> events = new ArrayList<>();
  private Instant now = MONDAY;
  private Instant stopAt = Instant.MAX;
  private boolean waiting;

  private boolean before(String file, Interlude.History history) {
    Visit visit = Visit.all(Ledger.of("", PlanReader.read(file, "f")).parts(), false).get(0);
    Clock clock =
        new Clock() {
          @Override
          public ZoneId getZone() {
            return ZoneOffset.UTC;
          }

          @Override
          public Clock withZone(ZoneId zone) {
            return this;
          }

          @Override
          public Instant instant() {
            return now;
          }
        };
    Interlude.Radios radios =
        new Interlude.Radios() {
          @Override
          public void releaseAll() {
            event("release");
          }

          @Override
          public void releaseDevices() {
            event("release devices");
          }

          @Override
          public void open(Visit opened) {
            event("open");
          }
        };
    Operator operator =
        new Operator() {
          @Override
          public boolean wantsToStop() {
            now = now.plusSeconds(waiting ? 3600 : 0);
            waiting &= now.isBefore(until);
            return !now.isBefore(stopAt);
          }

          @Override
          public boolean confirm(String instruction) {
            event(instruction);
            return true;
          }
        };
    Progress notes =
        new Progress() {
          @Override
          public void note(String note) {
            event(note);
            until = Instant.parse(note.replaceFirst(".*until (\\S+) (\\S+)\\.", "$1T$2Z"));
            waiting = true;
          }
        };
    return new Interlude(radios, operator, notes, clock).before(visit, history);
  }

  private Instant until = MONDAY;

  private void event(String what) {
    events.add(Duration.between(MONDAY, now).toHours() + " h: " + what);
  }

  @Test
  void aPauseThatIsStoppedKeepsItsDeadlineAndTheRestFollowsInOrder() {
    Interlude.History monday = new Interlude.History(MONDAY, false, false);
    stopAt = MONDAY.plusSeconds(3 * 3600);
    assertThat(before(DAYS, monday)).isFalse();
    stopAt = Instant.MAX;
    now = MONDAY.plusSeconds(22 * 3600);
    assertThat(before(DAYS, monday)).isTrue();
    assertThat(events)
        .containsExactly(
            "0 h: release",
            "0 h: pausing for 24 h before \"tue\", until 2026-03-03 09:00:00.",
            "22 h: release",
            "22 h: pausing for 24 h before \"tue\", until 2026-03-03 09:00:00.",
            "24 h: Switch every radio off and on again for \"tue\"",
            "24 h: release",
            "24 h: Close the door",
            "24 h: open",
            "24 h: warming up for 2 h before \"tue\", until 2026-03-03 11:00:00.");
    assertThat(now).isEqualTo("2026-03-03T11:00:00Z");
  }

  @Test
  void aConditionThatIsResumedOnlyWarmsUpAgain() {
    assertThat(before("pause: 1 h\n" + DAYS, new Interlude.History(MONDAY, true, true))).isTrue();
    assertThat(events)
        .containsExactly(
            "0 h: release",
            "0 h: Close the door",
            "0 h: open",
            "0 h: warming up for 2 h before \"tue\", until 2026-03-02 11:00:00.");
  }

  @Test
  void anEmulatedLabWaitsForNoTime() {
    assertThat(
            before(
                "driver: emulated\npause: 24 h\n" + DAYS,
                new Interlude.History(MONDAY, false, false)))
        .isTrue();
    assertThat(events)
        .containsExactly("0 h: release", "0 h: release", "0 h: Close the door", "0 h: open");
  }
}
