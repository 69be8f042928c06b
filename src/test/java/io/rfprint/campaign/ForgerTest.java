package io.rfprint.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForgerTest {
  private static final String LAB =
      """
      exchanges: 6
      turn: 3
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        eve: {model: B210, imitates: a}
      conditions: [los]
      """;
  private static final String DISGUISE = "01-los/02-eve.disguise.json";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), text);
    return Cli.run(
        Stream.concat(Stream.of("run", file, "--out", out()), Arrays.stream(flags)).toArray());
  }

  /** A clip has 6,720 bytes. */
  private void stopAfterTwoForgeries() throws IOException {
    Operator operator = Holdings.until(out().resolve("01-los/02-eve.sigmf-data"), 2 * 6720);
    assertThat(Campaign.parse(LAB, "lab.yaml").run(out(), operator, Progress.SILENT).complete())
        .isFalse();
  }

  private static int probes(Path disguise) throws IOException {
    return Json.MAPPER.readTree(disguise.toFile()).path("probes").asInt();
  }

  /** The operator is asked before each exchange and probe: the stops fall before, in and after. */
  @ParameterizedTest
  @ValueSource(ints = {14, 20, 26, 27, 37})
  void aResumedRunRepeatsAnUnbrokenOne(int questions) throws IOException {
    int[] asked = {0};
    Operator operator =
        new Operator() {
          @Override
          public boolean wantsToStop() {
            return ++asked[0] > questions;
          }
        };
    assertThat(Campaign.parse(LAB, "lab.yaml").run(out(), operator, Progress.SILENT).complete())
        .isFalse();
    Path whole = Labs.capture(LAB, folder.resolve("whole"));
    assertThat(Labs.seeded(Labs.capture(LAB, out()))).isEqualTo(Labs.seeded(whole));
    assertThat(out().resolve(DISGUISE)).hasSameTextualContentAs(whole.resolve(DISGUISE));
  }

  @Test
  void otherProbesSetAsideWhatTheForgerLearntAndSent() throws IOException {
    stopAfterTwoForgeries();
    String fewer = LAB.replace("imitates: a", "imitates: a, probes: 2");
    run(fewer).refused("eve.probes: 10 → 2", "--amend");
    run(fewer, "--amend").succeeded();
    assertThat(probes(out().resolve(DISGUISE))).isEqualTo(2);
    assertThat(Labs.files(out(), ".disguise.json"))
        .filteredOn(file -> !file.equals(out().resolve(DISGUISE)))
        .singleElement()
        .satisfies(aside -> assertThat(probes(aside)).isEqualTo(10));
  }

  @Test
  void aForgerThatTurnsHonestKeepsNoTraceOfItsDisguise() throws IOException {
    stopAfterTwoForgeries();
    run(LAB.replace(", imitates: a", ""), "--amend").succeeded();
    assertThat(out().resolve(DISGUISE)).doesNotExist();
    assertThat(out().resolve("01-los/02-eve.sigmf-meta")).content().doesNotContain("imitates");
  }

  @Test
  void aForgerCanJoinAFinishedCampaign() throws IOException {
    run(LAB.replaceAll("  eve.*\n", "")).succeeded();
    run(LAB, "--amend").succeeded();
    assertThat(probes(out().resolve("02-los/02-eve.disguise.json"))).isEqualTo(10);
  }

  @Test
  void aRecordingNeverGoesOnInAnotherDisguise() throws IOException {
    stopAfterTwoForgeries();
    Files.writeString(out().resolve(DISGUISE), "{\"gains\": [1]}");
    assertThat(run(LAB).err()).contains("02-eve.disguise.json", "52 gains");
    Files.delete(out().resolve(DISGUISE));
    run(LAB).refused("the disguise of \"eve\" is missing");
  }

  @Test
  void aVictimOutOfReachEndsTheRunWithBothNames() throws IOException {
    Cli run = run("give_up_after: 3\n" + LAB.replace("imitates: a", "imitates: a, tx_gain: 0"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().replaceAll("\\s+", " "))
        .contains("\"eve\" cannot probe \"a\"", "did not hear the challenge");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "imitates: a | imitates: eve | honest devices",
        "imitates: a | imitates: alice | honest devices",
        "imitates: a | probes: 3 | only for a forger",
        "imitates: a | imitates: a, probes: -1 | from 0 to",
        "imitates: a | imitates: a, host: pi | another host",
        "turn: 3 | one_by_one: true | Leave out one_by_one",
        "B210} | B210, imitates: a} | Alice cannot"
      })
  void aForgerThatCannotWorkIsRefusedBeforeAnyRadioOpens(String old, String text, String message)
      throws IOException {
    run(LAB.replace(old, text), "--dry-run").refused(message);
  }
}
