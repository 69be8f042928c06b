package io.rfprint.campaign;

import static io.rfprint.campaign.Holdings.assertStillHeld;
import static io.rfprint.campaign.Holdings.counts;
import static io.rfprint.campaign.Holdings.txGains;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmendmentTest {
  private static final String LAB =
      """
      exchanges: 12
      turn: 4
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: B205mini, tx_gain: 60}
      conditions:
        los: {}
        nlos: {}
      """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String text, String... flags) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "run", Files.writeString(folder.resolve("lab.yaml"), text), "--out", out()),
                Arrays.stream(flags))
            .toArray());
  }

  /** Leaves "nlos" with eight exchanges of a, and five of b, whose clips have 6,720 bytes. */
  private void stopInside(String text) throws IOException {
    assertThat(
            Campaign.parse(text, "lab.yaml")
                .run(
                    out(),
                    Holdings.until(out().resolve("02-nlos/02-b.sigmf-data"), 5 * 6720),
                    Progress.SILENT)
                .complete())
        .isFalse();
    assertThat(counts(out())).containsEntry("nlos/a", 8L).containsEntry("nlos/b", 5L);
  }

  @Test
  void theAdviceOnAWeakLinkLeadsToAFinishedCampaignThatCanThenGrow() throws IOException {
    String weak =
        LAB.replace("tx_gain: 60", "tx_gain: 45")
            .replace("nlos: {}", "nlos: {path_loss: 75}")
            .replace("los: {}", "los: {path_loss: 45}");
    Cli dead = run(weak);
    assertThat(dead.status()).isEqualTo(1);
    assertThat(dead.err()).contains("\"b\" is dead in \"nlos\"", "tx_gain", "--amend");
    List<byte[]> first = Holdings.samples(out());

    ObjectNode edited = (ObjectNode) Json.MAPPER.readTree(AdviceFollower.follow(weak, dead.err()));
    String raised = edited.at("/radios/b/tx_gain").asText().replace(" ", "");
    run(edited.toString(), "--amend").succeeded();
    Map<String, String> finished =
        Labs.checksums(out(), ".sigmf-data", ".sigmf-meta", ".jsonl", "condition.json");
    edited.withObjectProperty("radios").putObject("c").put("model", "N210");
    run(edited.toString(), "--amend").succeeded();
    edited.withObjectProperty("conditions").putObject("attic");
    run(edited.toString(), "--amend").succeeded();
    JsonNode links = run(edited.put("exchanges", 20).toString(), "--amend", "--json").json();

    assertThat(links.findValuesAsText("done")).hasSize(9).containsOnly("20");
    assertThat(counts(out()))
        .hasSize(9)
        .allSatisfy((link, count) -> assertThat(count).isEqualTo(20));
    assertStillHeld(first, out());
    assertThat(Labs.checksums(out(), "")).containsAllEntriesOf(finished);
    assertThat(Files.readString(out().resolve("versions/1.yaml"))).isEqualTo(weak);
    assertThat(Labs.files(out().resolve("versions"), ".yaml")).hasSize(5);
    // What is added to "los" has that step's own gain, and is no copy of what it held.
    assertThat(txGains(out().resolve("06-los"), "b")).containsOnly(45.0);
    assertThat(Cli.run("evaluate", out(), "--method", "rc", "--shrinkage", "0.1").succeeded().err())
        .contains(
            "the tx_gain of \"b\" is 45dB in \"los\", but " + raised + " in \"nlos\" and 1 more")
        .doesNotContain("in common", "missing", "unfinished");
  }

  @Test
  void withoutTheFlagAChangedFileGetsItsListAndNothingIsWritten() throws IOException {
    stopInside(LAB);
    Map<String, String> before = Labs.checksums(out(), "");
    String changed = LAB.replace("tx_gain: 60", "tx_gain: 70") + "  attic: {}\n";
    String[] list = {
      "b.tx_gain: 60 dB → 70 dB",
      "step added: \"attic\"",
      "los: keep 24, set aside 0, capture 0",
      "nlos: keep 8, set aside 5, capture 16",
      "attic: keep 0, set aside 0, capture 24"
    };

    run(changed).refused(list);
    assertThat(run(changed, "--dry-run").succeeded().out()).contains(list);
    assertThat(
            run(changed, "--dry-run", "--amend", "--json")
                .json()
                .at("/amendment/steps/1/set_aside")
                .asInt())
        .isEqualTo(5);
    assertThat(Labs.checksums(out(), "")).isEqualTo(before);
  }

  @Test
  void aDevicesGainSetsAsideOnlyItsOwnUnfinishedRecording() throws IOException {
    stopInside(LAB);
    byte[] ofA = Files.readAllBytes(out().resolve("02-nlos/01-a.sigmf-data"));
    byte[] ofB = Files.readAllBytes(out().resolve("02-nlos/02-b.sigmf-data"));
    run(LAB.replace("tx_gain: 60", "tx_gain: 70"), "--amend").succeeded();

    assertThat(Files.readAllBytes(out().resolve("02-nlos/01-a.sigmf-data"))).startsWith(ofA);
    assertThat(out().resolve("set-aside/version-1/02-nlos/02-b.sigmf-data")).hasBinaryContent(ofB);
    assertThat(counts(out().resolve("set-aside"))).isEqualTo(Map.of("nlos/b", 5L));
    assertThat(counts(out()).values()).containsExactly(12L, 12L, 12L, 12L);
    // Ten decibels more in every one of its frames: none is left from before.
    double old =
        Labs.features(out().resolve("set-aside"), "raw").stream()
            .mapToDouble(frame -> frame.observation().snrDb())
            .max()
            .orElseThrow();
    assertThat(Labs.features(out().resolve("02-nlos/02-b.sigmf-meta"), "raw"))
        .allMatch(frame -> frame.observation().snrDb() > old + 3);
    assertThat(
            Json.MAPPER
                .readTree(out().resolve("run.json").toFile())
                .at("/parts/1/devices")
                .findValuesAsText("version"))
        .containsExactly("1", "2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eta: 4", "frequency: 2437 MHz", "methods: [rc]"})
  void aSharedSettingSetsAsideAllOfAnUnfinishedStep(String setting) throws IOException {
    stopInside(LAB);
    run(LAB + setting, "--amend").succeeded();

    assertThat(counts(out().resolve("set-aside"))).isEqualTo(Map.of("nlos/a", 8L, "nlos/b", 5L));
    assertThat(counts(out()).values()).containsExactly(12L, 12L, 12L, 12L);
    assertThat(Labs.files(out().resolve("02-nlos"), "journal")).isEmpty();
  }

  @Test
  void commentsAndWaitsNeedNoFlagAndChangeNoSample() throws IOException {
    stopInside(LAB);
    run(
            "# mended\ngive_up_after: 9\n"
                + LAB.replace("nlos: {}", "nlos:\n    wait: Shut the door"),
            "--yes")
        .succeeded();

    assertThat(Labs.seeded(out()))
        .isEqualTo(Labs.seeded(Labs.capture(LAB, folder.resolve("whole"))));
    assertThat(out().resolve("campaign.yaml")).content().startsWith("# mended");
  }

  @Test
  void whatIsRemovedStaysAndCanBeTakenUpAgain() throws IOException {
    stopInside(LAB);
    run(LAB.replace("  nlos: {}\n", ""), "--amend").succeeded();
    assertThat(counts(out()).values()).containsExactly(12L, 12L, 8L, 5L);

    run(LAB.replace("  b: {model: B205mini, tx_gain: 60}\n", ""), "--amend").succeeded();
    assertThat(counts(out()).values()).containsExactly(12L, 12L, 12L, 5L);

    run(LAB, "--amend").succeeded();
    assertThat(counts(out()).values()).containsExactly(12L, 12L, 12L, 12L);
  }

  @Test
  void moreRepeatsAndSweptValuesCaptureOnlyWhatIsMissing() throws IOException {
    String swept =
        LAB.replace("exchanges: 12", "exchanges: 2").replace("  nlos: {}\n", "")
            + "sweep: {eta: [2]}\n";
    run(swept).succeeded();
    run(swept.replace("[2]", "[1, 2]") + "repeats: 2\n", "--amend").succeeded();

    assertThat(counts(out()).keySet().stream().filter(link -> link.endsWith("/a")))
        .containsExactly(
            "los eta=1 repeat=1/a", "los eta=1 repeat=2/a", "los eta=2 repeat=2/a", "los eta=2/a");
    assertThat(counts(out()).values()).containsOnly(2L);
  }

  @Test
  void goingBackToAFinishedRoomWaitsForTheOperator() throws IOException {
    String carried = LAB.replace("nlos: {}", "nlos: {wait: Carry them behind the wall}");
    run(carried, "--yes").succeeded();
    Cli more = run(carried.replace("exchanges: 12", "exchanges: 14"), "--amend");

    assertThat(more.status()).isEqualTo(1);
    assertThat(more.err()).contains("Arrange the radios for \"los\"");
    assertThat(counts(out()).values()).containsOnly(12L);
  }

  @Test
  void aSettingThatChangesWhileAStepGrowsTakesEffectWithAWarning() throws IOException {
    run(LAB).succeeded();
    String more = LAB.replace("exchanges: 12", "exchanges: 20");
    Campaign.parse(more, "lab.yaml")
        .amend(out(), Holdings.until(out().resolve("03-los/02-b.sigmf-data"), 1), Progress.SILENT);

    assertThat(run(more.replace("tx_gain: 60", "tx_gain: 70"), "--amend").succeeded().err())
        .contains("\"los\" will hold recordings with different b.tx_gain");
    assertThat(txGains(out().resolve("03-los"), "b")).containsExactly(60.0, 70.0);
    assertThat(counts(out()).values()).containsOnly(20L);
  }

  @Test
  void oneNameNeverComesToStandForAnotherRadio() throws IOException {
    run(LAB).succeeded();

    run(LAB.replace("a: {model: B205mini}", "a: {model: N210}"), "--amend")
        .refused("another device", "a name of its own");
    run(LAB + "seed: 2", "--amend").refused("another lab", "seed: 1 → 2");
  }

  @Test
  void aPassiveCampaignGrowsToo() throws IOException {
    String passive =
        "frames: 3\n"
            + "radios: {alice: {model: B210}}\n"
            + "conditions: room\n"
            + "stations:\n"
            + "  lamp: {mac: \"02:00:00:00:00:01\"}\n";
    run(passive).succeeded();
    run(passive.replace("3", "5") + "  plug: {mac: \"02:00:00:00:00:02\"}\n", "--amend")
        .succeeded();

    assertThat(counts(out())).isEqualTo(Map.of("room/lamp", 5L, "room/plug", 5L));
    assertThat(Labs.features(out(), "raw").stream().map(frame -> frame.signatures()[0]))
        .doesNotHaveDuplicates();
  }

  @Test
  void aStationsAddressKeepsItsName() throws IOException {
    String passive =
        "frames: 3\n"
            + "radios: {alice: {model: B210}}\n"
            + "conditions: room\n"
            + "stations:\n"
            + "  lamp: {mac: \"02:00:00:00:00:01\"}\n"
            + "  plug: {mac: \"02:00:00:00:00:02\"}\n";
    run(passive).succeeded();
    String swapped = passive.replace(":01", ":0x").replace(":02", ":01").replace(":0x", ":02");
    run(swapped, "--amend").refused("02:00:00:00:00:01 under the name \"lamp\"", "\"plug\"");
    run(passive.replace("lamp", "bulb"), "--amend").refused("under the name \"lamp\"", "\"bulb\"");
  }
}
