package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rfprint.Natives;
import io.rfprint.Signals;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.dsp.Samples;
import io.rfprint.exchange.Alice;
import io.rfprint.exchange.Challenge;
import io.rfprint.exchange.Outcome;
import io.rfprint.exchange.Precoding;
import io.rfprint.exchange.Responder;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioFault;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.gnuradio.GnuRadio;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.wifi.Ofdm;
import java.io.IOException;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one window or burst leaves behind must not be taken for part of the next. */
class StreamingIT {
  private static final String LAB =
      """
      virtual: true
      radios:
        alice: {model: %s}
        a: {model: B210}
      conditions:
        room: {channel: flat, path_loss: 62 dB}
      """;

  private static ServedLab serve(String alice) throws IOException {
    Natives.requireVirtualUsrp();
    return Campaign.parse(LAB.formatted(alice), "lab.yaml").serve(null, 0);
  }

  private static Radio open(ServedLab lab, int index, String driver, String args)
      throws IOException {
    ServedLab.Unit unit = lab.units().get(index);
    boolean direct = driver.equals("uhd");
    UsrpAddress address =
        UsrpAddress.of(unit.args() + "," + args)
            .withDefault("pace", direct ? "virtual" : "buffered")
            .withDefault("air", lab.environment().get("RFPRINT_AIR"));
    RadioSetup setup = new RadioSetup(unit.name(), unit.model(), 2412e6);
    if (direct) {
      return Uhd.open(address, setup);
    }
    Natives.require("librfprint-gnuradio.so");
    return GnuRadio.open(address, setup);
  }

  /** gr-uhd stamps only the first packet after a command, so there the stale one costs a window. */
  @ParameterizedTest
  @CsvSource({
    "uhd, B210, 10, 0", "uhd, B210, 20, 0", "uhd, B210, 25, 0", "uhd, B210, 50, 0",
    "uhd, B210, 100, 0", "uhd, N210, 10, 0", "uhd, N210, 100, 0", "uhd, X310, 100, 0",
    "gnuradio, B210, 10, 1", "gnuradio, B210, 100, 1"
  })
  @Tag("long")
  void oneStalePacketCostsAtMostOneExchange(String driver, String model, int millis, int most)
      throws IOException {
    try (ServedLab lab = serve(model);
        Radio radio = open(lab, 0, driver, "fault=stale_packet,fault_every=20");
        Radio device = open(lab, 1, "uhd", "");
        Responder responder = new Responder(device, 1)) {
      Alice alice = new Alice(radio, millis / 1e3);
      // The packet comes in the 21st exchange.
      assertThat(
              IntStream.range(0, 40)
                  .mapToObj(n -> new Challenge(1, n, Set.of(Precoding.RC), true, 40_000, 2, 0))
                  .map(challenge -> alice.exchange(challenge, responder))
                  .filter(Outcome.Failed.class::isInstance)
                  .count())
          .isLessThanOrEqualTo(most);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aStalePacketDoesNotMisdateTheStreamBehindIt(String driver) throws IOException {
    try (ServedLab lab = serve("B210");
        Radio radio = open(lab, 0, driver, "pace=wall,fault=stale_packet,fault_every=1");
        Radio other = open(lab, 1, "uhd", "")) {
      timeAfter(1, radio);
      other.receive(other.now() + Ofdm.samples(100), new Samples(100));
      long began = radio.now();
      assertThat(timeAfter(Ofdm.samples(0.05), radio)).isGreaterThan(began);
    }
  }

  private static long timeAfter(long samples, Radio radio) {
    Samples block = new Samples(4096);
    long time = Listening.NOTHING;
    try (Listening listening = radio.listen()) {
      for (long read = 0; read < samples; ) {
        try {
          time = listening.next();
          read += time == Listening.NOTHING ? 0 : listening.read(block, 0, block.length());
        } catch (RadioFault busyComputer) {
          // The stream goes on.
        }
      }
    }
    return time;
  }

  /** An X3xx goes on with the packet after an error, so each late packet gives one. */
  @ParameterizedTest
  @CsvSource({"uhd, X310", "gnuradio, X310", "uhd, N210"})
  void eachBurstIsJudgedByItsOwnEvents(String driver, String model) throws IOException {
    try (ServedLab lab = serve(model);
        Radio radio = open(lab, 0, driver, "")) {
      // Only the first packets of this burst are late, and the next is late altogether.
      assertThatThrownBy(() -> send(radio, 0)).hasMessage("late");
      assertThatThrownBy(() -> send(radio, -0.005)).hasMessage("late");
      send(radio, 0.005);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void theAcknowledgementOfOneDamagedBurstDoesNotPassTheNext(String driver) throws IOException {
    try (ServedLab lab = serve("X310");
        Radio radio = open(lab, 0, driver, "fault=sequence_error,fault_every=1")) {
      assertThatThrownBy(() -> send(radio, 0.005)).hasMessage("packet lost");
      assertThatThrownBy(() -> send(radio, 0.005)).hasMessage("packet lost");
    }
  }

  @Test
  void grUhdsLateAcknowledgementAfterAPauseIsWaitedFor() throws Exception {
    try (ServedLab lab = serve("B210");
        Radio radio = open(lab, 0, "gnuradio", "fault=underflow,fault_every=3")) {
      send(radio, 0.005);
      Thread.sleep(120);
      send(radio, 0.005);
      Thread.sleep(120);
      assertThatThrownBy(() -> send(radio, 0.005)).hasMessage("underflow");
    }
  }

  private static void send(Radio radio, double aheadSeconds) {
    radio.receive(radio.now() + Ofdm.samples(0.01), new Samples(100));
    radio.transmit(radio.now() + Ofdm.samples(aheadSeconds), Signals.frame().slice(0, 20_000));
    radio.awaitSent();
  }
}
