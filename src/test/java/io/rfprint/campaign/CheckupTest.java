package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.campaign.checkup.FailureAdvice;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.exchange.Cause;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckupTest {
  private static Checkup check(String device, String condition, String more) {
    String text =
        "radios:\n"
            + "  alice: {model: B210, hardware: {ideal: true}}\n"
            + "  a: {model: B210, %s}\n"
            + "conditions: {room: {%s}}\n"
            + "%s";
    return Campaign.parse(text.formatted(device, condition, more), "lab.yaml")
        .check(null, Operator.ABSENT, Progress.SILENT);
  }

  @Test
  void aCableShowsItsLinkBudgetAndTheRadiosLatency() {
    Checkup checkup =
        check("rx_gain: 46, hardware: {ideal: true, latency: 0.55 ms}", "channel: flat", "");
    Checkup.Link link = checkup.links().get(0);
    // −8 dBm less 55 dB, against a full scale of −38 dBm and noise of −93 dBm.
    assertThat(link.atAlice().levelDbfs()).isCloseTo(-25, within(0.3));
    assertThat(link.atDevice().levelDbfs()).isCloseTo(-19, within(0.3));
    assertThat(link.atAlice().snrDb()).isCloseTo(30, within(0.5));
    assertThat(link.atAlice().cfoHz()).isCloseTo(0, within(200.0));
    assertThat(link.mismatchDb()).isLessThan(0.3);
    assertThat(link.shortestTurnaroundSeconds()).isEqualTo(0.7e-3);
    assertThat(checkup.advice()).isEmpty();
  }

  /** The follower's edits are parsed again, so a gain beyond a radio's range fails too. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # Alice | device | condition | more | rounds | the first advice says
          | rx_gain: 64 | channel: flat | | 1 | Lower the rx_gain of "a" to at most 44 dB
          | rx_gain: 55 | channel: flat | | 1 | peaks reach
          | rx_gain: 12 | channel: flat | | 1 | Raise the rx_gain of "a"
          | tx_gain: 50 | channel: flat | | 1 | Raise the tx_gain of "a" to at least 65 dB
          | tx_gain: 10 | | | 1 | Alice did not hear the reply
          | | path_loss: 88 | | 2 | did not hear the challenge
          | | path_loss: 140 | | 2 | did not hear the challenge
          tx_gain: 89 | tx_gain: 89 | path_loss: 95 | | 1 | Lower the path_loss
          rx_gain: 0 | rx_gain: 0 | path_loss: 0 | | 2 | Lower the tx_gain of "alice"
          | | snr: -10 | | 1 | Raise the snr of condition "room"
          | | snr: 30, path_loss: 130 | | 2 | Lower the path_loss
          | | | sweep: {snr: [8, 30]} | 1 | Raise the sweep's snr
          | | | sweep: {tx_gain: [50, 70]} | 1 | Raise the sweep's tx_gain to
          | | | sweep: {a.rx_gain: [70, 40]} | 1 | Lower the sweep's a.rx_gain
          | | | sweep: {rx_gain: [10, 40]} | 1 | Raise the sweep's rx_gain
          | | | sweep: {tx_gain_change: [-20, 15]} | 1 | Raise the sweep's tx_gain_change
          | tx_gain: 50 | | sweep: {tx_gain_change: [-2, 2]} | 1 | Raise the tx_gain of "a"
          | hardware: {latency: 4 ms} | | | 1 | Lengthen the turnaround to at least 5 ms
          | | | sweep: {turnaround: [0.2 ms, 3 ms]} | 1 | Lengthen the sweep's turnaround
          hardware: {latency: 8 ms} | | | | 1 | at every turnaround
          | | traffic: 3000 | | 1 | Lower the traffic
          | | motion: 1, doppler: 100, line_of_sight: no | turnaround: 5 ms | 1 | will not cancel
          """)
  @Tag("long")
  void adviceThatIsFollowedMendsTheLink(
      String alice, String device, String condition, String more, int rounds, String says) {
    String lab =
        "{radios: {alice: {%s}, a: {%s}}, conditions: {room: {%s}}, %s}"
            .formatted(
                b210(alice),
                b210(device),
                Objects.toString(condition, ""),
                Objects.toString(more, ""));
    assertMended(lab, rounds, says);
  }

  @Test
  void alicesGainIsNotPulledBothWaysByALoudAndAFaintDevice() {
    assertMended(
        """
        radios: {alice: {model: B210, rx_gain: 30}, loud: {model: B210, tx_gain: 85}, faint: {model: N210, tx_gain: 0}}
        conditions: {room: {channel: flat}}
        """,
        1,
        "Raise the tx_gain of \"faint\"");
  }

  @Test
  void aSweepOfOneGainOverMixedModelsIsNamedAsTheFault() {
    assertMended(
        """
        radios: {alice: {model: B210}, a: {model: B210}, b: {model: N210}}
        conditions: {room: {channel: flat}}
        sweep: {tx_gain: [25, 30]}
        """,
        1,
        "sweep tx_gain_change");
  }

  @Test
  void aStationHasNoGainToRaise() {
    String lab =
        """
        radios: {alice: {model: B210}}
        conditions: {room: {channel: flat, path_loss: 75}}
        stations: {s: {mac: "02:00:00:00:00:01", traffic: 10}}
        """;
    assertThat(advice(lab)).doesNotContain("tx_gain");
    assertMended(lab, 1, "Lower the path_loss");
  }

  @Test
  void realRadiosAtTheirLimitAreMovedAndNotGivenKeysOfTheEmulatedLab() {
    Plan plan =
        PlanReader.read(
            """
            radios:
              alice: {model: B210, serial: A1, tx_gain: 89.75}
              a: {model: N210, addr: 192.0.2.1, tx_gain: 25}
            conditions: {room: {snr: 5}}
            """,
            "lab.yaml");
    Step step = plan.steps().get(0);
    assertThat(FailureAdvice.advice(Cause.CHALLENGE_MISSED, "a", plan, step))
        .contains("move them closer")
        .doesNotContain("tx_gain of \"alice\"", "path_loss", "snr");
    assertThat(FailureAdvice.advice(Cause.REPLY_MISSED, "a", plan, step))
        .contains("Raise the tx_gain of \"a\" to at least 31 dB", "move them closer");
  }

  private static void assertMended(String lab, int rounds, String says) {
    String advice = advice(lab);
    assertThat(advice).contains(says);
    StringBuilder history = new StringBuilder(lab);
    for (int round = 0; round < rounds && !advice.isEmpty(); round++) {
      history.append("\n\n").append(advice);
      lab = AdviceFollower.follow(lab, advice);
      advice = advice(lab);
    }
    assertThat(advice).as("after %s", history).isEmpty();
  }

  private static String advice(String lab) {
    return String.join(
        "\n",
        Campaign.parse(lab, "lab.yaml").check(null, Operator.ABSENT, Progress.SILENT).advice());
  }

  private static String b210(String settings) {
    return "model: B210" + (settings == null ? "" : ", " + settings);
  }

  @Test
  void aPassiveCampaignListsWhoIsHeard() {
    String text =
        "radios: {alice: {model: B210}}\n"
            + "conditions: {room: {traffic: 30, channel: flat}}\n"
            + "stations: {on: {mac: 02-00-00-00-00-0A, traffic: 20}, off: {mac: 0200.0000.000b,"
            + " traffic: 0}}";
    Checkup checkup =
        Campaign.parse(text, "lab.yaml").check(null, Operator.ABSENT, Progress.SILENT);
    assertThat(checkup.senders())
        .map(Checkup.Sender::station)
        .containsExactly("on", null, null, null);
    assertThat(checkup.senders().get(0).frames()).isBetween(38, 41);
    assertThat(checkup.advice()).singleElement().asString().startsWith("off: it was not heard");
  }
}
