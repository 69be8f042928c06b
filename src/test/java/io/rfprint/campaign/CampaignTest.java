package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rfprint.FailureException;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Evaluation;
import io.rfprint.feature.Method;
import io.rfprint.feature.Methods;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
  @TempDir Path folder;

  @Test
  void theSameSeedGivesTheSameSamplesAndAnotherDoesNot() throws IOException {
    Map<String, String> first = Labs.seeded(Labs.capture(Labs.SMALL, folder.resolve("first")));
    assertThat(Labs.seeded(Labs.capture(Labs.SMALL, folder.resolve("second")))).isEqualTo(first);
    assertThat(Labs.seeded(Labs.capture(Labs.SMALL + "seed: 2", folder.resolve("other"))).values())
        .doesNotContainAnyElementsOf(first.values());
  }

  @Test
  @Tag("long")
  void identicalRadiosFallToChanceAcrossConditions() throws IOException {
    String control =
        Files.readString(Path.of("testbed-configs/control-identical-radios.yaml"))
            .replace("exchanges: 200", "exchanges: 40");
    Map<String, Double> accuracy = new HashMap<>();
    Map<String, Double> eer = new HashMap<>();
    Map<String, Double> verificationEer = new HashMap<>();
    int seeds = 10;
    for (int seed = 1; seed <= seeds; seed++) {
      Path out =
          Labs.capture(control.replace("seed: 1", "seed: " + seed), folder.resolve("seed" + seed));
      Evaluation.of(Dataset.open(out))
          .acrossConditions()
          .forEach(mean -> {
            accuracy.merge(mean.method(), mean.accuracy() / seeds, Double::sum);
            eer.merge(mean.method(), mean.eer() / seeds, Double::sum);
            verificationEer.merge(mean.method(), mean.verificationEer() / seeds, Double::sum);
          });
    }
    for (String method : List.of("sl", "cr", "pc", "rc")) {
      assertThat(accuracy.get(method)).as(method).isCloseTo(0.2, within(0.05));
      assertThat(eer.get(method)).as(method).isCloseTo(0.8, within(0.05));
      assertThat(verificationEer.get(method)).as(method).isCloseTo(0.5, within(0.04));
    }
  }

  @Test
  void aConditionsPlaceIsStoredOnlyWhereItIsGiven() throws IOException {
    String lab = Labs.SMALL.replace("30", "2").replace("[los, nlos]", "{a: {place: Küche}, b: {}}");
    Labs.capture(lab, folder);
    assertThat(
            Json.MAPPER
                .readTree(folder.resolve("01-a/condition.json").toFile())
                .get("place")
                .asText())
        .isEqualTo("Küche");
    assertThat(folder.resolve("02-b/condition.json")).content().doesNotContain("place");
    assertThatThrownBy(() -> Campaign.parse(lab.replace("Küche", "\"a\\nb\""), "lab.yaml"))
        .hasMessageContainingAll("lab.yaml:6", "a place's name must be one line");
  }

  @Test
  void aMethodCanRunAlone() throws IOException {
    Dataset dataset = Dataset.open(Labs.capture(Labs.SMALL + "methods: rc", folder));
    assertThat(Methods.servedBy(dataset))
        .map(Method::name)
        .contains("raw", "sl", "rc")
        .doesNotContain("pc", "cr");
    Cli.run("evaluate", folder, "--method", "cr").refused("the method cr needs the challenge");
  }

  @Test
  void aStoppedRunIsReadableAndResumesToTheSameFiles() throws IOException {
    Path broken = folder.resolve("broken");
    AtomicInteger asked = new AtomicInteger();
    Operator impatient =
        new Operator() {
          @Override
          public boolean wantsToStop() {
            return asked.incrementAndGet() > 33;
          }
        };
    RunSummary stopped =
        Campaign.parse(Labs.SMALL, "lab.yaml").run(broken, impatient, Progress.SILENT);
    assertThat(stopped.complete()).isFalse();
    Cli extract =
        Cli.run("extract", broken, "--method", "cr", "--out", folder.resolve("f.csv"), "--json");
    assertThat(extract.json().get("rows").asInt())
        .isPositive()
        .isEqualTo(stopped.links().stream().mapToInt(LinkStatus::done).sum());
    assertThat(extract.err()).contains("unfinished");
    assertThat(Labs.seeded(Labs.capture(Labs.SMALL, broken)))
        .isEqualTo(Labs.seeded(Labs.capture(Labs.SMALL, folder.resolve("whole"))));
  }

  @Test
  void aDeadLinkStopsTheRunWithItsCause() {
    assertThatThrownBy(() -> Labs.capture(Labs.SMALL + "turnaround: 0.2 ms", folder))
        .isInstanceOf(FailureException.class)
        .hasMessageContainingAll(
            "\"a\" is dead in \"los\"", "50 exchanges in a row", "Lengthen the turnaround");
  }

  @Test
  void anotherCampaignOrSomeoneElsesFolderIsRefusedAndLeftAlone() throws IOException {
    Path taken = Labs.capture(Labs.SMALL, folder.resolve("taken"));
    Path changed = Files.writeString(folder.resolve("changed.yaml"), Labs.SMALL + "eta: 3");
    Map<String, String> before = Labs.checksums(folder, "");
    Cli.run("run", changed, "--out", taken).refused("holds a different campaign");
    Cli.run("run", changed, "--out", folder).refused("is not empty");
    Cli.run("run", changed, "--out", changed).refused("is a file");
    Cli.run("run", taken.resolve("campaign.yaml"), "--out", taken).succeeded();
    assertThat(Labs.checksums(folder, "")).isEqualTo(before);
  }

  @Test
  void namesStayTextAndNeverBecomePaths() throws IOException {
    String odd =
        """
        exchanges: 2
        radios:
          alice: {model: B210}
          3123E45: {model: B210}
          "=../../no": {model: B210}
        conditions: [no, 实验室]
        """;
    Path out = Labs.capture(odd, folder.resolve("out"));
    assertThat(Dataset.open(out).entries())
        .map(entry -> entry.condition() + " " + entry.device())
        .containsExactly("no 3123E45", "no =../../no", "实验室 3123E45", "实验室 =../../no");
    assertThat(Labs.files(folder, "")).allMatch(file -> file.startsWith(out));
    Cli.run("extract", out, "--method", "rc", "--out", folder.resolve("f.csv")).succeeded();
    assertThat(Files.readString(folder.resolve("f.csv"))).contains(",'=../../no,");
  }
}
