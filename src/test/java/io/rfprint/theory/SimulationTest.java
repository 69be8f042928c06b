package io.rfprint.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Progress;
import io.rfprint.SharedData;
import io.rfprint.cli.Cli;
import io.rfprint.radio.emulated.Profile;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  /** {@code mvn test -Dtest=SimulationTest -Drfprint.trials=1000} checks every row in full. */
  private static final Integer FULL = Integer.getInteger("rfprint.trials");

  @ParameterizedTest
  @ValueSource(ints = {2, 10})
  void itAgreesWithTheIndependentImplementation(int devices) throws IOException {
    List<Double> snrs =
        FULL == null ? List.of(15.0, 25.0) : List.of(10.0, 15.0, 20.0, 25.0, 30.0, 40.0);
    List<String[]> rows =
        SharedData.rows("reference/simulation.csv").stream()
            .filter(row -> row[3].equals("" + devices) && snrs.contains(Double.valueOf(row[2])))
            .toList();
    List<Simulation.Result> results =
        Simulation.paper()
            .withDevices(devices)
            .withSnrsDb(snrs)
            .withTrials(Objects.requireNonNullElse(FULL, 60))
            .run(Progress.SILENT);
    assertThat(rows).hasSameSizeAs(results);
    for (String[] row : rows) {
      Simulation.Result ours =
          results.stream()
              .filter(r ->
                  r.method().equals(row[0])
                      && r.scenario().toString().equals(row[1])
                      && r.snrDb() == Double.parseDouble(row[2]))
              .findFirst()
              .orElseThrow();
      assertClose(ours, ours.silhouette(), ours.silhouetteStderr(), row[4], row[5]);
      if (devices == 10) {
        assertClose(ours, ours.accuracy(), ours.accuracyStderr(), row[6], row[7]);
      }
    }
  }

  private static void assertClose(
      Object what, double ours, double error, String reference, String referenceError) {
    assertThat(ours)
        .as(what.toString())
        .isCloseTo(
            Double.parseDouble(reference),
            within(Math.max(0.005, 4 * Math.hypot(error, Double.parseDouble(referenceError)))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResultDependsOnItsSeedAndNotOnThreadsOrNeighbours(boolean multipath) {
    Simulation small =
        Simulation.paper()
            .withModel(
                multipath ? new Simulation.Model(Profile.D, true, true) : Simulation.Model.PAPER)
            .withDevices(3)
            .withSamples(30, 10)
            .withTrials(9)
            .withSnrsDb(List.of(12.0, 20.0));
    List<Simulation.Result> all = small.run(1, Progress.SILENT);
    assertThat(small.run(5, Progress.SILENT)).isEqualTo(all);
    assertThat(all)
        .containsAll(
            small
                .withMethods(List.of("rc"))
                .withScenarios(List.of(Scenario.NON))
                .withSnrsDb(List.of(20.0))
                .run(Progress.SILENT));
    assertThat(small.withSeed(2).run(Progress.SILENT)).doesNotContainAnyElementsOf(all);
  }

  @Test
  void overMultipathTheExchangesCancelTheChannelAndRcSendsEta() throws IOException {
    Map<String, JsonNode> results = new HashMap<>();
    Cli.run(
            "simulate",
            "--channel",
            "tgn-d",
            "--snr",
            "70",
            "--trials",
            "3",
            "--param",
            "eta=1.5",
            "--json")
        .json()
        .get("results")
        .forEach(r -> results.put(r.get("method").asText(), r));
    assertThat(results.get("raw").get("silhouette").asDouble()).isLessThan(0.05);
    for (String method : List.of("sl", "cr", "pc", "rc")) {
      assertThat(results.get(method).get("silhouette").asDouble()).as(method).isGreaterThan(0.98);
    }
    assertThat(results.get("rc").get("power").asDouble()).isCloseTo(1.5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wcrNeedsSixDecibelsLessThanRcAtEqualPower(boolean smooth) {
    Simulation simulation =
        Simulation.paper()
            .withModel(new Simulation.Model(Profile.D, true, smooth))
            .withScenarios(List.of(Scenario.NON))
            .withParameters(ModelParameters.PAPER.with(Parameter.ETA, 1))
            .withTrials(20);
    Simulation.Result rc =
        simulation
            .withMethods(List.of("rc"))
            .withSnrsDb(List.of(smooth ? 25.0 : 21.0))
            .run(Progress.SILENT)
            .get(0);
    Simulation.Result wcr =
        simulation
            .withMethods(List.of("wcr"))
            .withSnrsDb(List.of(rc.snrDb() - 6))
            .run(Progress.SILENT)
            .get(0);
    assertThat(wcr.power()).isCloseTo(rc.power(), within(1e-9));
    assertThat(wcr.accuracy()).isGreaterThan(0.95).isGreaterThan(rc.accuracy());
  }

  @ParameterizedTest
  @CsvSource({"0.70, FAILS", "0.74, UNDECIDED", "0.80, HOLDS", "0.84, UNDECIDED", "0.90, FAILS"})
  void aRangeHoldsOnlyIfBothOfItsBoundsDo(double value, Claim.Verdict verdict) {
    MethodOrder ranking =
        new MethodOrder(List.of("here"), (name, place) -> new Claim.Estimate(name, value, 0.01));
    assertThat(Claim.of("", "", ranking.between(0.75, "raw", 0.85)).verdict()).isEqualTo(verdict);
  }

  @Test
  void aClaimNeedsADifferenceBeyondTheErrors() {
    Function<Double, Claim.Comparison> by =
        lead ->
            new Claim.Comparison(
                "here",
                new Claim.Estimate("a", 0.5 + lead, 0.03),
                new Claim.Estimate("b", 0.5, 0.04));
    assertThat(Claim.of("", "", List.of(by.apply(0.11), by.apply(-0.09))).verdict())
        .isEqualTo(Claim.Verdict.HOLDS);
    assertThat(Claim.of("", "", List.of(by.apply(0.09))).verdict())
        .isEqualTo(Claim.Verdict.UNDECIDED);
    assertThat(Claim.of("", "", List.of(by.apply(0.4), by.apply(-0.11))))
        .isEqualTo(new Claim("", "", Claim.Verdict.FAILS, "here: a 0.390, b 0.500"));
  }
}
