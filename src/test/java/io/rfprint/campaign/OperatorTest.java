package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.campaign.store.Attempt;
import io.rfprint.capture.Dataset;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperatorTest {
  private static final String WAITS =
      Labs.SMALL
          .replace("[los, nlos]", "{los: {}, nlos: {wait: Move them behind the wall}}")
          .replace("30", "4");

  @TempDir Path folder;

  private static List<String> devicesInOrder(Path log) throws IOException {
    return Json.MAPPER.readerFor(Attempt.class).<Attempt>readValues(log.toFile()).readAll().stream()
        .filter(Attempt::stored)
        .map(Attempt::device)
        .toList();
  }

  @Test
  void devicesTakeTurns() throws IOException {
    Labs.capture(Labs.SMALL.replace("30", "5") + "turn: 2", folder);
    assertThat(String.join("", devicesInOrder(folder.resolve("01-los/exchanges.jsonl"))))
        .isEqualTo("aabbaabbab");
  }

  @Test
  void withoutATerminalOrYesItStopsBeforeTheConditionReadyToResume() throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), WAITS);
    Path out = folder.resolve("out");
    Cli first = Cli.run("run", file, "--out", out);
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("Move them behind the wall", "--yes", "carries on");
    assertThat(Dataset.open(out).entries())
        .map(Dataset.Entry::condition)
        .containsExactly("los", "los");

    Cli.run("run", file, "--out", out, "--yes").succeeded();
    assertThat(
            Json.MAPPER.readTree(out.resolve("run.json").toFile()).findValuesAsText("skips_waits"))
        .containsExactly("false", "true");
    assertThat(Labs.features(out, "rc")).hasSize(16);
    assertThat(Cli.run("run", file, "--out", out).succeeded().err()).isEmpty();
  }

  @Test
  void readyPassesOneWaitOnly() throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), WAITS + "one_by_one: true");
    for (int run = 1; run <= 4; run++) {
      assertThat(Cli.run("run", file, "--out", folder.resolve("out"), "--ready").status())
          .isEqualTo(run < 4 ? 1 : 0);
      assertThat(Dataset.open(folder.resolve("out")).entries()).hasSize(run);
    }
  }

  @Test
  void withOneCableEachDeviceIsPluggedInOnceForAWholeSweep() throws IOException {
    List<String> asked = new ArrayList<>();
    Operator operator =
        new Operator() {
          @Override
          public boolean confirm(String instruction) {
            asked.add(instruction);
            return asked.size() != 2;
          }
        };
    Campaign campaign =
        Campaign.parse(WAITS + "one_by_one: true\nturn: 1\nsweep: {eta: [1, 2]}", "f");
    assertThat(campaign.run(folder, operator, Progress.SILENT).links())
        .map(LinkStatus::done)
        .containsExactly(4, 0, 4, 0);
    assertThat(campaign.run(folder, operator, Progress.SILENT).complete()).isTrue();
    assertThat(asked)
        .containsExactly(
            "Connect \"a\" for \"los\"",
            "Connect \"b\" for \"los\"",
            "Connect \"b\" for \"los\"",
            "Move them behind the wall\nConnect \"a\" for \"nlos\"",
            "Move them behind the wall\nConnect \"b\" for \"nlos\"");
    assertThat(String.join("", devicesInOrder(folder.resolve("02-los_eta=2/exchanges.jsonl"))))
        .isEqualTo("aaaabbbb");
    assertThat(Labs.features(folder, "rc")).hasSize(32);
  }

  @Test
  void aSecondRunOnTheSameFolderIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), WAITS);
    Operator intruder =
        new Operator() {
          @Override
          public boolean confirm(String instruction) {
            Cli.run("run", file, "--out", folder.resolve("out"), "--yes")
                .refused("another rfprint is capturing");
            return true;
          }
        };
    assertThat(Campaign.read(file).run(folder.resolve("out"), intruder, Progress.SILENT).complete())
        .isTrue();
  }
}
