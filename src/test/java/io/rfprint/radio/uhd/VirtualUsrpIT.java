package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.FailureException;
import io.rfprint.Labs;
import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.Signals;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.LinkStatus;
import io.rfprint.campaign.ServedLab;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Samples;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.evaluation.Source;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.usrp.UsrpAddress;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver, through JNA and the real libuhd, on virtual devices. */
class VirtualUsrpIT {
  private static final Path VIRTUAL =
      Path.of("testbed-configs/paper-virtual-usrp.yaml").toAbsolutePath();

  @TempDir Path folder;

  @BeforeEach
  void needsTheModule() throws IOException {
    Natives.requireVirtualUsrp();
  }

  private Path campaign(String device) throws IOException {
    return Files.writeString(
        folder.resolve("lab.yaml"),
        "virtual: true\n"
            + "exchanges: 3\n"
            + "methods: rc\n"
            + "conditions: [los, nlos]\n"
            + "radios:\n"
            + "  alice: {model: B210}\n"
            + "  a: {"
            + device
            + "}\n");
  }

  private JsonNode settingsOfTheDevice() throws IOException {
    return Json.MAPPER
        .readTree(folder.resolve("out/01-los/condition.json").toFile())
        .at("/radios/1/settings");
  }

  @Test
  @Tag("long")
  void thePapersLabScoresAsItDoesWithoutUhd() throws Exception {
    assertThat(Launcher.run(folder, "run", VIRTUAL, "--out", "uhd").succeeded().out())
        .contains("EMULATED");
    Evaluation through = Evaluation.of(Dataset.open(folder.resolve("uhd")));
    Evaluation direct =
        Evaluation.of(
            Dataset.open(
                Labs.capture(
                    Files.readString(Path.of("testbed-configs/paper-emulated.yaml")),
                    folder.resolve("direct"))));
    assertThat(through.source()).isEqualTo(Source.EMULATED);
    for (String method : List.of("raw", "cr", "rc", "trc")) {
      assertThat(Labs.across(through, method).accuracy())
          .as(method)
          .isCloseTo(Labs.across(direct, method).accuracy(), within(0.03));
      assertThat(Labs.across(through, method).silhouette())
          .as(method)
          .isCloseTo(Labs.across(direct, method).silhouette(), within(0.02));
    }
    assertThat(Labs.across(through, "trc").accuracy())
        .isGreaterThan(Labs.across(through, "rc").accuracy());
  }

  @Test
  void aColdStartIsLoggedAndItsCalibrationIsNoted() throws IOException {
    Path out =
        Labs.capture(
            """
            virtual: true
            exchanges: 4
            methods: rc
            hardware: {preset: look-alike}
            radios: {alice: {model: B210}, a: {model: B205mini}, b: {model: N210}}
            conditions: {warm: {temperature: 30}, same: {pause: 24 h}, cold: {power_cycle: true}}
            """,
            folder);
    for (Map.Entry<String, Integer> step : Map.of("01-warm", 45, "03-cold", 22).entrySet()) {
      List<String> lines =
          Files.readAllLines(out.resolve(step.getKey()).resolve("exchanges.jsonl"));
      assertThat(Json.MAPPER.readTree(lines.get(0)).path("temperature_c").asDouble())
          .isCloseTo(step.getValue(), within(0.88));
      assertThat(lines.get(lines.size() - 1))
          .contains("alice_temperature_c")
          .doesNotContain("\"temperature_c");
    }
    assertThat(
            Json.MAPPER
                .readTree(out.resolve("03-cold/condition.json").toFile())
                .at("/radios/1/calibration/frequency_hz")
                .asDouble())
        .isCloseTo(2412e6, within(1.0));
    Function<String, String> notes =
        test ->
            Cli.run(
                    "evaluate",
                    out,
                    "--method",
                    "rc",
                    "--classifier",
                    "knn:k=1",
                    "--train",
                    "warm",
                    "--test",
                    test)
                .succeeded()
                .err();
    assertThat(notes.apply("cold")).contains("calibrated apart: Alice, \"a\" calibrated");
    assertThat(notes.apply("same")).doesNotContain("calibrated");
  }

