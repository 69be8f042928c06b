package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rx_gain: 64 | channel: flat | '' | Lower the device's rx_gain",
        "rx_gain: 55 | channel: flat | '' | Lower its rx_gain by",
        "rx_gain: 12 | channel: flat | '' | Raise its rx_gain by",
        "tx_gain: 50 | channel: flat | '' | Raise the tx_gain of \"a\" by 15 dB",
        "tx_gain: 70 | path_loss: 120 | '' | did not hear the challenge",
        "hardware: {latency: 4 ms} | channel: flat | '' | Set it to at least 5 ms",
        "tx_gain: 70 | motion: 1, doppler: 100, line_of_sight: no | turnaround: 5 ms | the channel"
            + " will not cancel"
      })
  void eachFaultGetsItsAdvice(String device, String condition, String more, String advice) {
    assertThat(check(device, condition, more).advice())
        .anyMatch(line -> line.startsWith("a: ") && line.contains(advice));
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
