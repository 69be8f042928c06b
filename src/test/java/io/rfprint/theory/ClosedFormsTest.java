package io.rfprint.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedFormsTest {
  private static final String SKEWED =
      "x=1.2,f_ra=0.9,f_ta=1.1,f_ru=0.95,f_tu_l=1.05,mu_h=1.3,mu_h_non=0.8,mu_u=1.1,mu_s=0.9";

  @Test
  void everyReferenceRowIsMatched() throws IOException {
    List<String[]> rows = SharedData.rows("reference/theory.csv");
    Map<String, Double> ours = new HashMap<>();
    Map.of("paper", "eta=2", "skewed", SKEWED)
        .forEach((name, parameters) -> {
          try {
            Cli.run("theory", "--param", parameters, "--json")
                .json()
                .get("results")
                .forEach(r ->
                    ours.put(
                        String.join(
                            " ",
                            name,
                            r.get("method").asText(),
                            r.get("scenario").asText(),
                            "" + r.get("snr_db").asInt()),
                        r.get("silhouette").asDouble()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    assertThat(rows)
        .hasSize(210)
        .allSatisfy(row ->
            assertThat(ours.get(String.join(" ", row[0], row[1], row[2], row[3])))
                .isCloseTo(Double.parseDouble(row[4]), within(1e-6)));
  }

  @Test
  void rawAndAlphaFollowTheirEquationsAtTwentyDecibels() {
    Prediction raw = ClosedForms.predict("raw", Scenario.DET, 20, ModelParameters.PAPER);
    // Eq. 22: 0.0225 + 0.01 + 0.000225 + 0.01. Eqs. 23 and 25 put 0.01 and 0.020225 over it.
    assertThat(raw.trainVariance()).isCloseTo(0.042725, within(1e-12));
    assertThat(raw.intraDistance()).isCloseTo(104 * 0.01 / 0.042725, within(1e-9));
    assertThat(raw.interDistance()).isCloseTo(104 * 0.020225 / 0.042725, within(1e-9));

    Prediction rc = ClosedForms.predict("rc", Scenario.NON, 20, ModelParameters.PAPER);
    assertThat(rc.alpha()).isCloseTo(Math.sqrt(2 / (1 + 0.0675 + 0.03)), within(1e-12));
    assertThat(rc.testMean()).isCloseTo(1.01 * Math.sqrt(2 / (1 + 0.12 + 0.03)), within(1e-12));
  }

  @Test
  void itSaysWhereItIsFarFromASimulation() {
    for (Simulation.Result result :
        Simulation.paper()
            .withDevices(2)
            .withTrials(60)
            .withMethods(List.of("raw", "cr", "rc"))
            .withScenarios(List.of(Scenario.DET))
            .withSnrsDb(List.of(10.0, 15.0, 25.0))
            .run(Progress.SILENT)) {
      Prediction theory =
          ClosedForms.predict(
              result.method(), result.scenario(), result.snrDb(), ModelParameters.PAPER);
      assertThat(theory.reliable())
          .as(result.toString())
          .isEqualTo(result.silhouette() > 0.88 * theory.silhouette());
    }
    assertThat(Cli.run("theory", "--snr", "-10,10").succeeded().out())
        .contains("Taylor expansion does not hold")
        .doesNotContain("NaN");
    assertThat(Cli.run("theory", "--snr", "30", "--details").succeeded().out())
        .doesNotContain("Taylor", "~");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "theory --param sigma_hh=1 | Did you mean \"sigma_h\"", "theory --param eta | NAME=NUMBER",
            "theory --param mu_h=0 | mu_h must be from",
        "theory --snr 10:40 | from:to:step", "theory --snr 10:40:0 | from:to:step",
            "theory --scenario same | Choose from: det, iid, non",
        "simulate --devices 1 | devices must be from 2", "simulate --trials 0 | trials must be",
            "simulate --train-samples 3 | at least 7 training samples",
        "simulate --channel D --param mu_h=2 | has no effect",
            "simulate --report a.pdf | ends in .html", "simulate --snr 1e9 | an SNR must be"
      })
  void badSettingsAreRefused(String command, String message) {
    Cli.run((Object[]) command.split(" ")).refused(message);
  }
}
