package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Labs;
import io.rfprint.Natives;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.radio.usrp.NativeParts;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each model, as a virtual device in the real libuhd. */
class ModelsIT {
  @TempDir Path folder;

  @BeforeEach
  void needsTheModule() throws IOException {
    Natives.requireVirtualUsrp();
  }

  private Path campaign(String driver, String devices) throws IOException {
    Natives.require(driver.equals("uhd") ? "librfprint-usrp.so" : "librfprint-gnuradio.so");
    return Files.writeString(
        folder.resolve("lab.yaml"),
        "virtual: true\nexchanges: 3\nmethods: rc\nconditions: los\ndriver: "
            + driver
            + "\nradios: {alice: {model: X300}, "
            + devices
            + "}");
  }

  private Cli run(Path file) {
    return Cli.run("run", file, "--out", folder.resolve("out"));
  }

  private JsonNode radios() throws IOException {
    return Json.MAPPER.readTree(folder.resolve("out/01-los/condition.json").toFile()).get("radios");
  }

  @Test
  void anX310TellsAB200AB200miniAndAnN200Apart() throws IOException {
    String mixed = Files.readString(Path.of("testbed-configs/mixed-virtual-usrp.yaml"));
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"), mixed.replace("exchanges: 200", "exchanges: 80"));
    assertThat(run(file).succeeded().err()).doesNotContain("stated", "untried");
    assertThat(radios().findValuesAsText("model"))
        .containsExactly("X310", "B200", "B200mini", "N200r4");
    assertThat(radios().findValues("rate_hz"))
        .map(JsonNode::asDouble)
        .containsExactly(25e6, 20e6, 20e6, 25e6);
    assertThat(radios().findValuesAsText("driver")).allMatch(driver -> driver.startsWith("UHD "));
    // Chance is a third.
    assertThat(Labs.across(Evaluation.of(Dataset.open(folder.resolve("out"))), "wcr").accuracy())
        .isGreaterThan(0.9);
  }

  @Test
  void aVirtualX300ThrowsWhenAskedAboutAutomaticGain() throws IOException {
    NativeParts.loadVirtualUsrp();
    UhdApi.load();
    try (ServedLab lab = Campaign.read(campaign("uhd", "a: {model: B200}")).serve(null, 0);
        UhdUsrp usrp =
            new UhdUsrp(
                "x", lab.units().get(0).args() + ",air=" + lab.environment().get("RFPRINT_AIR"))) {
      assertThatThrownBy(usrp::holdIqAndGain).hasMessageContaining("NotImplementedError");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "uhd, 245.76e6, 20.48e6",
    "gnuradio, 245.76e6, 20.48e6",
    "uhd, 250e6, 25e6",
    "uhd, 200e6, 25e6",
    "uhd, 153.6e6, 25.6e6"
  })
  void anotherDeviceGetsARateAndAPortThatItHas(String driver, String clock, double rateHz)
      throws IOException {
    Path file = campaign(driver, "a: {model: other, args: master_clock_rate=" + clock + "}");
    Cli run = run(file).succeeded();
    assertThat(run.err()).containsOnlyOnce("untried");
    assertThat(run.out()).as("all done, none failed").containsPattern("(?m) 3/3 .* 0$");
    JsonNode settings = radios().at("/1/settings");
    assertThat(settings.get("model").asText()).isEqualTo("x410");
    assertThat(settings.get("antenna").asText()).isEqualTo("TX/RX0");
    assertThat(settings.get("rate_hz").asDouble()).isEqualTo(rateHz);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: other, tx_gain: 70 | tx_gain to 60 dB, not 70 dB. Its range ends there",
        "model: N210, args: board=X310 | stated to be an N210, but the board that answers is an"
            + " X310",
        "model: X310, args: board=other | write \"model: other\""
      })
  void whatTheBoardIsNotStopsTheRunBeforeAnyExchange(String device, String message)
      throws IOException {
    Cli run = run(campaign("uhd", "a: {" + device + "}"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("radio \"a\"", message);
    assertThat(Labs.attempts(folder.resolve("out"))).isZero();
  }

  @Test
  void aSiblingIsNotedAndRecordedAsWhatItIs() throws IOException {
    Path file = campaign("uhd", "a: {model: B210, args: board=B200}");
    String note = "stated to be a B210, but the board that answers is a B200";
    assertThat(run(file).succeeded().err()).containsOnlyOnce(note);
    assertThat(radios().at("/1/settings/model").asText()).isEqualTo("B200");
    assertThat(Cli.run("doctor", file).succeeded().err()).containsOnlyOnce(note);
  }

  @ParameterizedTest
  @CsvSource({"uhd", "gnuradio"})
  void theEighthRadioOnUsbIsToldHowToRaiseTheLimit(String driver) throws IOException {
    String eight =
        IntStream.rangeClosed(1, 8)
            .mapToObj(n -> "d" + n + ": {model: B200mini, args: usbfs_memory_mb=16}")
            .collect(Collectors.joining(", "));
    Cli run = run(campaign(driver, eight));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("radio \"d8\"", "/sys/module/usbcore/parameters/usbfs_memory_mb");
  }
}
