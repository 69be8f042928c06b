package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.BadInputException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.campaign.file.PlanReader;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.feature.Observation;
import io.rfprint.radio.emulated.Impairment;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DaysAndReceiversTest {
  private static final String LAB =
      """
      exchanges: 12
      turn: 5
      methods: [rc]
      hardware: {preset: look-alike}
      radios: {alice: {model: B210}, rx2: {model: B210}, a: {model: B205mini}, b: {model: N210}}
      conditions:
        mon:   {place: lab, factors: {day: 1}}
        tue:   {place: lab, factors: {day: 2}, pause: 24 h, power_cycle: true, warm_up: 15 min}
      """;
  private static final String MORE =
      """
        hot:   {place: lab, factors: {day: 2}, temperature: 35}
        other: {place: lab, factors: {day: 2}, alice: rx2}
      """;

  @TempDir Path folder;

  private static List<String> recorded(Path campaign) {
    return Dataset.open(campaign).entries().stream()
        .map(entry ->
            entry.condition()
                + " "
                + entry.device()
                + " "
                + new TreeMap<>(entry.factors().values()))
        .distinct()
        .toList();
  }

  @Test
  void eachKeyBecomesAFactorAndAnotherAliceIsNoDevice() throws IOException {
    assertThat(recorded(Labs.capture(LAB + MORE, folder)))
        .hasSize(8)
        .contains(
            "mon a {day=1, place=lab, receiver=alice, temperature=22}",
            "hot b {day=2, place=lab, receiver=alice, temperature=35}",
            "other a {day=2, place=lab, receiver=rx2, temperature=22}");
  }

  @Test
  void anAliceWhoIsListedAsADeviceAnswersInTheOtherConditions() throws IOException {
    assertThat(recorded(Labs.capture("devices: [rx2, a]\n" + LAB + MORE, folder)))
        .extracting(line -> line.replaceFirst(" \\{.*", ""))
        .containsExactly("mon rx2", "mon a", "tue rx2", "tue a", "hot rx2", "hot a", "other a");
  }

  @Test
  void aPassiveCampaignTakesTheSameKeys() throws IOException {
    String passive =
        LAB.replace(
                "exchanges: 12\nturn: 5\nmethods: [rc]",
                "frames: 5\nstations: {s: {mac: '02:00:00:00:00:01'}}")
            .replaceFirst(", a: .*", "}");
    assertThat(recorded(Labs.capture(passive + MORE, folder)))
        .hasSize(4)
        .endsWith("other s {day=2, place=lab, receiver=rx2, temperature=22}");
  }

  @Test
  void aRunThatIsStoppedOftenGivesTheBytesOfAnUnbrokenOne() throws IOException {
    Campaign campaign = Campaign.parse(LAB + MORE, "lab.yaml");
    int runs = 0;
    for (boolean complete = false; !complete; runs++) {
      AtomicInteger stored = new AtomicInteger();
      Operator impatient =
          new Operator() {
            @Override
            public void stored(Supplier<Observation> frame) {
              stored.incrementAndGet();
            }

            @Override
            public boolean wantsToStop() {
              return stored.get() >= 13;
            }
          };
      complete = campaign.run(folder.resolve("broken"), impatient, Progress.SILENT).complete();
    }
    assertThat(runs).isGreaterThan(6);
    assertThat(Labs.seeded(folder.resolve("broken")))
        .isEqualTo(Labs.seeded(Labs.capture(LAB + MORE, folder.resolve("whole"))));
  }

  @Test
  void anAmendmentAddsDaysAndReceiversAndMendsLabelsWithoutCapturingAgain() throws IOException {
    String first = LAB.replace("rx2: {model: B210}, ", "");
    Map<String, String> before = Labs.seeded(Labs.capture(first, folder));
    Campaign grown = Campaign.parse(LAB.replace("day: 1", "day: 0") + MORE, "lab.yaml");
    assertThat(grown.amendment(folder).changes())
        .contains("factors: {day=1} → {day=0} in \"mon\"", "steps added: \"hot\", \"other\"");
    assertThat(grown.amend(folder, Operator.ABSENT, Progress.SILENT).complete()).isTrue();
    assertThat(Labs.seeded(folder)).containsAllEntriesOf(before);
    assertThat(recorded(folder))
        .hasSize(8)
        .startsWith("mon a {day=0, place=lab, receiver=alice, temperature=22}");
    Campaign swapped =
        Campaign.parse(LAB.replace("rx2: {model: B210", "rx2: {model: B200") + MORE, "lab.yaml");
    assertThatThrownBy(() -> swapped.amendment(folder))
        .hasMessageContaining("rx2.model: B210 → B200");
  }

  @ParameterizedTest
  @CsvSource({
    "2 2, mon, tue, false",
    "1, mon, tue, true",
    "1 2, mon, tue, true",
    "1 2, mon, mon, true"
  })
  void aCalibrationInsideAResumedStepIsNotedToo(
      String mondaysHours, String train, String test, boolean noted) throws IOException {
    Path campaign = Labs.capture(LAB.replace("rx2: {model: B210}, ", ""), folder);
    calibrateAlice(campaign.resolve("01-mon"), mondaysHours);
    calibrateAlice(campaign.resolve("02-tue"), "2");
    Cli run =
        Cli.run(
            "evaluate",
            campaign,
            "--method",
            "rc",
            "--classifier",
            "knn:k=1",
            "--train",
            train,
            "--test",
            test);
    assertThat(run.succeeded().err().contains("calibrated apart: Alice")).isEqualTo(noted);
  }

  /** Records an opening of Alice's, as a B2xx leaves it, for each of those hours. */
  private static void calibrateAlice(Path step, String hours) throws IOException {
    Path file = step.resolve("condition.json");
    JsonNode summary = Json.MAPPER.readTree(file.toFile());
    ArrayNode radios = summary.withArray("radios");
    for (String hour : hours.split(" ", -1)) {
      ObjectNode opening = radios.get(0).deepCopy();
      opening.putObject("calibration").put("time", "2026-03-02T0" + hour + ":00:00Z");
      radios.add(opening);
    }
    Json.MAPPER.writeValue(file.toFile(), summary);
  }

  @Test
  void theOutlineCountsAndNamesWhatComesFirst() {
    List<Outline.Row> steps = Campaign.parse(LAB + MORE, "lab.yaml").outline().steps();
    assertThat(steps.get(1).seconds() - steps.get(0).seconds())
        .isCloseTo(86_400 + 900, within(1e-6));
    assertThat(steps.get(1).before())
        .containsExactly("pause 24 h", "power cycle", "warm up 15 min", "Alice is \"alice\"");
  }

  @ParameterizedTest
  @CsvSource({
    "1 day, 86400",
    "2 days, 172800",
    "1 week, 604800",
    "1 hour, 3600",
    "1.5 Hours, 5400",
    "2 hrs, 7200",
    "5 minutes, 300",
    "5 mins, 300",
    "30 sec, 30",
    "20 ms, 0.02"
  })
  void aPauseMayBeSpeltOut(String pause, double seconds) {
    Step tuesday = PlanReader.read(LAB.replace("24 h", pause), "f").steps().get(1);
    assertThat(tuesday.condition().circumstances().pauseSeconds()).isEqualTo(seconds);
  }

  @Test
  void aNoBreakSpaceThatSpoilsTheFileIsNamedWithItsLine() {
    assertThatThrownBy(() -> Campaign.parse(LAB.replace("turn: ", "turn:\u00a0"), "f"))
        .hasMessageContaining("f:2: this line has a no-break space");
  }

  @Test
  void onlyAFarRetuneCalibratesAgain() {
    assertThat(
            PlanReader.read(
                    Labs.SMALL.replace("[los, nlos]", "[los]")
                        + "sweep: {frequency: [2400M, 2480M, 2560M, 2600M]}",
                    "f")
                .steps())
        .extracting(step -> step.moment().calibration())
        .containsExactly("", "", "los frequency=2560MHz", "los frequency=2560MHz");
  }

  @Test
  void aRadiosOwnHardwareGoesOverTheCampaignsAndThatOverThePreset() {
    Plan plan =
        PlanReader.read(
            LAB.replace("look-alike", "Look alike, clock: 1 ppm")
                    .replace("N210", "N210, hardware: {ripple: 2%}")
                + MORE,
            "f");
    assertThat(plan.devices().get(0).hardware().settings())
        .contains(
            Map.entry(Impairment.RIPPLE, 0.007),
            Map.entry(Impairment.CLOCK, 1.0),
            Map.entry(Impairment.IQ_GAIN, 0.0));
    assertThat(plan.devices().get(1).hardware().settings())
        .contains(Map.entry(Impairment.RIPPLE, 0.02), Map.entry(Impairment.CLOCK, 1.0))
        .doesNotContainKey(Impairment.CALIBRATION_IQ_GAIN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "alice: rx3 | there is no radio \"rx3\"",
        "factors: {place: x} | comes from the condition's place",
        "factors: {tx_gain: 3} | comes from the sweep",
        "factors: {Day: 1, day: 2} | given twice",
        "factors: {day: } | day",
        "factors: [day] | factors",
        "temperature: 95 F | not a temperature",
        "temperature: 1 day | not a temperature",
        "pause: -1 h | pause must be"
      })
  void aMistakeIsNamed(String keys, String message) {
    assertThatThrownBy(() -> Campaign.parse(LAB + "  x: {" + keys + "}", "f"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
