package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.campaign.file.RadioEntry;
import io.rfprint.plugin.Plugins;
import io.rfprint.radio.Model;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignFileTest {
  @Test
  void allErrorsComeTogetherEachWithItsLine() {
    String text =
        """
        exchnages: 10
        frequency: 2412
        methods: [rc, rw]
        radios:
          alice: {model: B210, tx_gain: loud}
          a: {model: B205min}
          a: {model: N210, hardware: {riple: 1%}}
        devices: [a, alice]
        conditions:
          los: {channel: Z}
        eta: 2
        eta: 3
        """;
    BadInputException error =
        catchThrowableOfType(BadInputException.class, () -> Campaign.parse(text, "lab.yaml"));
    assertThat(error.getMessage().lines())
        .containsExactly(
            "lab.yaml:1: unknown key \"exchnages\". Did you mean \"exchanges\"?",
            "lab.yaml:2: frequency must be from 50 MHz to 6000 MHz, not 2412 Hz.",
            "lab.yaml:3: there is no method \"rw\". Did you mean \"raw\"? " + Plugins.JAR_ADVICE,
            "lab.yaml:5: tx_gain: \"loud\" is not a level such as 30 dB.",
            "lab.yaml:6: there is no model \"B205min\". Did you mean \"B205mini\"?",
            "lab.yaml:7: the radio \"a\" is already named on line 6.",
            "lab.yaml:7: unknown key \"riple\". Did you mean \"ripple\"?",
            "lab.yaml:8: \"alice\" is Alice, or is listed twice.",
            "lab.yaml:10: there is no channel \"Z\". Choose from: FLAT, B, C, D, E.",
            "lab.yaml:12: eta is already set on line 11.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2.437e9", "2437 MHz", "2.437G", "2437MHZ", "2_437_000_000", "'2.437 GHz'"})
  void quantitiesMayBeWrittenInManyWays(String frequency) {
    assertThat(
            PlanReader.read(Labs.SMALL + "Frequency: " + frequency, "f")
                .steps()
                .get(0)
                .frequencyHz())
        .isEqualTo(2.437e9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "just words | takes settings of the form",
        "radios: [a | not valid YAML",
        "radios: {a: {model: B210}} | no radio is called alice",
        "radios: {alice: {model: B210}} | at least one device",
        "radios: {alice: } | alice needs model",
        "exchanges: 1.5 | not a whole number",
        "exchanges: | has no value",
        "conditions: [] | empty list",
        "name: !!java.io.File x | not valid YAML"
      })
  void aBrokenFileSaysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> Campaign.parse(text, "lab.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("lab.yaml:1: ", message);
  }

  @Test
  void anchorsShareSettings() {
    Plan plan =
        PlanReader.read(
            "radios: {alice: &usrp {model: N210, tx_gain: 3}, a: {<<: *usrp, rx_gain: 4}}\n"
                + "conditions: los",
            "f");
    assertThat(plan.devices().get(0))
        .extracting(RadioEntry::model, RadioEntry::txGainDb, RadioEntry::rxGainDb)
        .containsExactly(Model.N210, 3.0, 4.0);
  }

  @Test
  void everyExampleIsValid() throws IOException {
    assertThat(Labs.files(Path.of("testbed-configs"), ".yaml"))
        .isNotEmpty()
        .allSatisfy(file ->
            assertThat(Campaign.read(file).name() + ".yaml")
                .isEqualTo(file.getFileName().toString()));
  }
}
