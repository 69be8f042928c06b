package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.campaign.Campaign;
import io.rfprint.campaign.ServedLab;
import io.rfprint.cli.Cli;
import io.rfprint.dsp.Samples;
import io.rfprint.radio.Health;
import io.rfprint.radio.Listening;
import io.rfprint.radio.Model;
import io.rfprint.radio.Radio;
import io.rfprint.radio.RadioSetup;
import io.rfprint.radio.gnuradio.GnuRadio;
import io.rfprint.radio.usrp.UsrpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensors and calibrations of virtual USRPs, through libuhd's C API and through gr-uhd. */
class HealthIT {
  private static final String LAB =
      """
      virtual: true
      exchanges: 2
      methods: rc
      conditions: los
      driver: %s
      radios: {alice: {model: B210}, a: {model: %s, args: "%s"}}
      """;

  @TempDir Path folder;

  private static String lab(String driver, Model model, String args) throws IOException {
    Natives.require(driver.equals("uhd") ? "librfprint-usrp.so" : "librfprint-gnuradio.so");
    return LAB.formatted(driver, model, args);
  }

  private static void withRadio(String driver, RadioSetup setup, String args, Consumer<Radio> use)
      throws IOException {
    boolean uhd = driver.equals("uhd");
    try (ServedLab lab =
        Campaign.parse(lab(driver, setup.model(), args), "lab.yaml").serve(null, 0)) {
      UsrpAddress address =
          UsrpAddress.of(lab.units().get(1).args() + "," + args)
              .alwaysAbove()
              .withDefault("pace", uhd ? "virtual" : "buffered")
              .withDefault("air", lab.environment().get("RFPRINT_AIR"));
      try (Radio radio = uhd ? Uhd.open(address, setup) : GnuRadio.open(address, setup)) {
        use.accept(radio);
      }
    }
  }

  private static RadioSetup usual(Model model) {
    return new RadioSetup("a", model, 2412e6);
  }

  private static RadioSetup b210(double frequencyHz, double txGainDb, double rxGainDb) {
    return new RadioSetup("a", Model.B210, frequencyHz, txGainDb, rxGainDb);
  }

  private static void assertCalibratedAt(Radio radio, double hz, double txDb, double rxDb) {
    Health.Calibration last = radio.health().calibration();
    assertThat(last).isEqualTo(new Health.Calibration(hz, txDb, rxDb, last.time()));
  }

