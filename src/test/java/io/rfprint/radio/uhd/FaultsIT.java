package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Labs;
import io.rfprint.Natives;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.RunSummary;
import io.rfprint.cli.Cli;
import io.rfprint.exchange.Cause;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault that a virtual USRP can inject, at Alice and at a device. */
class FaultsIT {
  private static final String LAB =
      """
      virtual: true
      driver: %s
      exchanges: 8
      methods: [cr, rc]
      radios:
        alice: {model: B210, args: "%s", hardware: {ideal: true}}
        a: {model: N210, args: "%s", hardware: {ideal: true, ripple: 10%%}}
      conditions:
        room: {channel: B, path_loss: 50 dB, snr: 70 dB, doppler: 0}
      """;

  @TempDir Path folder;

  @BeforeEach
  void needsTheModule() throws IOException {
    Natives.requireVirtualUsrp();
  }

  private static String lab(String driver, String who, String args) {
    return LAB.formatted(
        driver,
        who.equals("alice") ? args : "fault=none",
        who.equals("device") ? args : "fault=none");
  }

  /** In this quiet, still room, every undamaged exchange gives the same feature. */
  private void assertNothingDamagedIsStored(Path out, int exchanges) throws IOException {
    Path clean = Labs.capture(lab("emulated", "", ""), Files.createTempDirectory(folder, "clean"));
    for (String method : List.of("cr", "rc")) {
      double[] expected = Labs.features(clean, method).get(0).values();
      assertThat(Labs.features(out, method))
          .hasSize(exchanges)
          .allSatisfy(
              feature -> assertThat(feature.values()).containsExactly(expected, within(0.1)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "uhd, alice, overflow, OVERFLOW", "uhd, device, overflow, OVERFLOW",
    "uhd, alice, lost_packet, PACKET_LOST", "uhd, device, lost_packet, PACKET_LOST",
    "uhd, alice, bad_packet, PACKET_LOST", "uhd, device, bad_packet, PACKET_LOST",
    "uhd, alice, unflagged_gap, PACKET_LOST", "uhd, device, unflagged_gap, CHALLENGE_MISSED",
    "uhd, alice, lost_last_packet, PACKET_LOST", "uhd, device, overflow_stop, OVERFLOW",
    "uhd, alice, stall, TIMEOUT", "uhd, device, stall, TIMEOUT",
    "uhd, alice, underflow, UNDERFLOW", "uhd, device, underflow, UNDERFLOW",
    "uhd, alice, sequence_error, PACKET_LOST", "uhd, device, sequence_error, PACKET_LOST",
    "uhd, alice, no_ack, TIMEOUT", "uhd, device, no_ack, TIMEOUT",
    "gnuradio, alice, overflow, PACKET_LOST", "gnuradio, device, underflow, UNDERFLOW"
  })
  void theRunRecoversAndCountsTheCause(String driver, String who, String fault, Cause cause)
      throws IOException {
    if (driver.equals("gnuradio")) {
      Natives.require("librfprint-gnuradio.so");
    }
    Path out = folder.resolve("out");
    RunSummary summary =
        Campaign.parse(lab(driver, who, "fault=" + fault + ",fault_every=4"), "lab.yaml").run(out);
    assertThat(summary.complete()).isTrue();
    // Every fourth attempt fails, until nine have calibrated and eight are stored.
    assertThat(summary.links().get(0).failed()).isEqualTo(Map.of(cause, 5L));
    assertNothingDamagedIsStored(out, 8);
  }

  @ParameterizedTest
  @CsvSource({
    "B205mini, overflow, OVERFLOW",
    "X310, overflow, OVERFLOW",
    "X310, underflow, UNDERFLOW",
    "X310, sequence_error, PACKET_LOST"
  })
  void otherModelsLoseOneExchangeToEachFault(String model, String fault, Cause cause)
      throws IOException {
    String lab = lab("uhd", "device", "fault=" + fault + ",fault_every=4").replace("N210", model);
    assertThat(Campaign.parse(lab, "lab.yaml").run(folder).links().get(0).failed())
        .isEqualTo(Map.of(cause, 5L));
  }

  @Test
  void aFaultThatNeverEndsStopsTheRunWithItsCause() {
    assertThatThrownBy(
            () -> Labs.capture(lab("uhd", "device", "fault=underflow,fault_every=1"), folder))
        .hasMessageContainingAll(
            "is dead", "50 of them because a computer did not supply a burst's samples");
  }

  @ParameterizedTest
  @CsvSource({"alice, alice", "device, a"})
  void anUnpluggedRadioStopsTheRunAndTheSameCommandCarriesOn(String who, String name)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lab.yaml"), lab("uhd", who, "fault=unplug,fault_every=15"));
    Path out = folder.resolve("out");
    Cli first = Cli.run("run", file, "--out", out);
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err())
        .contains("radio \"" + name + "\"", "unplugged", "the same command carries on");
    assertNothingDamagedIsStored(out, 5);
    Cli.run("run", file, "--out", out).succeeded();
    assertNothingDamagedIsStored(out, 8);
  }
}