  @Test
  void whatTheRadioReallySetIsRecorded() throws IOException {
    Cli run =
        Cli.run(
                "run",
                campaign("model: N210, tx_gain: 14.7, args: dboard=xcvr2450"),
                "--out",
                folder.resolve("out"))
            .succeeded();
    assertThat(run.err()).containsOnlyOnce("14.5 dB, its nearest step to 14.7 dB");
    JsonNode settings = settingsOfTheDevice();
    assertThat(settings.get("tx_gain_db").asDouble()).isEqualTo(14.5);
    assertThat(settings.get("rate_hz").asDouble()).isEqualTo(25e6);
    assertThat(settings.get("antenna").asText()).isEqualTo("J1");
    assertThat(settings.get("lo_offset_hz").asDouble()).isZero();
    assertThat(settings.get("serial").asText()).isEqualTo("V01");
    assertThat(settings.get("driver").asText()).matches("UHD \\d+\\.\\d+.*");
  }

  @Test
  void aSweepRetunesRadiosThatStayOpen() throws IOException {
    Path file = campaign("model: N210, hardware: {ideal: true}");
    Files.writeString(
        file,
        Files.readString(file)
                .replace("[los, nlos]", "{cable: {channel: flat, path_loss: 62}}")
                .replace("exchanges: 3", "exchanges: 30")
            + "sweep: {frequency: [2412M, 2462M], tx_gain: [9, 15]}");
    List<Double> snr =
        Campaign.read(file).run(folder.resolve("out")).links().stream()
            .map(LinkStatus::snrDb)
            .toList();
    assertThat(snr.get(1) - snr.get(0)).isCloseTo(6, within(1.0));
    assertThat(snr.get(3) - snr.get(2)).isCloseTo(6, within(1.0));
    assertThat(Labs.files(folder, "01-a.sigmf-meta").get(3)).content().contains("2.462E9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "model: B210, antenna: RX2 | cannot both send and receive on the antenna \"RX2\". It can"
            + " on: TX/RX",
        "model: B210, args: master_clock_rate=30.72e6 | sample rate to 15.36 MS/s, not 20 MS/s",
        "model: B210, args: master_clock_rate=80e6 | UHD reports error 43",
        "model: N210, args: dboard=wbx | a WBX ends at 2.2 GHz",
        "model: N210, args: dboard=xcvr2450, lo_offset: 10M | filters would cut the channel",
        "model: B210, args: fault=unlocked | oscillator did not lock"
      })
  void whatARadioCannotDoStopsTheRunBeforeAnyExchange(String device, String message)
      throws IOException {
    Cli run = Cli.run("run", campaign(device), "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("radio \"a\"", message);
    assertThat(Labs.attempts(folder.resolve("out"))).isZero();
  }

  @Test
  void aRadioThatIsNotThereIsNamed() {
    assertThatThrownBy(() ->
            Uhd.open(
                UsrpAddress.of("type=rfprint,serial=V99"),
                new RadioSetup("lost", Model.B210, 2412e6)))
        .isInstanceOf(FailureException.class)
        .hasMessageContainingAll("radio \"lost\"", "No devices found", "rfprint doctor");
  }

  @Test
  void aGainOutOfRangeAndATimeThatHasPassedAreRefused() throws IOException {
    try (ServedLab lab = Campaign.read(VIRTUAL).serve(null, 0);
        Radio radio =
            Uhd.open(
                UsrpAddress.of(lab.units().get(4).args())
                    .withDefault("air", lab.environment().get("RFPRINT_AIR")),
                new RadioSetup("n", Model.N210, 2412e6))) {
      assertThatThrownBy(() -> radio.tune(new RadioSetup("n", Model.N210, 2412e6, 35, 15)))
          .hasMessageContaining("tx_gain to 31.5 dB, not 35 dB");
      long past = radio.now() - 1000;
      assertThatThrownBy(() -> radio.receive(past, new Samples(100))).hasMessage("late");
      radio.transmit(past, Signals.frame());
      assertThatThrownBy(radio::awaitSent).hasMessage("late");
      Samples window = new Samples(50_000);
      radio.receive(radio.now() + 4_000_000, window);
      assertThat(window.power()).isPositive();
    }
  }