  /** ad9361_device.cpp divides a register by 1.14, and takes 30 off. */
  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aB2xxGivesItsTemperatureInTheStepsOfTheAd9361(String driver) throws IOException {
    withRadio(
        driver,
        usual(Model.B205MINI),
        "fault=none",
        radio -> {
          double celsius = radio.health().temperatureC();
          assertThat(celsius).isBetween(10.0, 80.0);
          assertThat(Math.IEEEremainder((celsius + 30) * 1.14, 1)).isCloseTo(0, within(1e-4));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void anN2x0HasNothingToTellAndAnX410OnlyItsTemperature(String driver) throws IOException {
    withRadio(
        driver,
        usual(Model.N210),
        "fault=none",
        radio -> assertThat(radio.health()).isEqualTo(Health.UNKNOWN));
    withRadio(
        driver,
        usual(Model.OTHER),
        "fault=none",
        radio -> {
          assertThat(radio.settings().rateHz()).as("it is resampled").isEqualTo(20.48e6);
          assertThat(radio.health().temperatureC()).isBetween(10.0, 80.0);
          assertThat(radio.health().calibration()).isNull();
        });
  }

  /** The oscillator sits 10 MHz above each of these channels. */
  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aB2xxCalibratesOnlyOver100MhzFromItsLastCalibration(String driver) throws IOException {
    Instant began = Instant.now();
    withRadio(
        driver,
        b210(5180e6, 60.1, 30),
        "fault=none",
        radio -> {
          assertCalibratedAt(radio, 5180e6, 60, 30);
          Health.Calibration first = radio.health().calibration();
          assertThat(Instant.parse(first.time())).isBetween(began, Instant.now());
          for (double hz : List.of(5180e6, 5240e6, 5280e6)) {
            radio.tune(b210(hz, 50, 20));
            assertThat(radio.health().calibration()).isEqualTo(first);
          }
          radio.tune(b210(5300e6, 55, 25));
          assertCalibratedAt(radio, 5300e6, 55, 25);
          assertThat(Instant.parse(radio.health().calibration().time()))
              .isAfter(Instant.parse(first.time()));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void theOscillatorsRealPlaceDecidesAndNotTheChannel(String driver) throws IOException {
    withRadio(
        driver,
        b210(5890e6, 60, 30),
        "fault=none",
        radio -> {
          // It is asked to move by 105 MHz, but its range ends at 6 GHz.
          radio.tune(b210(5995e6, 60, 30));
          assertCalibratedAt(radio, 5890e6, 60, 30);
        });
  }

  /** DEFAULT_FREQ and DEFAULT_GAIN in ad936x_manager.cpp. */
  @Test
  void aB2xxThatIsTunedNearItsFirstFrequencyKeepsItsStreamersCalibration() throws IOException {
    withRadio(
        "uhd", b210(150e6, 60, 30), "fault=none", radio -> assertCalibratedAt(radio, 100e6, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aThermometerThatThrowsLeavesTheRadioUsable(String driver) throws IOException {
    withRadio(
        driver,
        b210(2412e6, 60, 30),
        "fault=temp_sensor",
        radio -> {
          for (int read = 0; read < 5; read++) {
            assertThat(radio.health().temperatureC()).isNull();
          }
          radio.tune(b210(5180e6, 60, 30));
          assertCalibratedAt(radio, 5180e6, 60, 30);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aListenerLosesNoSampleByAsking(String driver) throws IOException {
    withRadio(
        driver,
        usual(Model.B210),
        "pace=wall",
        radio -> {
          Samples block = new Samples(1000);
          try (Listening listening = radio.listen()) {
            long expected = next(listening);
            for (int read = 0; read < 50; read++) {
              assertThat(next(listening)).isEqualTo(expected);
              expected += listening.read(block, 0, block.length());
              assertThat(radio.health().temperatureC()).isNotNull();
            }
          }
        });
  }

  private static long next(Listening listening) {
    return LongStream.generate(listening::next)
        .limit(200)
        .filter(time -> time != Listening.NOTHING)
        .findFirst()
        .orElseThrow();
  }

  private Cli run(String driver, String args) throws Exception {
    Files.writeString(folder.resolve("lab.yaml"), lab(driver, Model.B200, args));
    return Launcher.start(
            folder,
            Map.of("RFPRINT_VIRTUAL_TRACE", folder.toString()),
            Launcher.SCRIPT,
            "run",
            "lab.yaml",
            "--out",
            "out")
        .finish();
  }

  @ParameterizedTest
  @ValueSource(strings = {"uhd", "gnuradio"})
  void aRadioThatIsUnpluggedWhileItLocksStopsTheRunWithAMessage(String driver) throws Exception {
    Cli run = run(driver, "fault=lock_sensor");
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).contains("radio \"a\"", "no such device", "cable and power");
  }

  @ParameterizedTest
  @CsvSource({"uhd, old_e320, 1", "gnuradio, old_e320, 1", "uhd, none, 0"})
  void aCampaignWaitsForTheLockSensorsThatThereAre(String driver, String sensors, int locks)
      throws Exception {
    run(driver, "lock_sensors=" + sensors).succeeded();
    assertThat(Files.readAllLines(folder.resolve("V01.log")))
        .filteredOn(line -> line.contains(" locked at "))
        .isEqualTo(Collections.nCopies(locks, "rx locked at 2422000000"));
  }
}
