package io.rfprint.radio.uhd;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a virtual B210's trace says of its calibrations. */
class CalibrationIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"uhd, librfprint-usrp.so", "gnuradio, librfprint-gnuradio.so"})
  void aB210IsCalibratedOnItsChannelWithItsChainsOn(String driver, String library)
      throws Exception {
    Natives.require(library);
    Files.writeString(
        folder.resolve("lab.yaml"),
        """
        virtual: true
        exchanges: 2
        methods: rc
        conditions: los
        sweep: {frequency: [2462M, 5180M]}
        radios: {alice: {model: B210}, a: {model: B210}}
        driver:\s\
        """
            + driver);
    Launcher.start(
            folder,
            Map.of("RFPRINT_VIRTUAL_TRACE", folder.toString()),
            Launcher.SCRIPT,
            "run",
            "lab.yaml",
            "--out",
            "out")
        .finish()
        .succeeded();
    for (String log : List.of("V00.log", "V01.log")) {
      // On channel 11 the oscillator sits below the channel, and on channel 36 above it.
      assertThat(Files.readAllLines(folder.resolve(log)))
          .noneMatch(line -> line.endsWith("chain off"))
          .containsSubsequence(
              "rx dc calibrated at 2452000000, chain on",
              "tx iq calibrated at 2452000000, chain on",
              "rx iq calibrated at 2452000000, chain on",
              "start of burst",
              "rx dc calibrated at 5190000000, chain on",
              "rx iq calibrated at 5190000000, chain on",
              "start of burst");
    }
  }
}