  @Test
  void ctrlCEndsEveryBurstAndReleasesTheRadios() throws Exception {
    Path file = campaign("model: B205mini");
    Files.writeString(file, Files.readString(file).replace("exchanges: 3", "exchanges: 100000"));
    Launcher run =
        Launcher.start(
            folder,
            Map.of("RFPRINT_VIRTUAL_TRACE", folder.toString()),
            "env",
            "--default-signal=INT",
            Launcher.SCRIPT,
            "run",
            file,
            "--out",
            "out");
    run.awaitAttempts(folder.resolve("out"), 25);
    Launcher.start(folder, Map.of(), "sh", "-c", "kill -INT " + run.process().pid())
        .finish()
        .succeeded();
    assertThat(run.finish().err()).contains("the same command carries on");

    List<String> trace = Files.readAllLines(folder.resolve("V01.log"));
    assertThat(trace.get(0)).contains("master_clock_rate=40e6");
    assertThat(trace)
        .containsSubsequence(
            "rx locked at 2422000000",
            "tx locked at 2422000000",
            "dc_offset on",
            "iq_balance off",
            "gain/agc off",
            "stream");
    assertThat(trace).endsWith("stop", "close");
    assertThat(trace.stream().filter(line -> line.startsWith("end of burst")))
        .hasSize(Collections.frequency(trace, "start of burst"))
        .hasSizeGreaterThanOrEqualTo(25)
        .allMatch(line -> line.endsWith("zeros 500 500"));
    assertThat(Files.readAllLines(folder.resolve("V00.log"))).endsWith("close");
  }

  @Test
  void stockToolsWorkOnAVirtualDevice() throws Exception {
    Path probe = Natives.program("/usr/bin/uhd_usrp_probe", "uhd-host");
    Path record = Natives.program("/usr/libexec/uhd/examples/rx_samples_to_file", "uhd-host");
    assertThat(
            Launcher.run(folder, "lab", VIRTUAL, "--", probe, "--args", "type=rfprint,serial=V04")
                .succeeded()
                .out())
        .contains("Mboard: N210", "EMULATED", "Antennas: RX2, TX/RX");

    Launcher.run(
            folder,
            "lab",
            VIRTUAL,
            "--traffic",
            "300",
            "--",
            record,
            "--args",
            "type=rfprint,serial=V04",
            "--freq",
            "2412e6",
            "--rate",
            "25e6",
            "--gain",
            "15",
            "--nsamps",
            "5000000",
            "--file",
            "air.dat")
        .succeeded();
    JsonNode frames =
        Cli.run("frames", folder.resolve("air.dat"), "--rate", "25e6", "--json").json();
    // A fifth of a second. Collisions and the two ends may take a few of its 60 frames.
    assertThat(frames.get("frames").size()).isBetween(55, 63);
    assertThat(frames.findValuesAsText("transmitter"))
        .contains("02:ff:00:00:00:01", "02:ff:00:00:00:02", "02:ff:00:00:00:03");
  }

  @Test
  void doctorListsTheLibrariesAndChecksTheLinks() throws IOException {
    JsonNode found = Cli.run("doctor", campaign("model: N210"), "--json").json();
    assertThat(found.at("/libraries/2/version").asText()).isEqualTo(Uhd.version());
    assertThat(found.at("/campaign/links/0/at_alice/snr_db").asDouble()).isBetween(20.0, 40.0);
    assertThat(Cli.run("doctor").succeeded().out()).contains("Radios on USB", "--network");
  }

  @Test
  void withoutTheNativePartsTheirPackagesAreNamedAndTheRestWorks() throws Exception {
    Path jar = Files.copy(Path.of("target/rfprint.jar"), folder.resolve("rfprint.jar"));
    Files.createSymbolicLink(folder.resolve("lib"), Path.of("target/lib").toAbsolutePath());
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    Map<String, Cli> runs = new HashMap<>();
    for (String driver : List.of("uhd", "gnuradio", "emulated")) {
      Path file =
          Files.writeString(
              folder.resolve("lab.yaml"), Labs.SMALL + "virtual: true\ndriver: " + driver);
      runs.put(
          driver,
          Launcher.start(folder, Map.of(), java, "-jar", jar, "run", file, "--out", driver)
              .finish());
    }
    assertThat(runs.get("uhd").err()).contains("apt-get install", "libuhd-dev");
    assertThat(runs.get("gnuradio").err()).contains("apt-get install", "gnuradio-dev");
    runs.get("emulated").succeeded();
  }
}
