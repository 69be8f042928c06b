package io.rfprint.campaign;

import static io.rfprint.campaign.Holdings.assertStillHeld;
import static io.rfprint.campaign.Holdings.counts;
import static io.rfprint.campaign.Holdings.txGains;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.cli.Cli;
import io.rfprint.storage.Checksum;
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

/** {@code run --redo DEVICE}. */
class RedoTest {
  private static final String WEAK =
      """
      exchanges: 12
      turn: 4
      methods: [rc]
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        b: {model: B205mini, tx_gain: 60}
      conditions:
        los: {}
        nlos: {}
      """;
  private static final String MENDED = WEAK.replace("tx_gain: 60", "tx_gain: 70");
  private static final Map<String, Long> WHOLE =
      Map.of("los/a", 12L, "los/b", 12L, "nlos/a", 12L, "nlos/b", 12L);

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), text);
    return Cli.run(
        Stream.concat(Stream.of("run", file, "--out", out()), Arrays.stream(flags)).toArray());
  }

  private List<Double> snrs(String device) {
    return Labs.features(out(), "rc").stream()
        .map(feature -> feature.observation())
        .filter(frame -> frame.device().equals(device))
        .map(frame -> frame.snrDb())
        .toList();
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(value -> value).average().orElseThrow();
  }

  @Test
  void aFinishedWeakLinkIsCapturedAgainWithTheGainOfAnEarlierAmendment() throws IOException {
    run(WEAK).succeeded();
    List<byte[]> first = Holdings.samples(out());
    List<Double> other = snrs("a");
    double weak = mean(snrs("b"));
    run(MENDED, "--amend").succeeded();

    assertThat(run(MENDED, "--redo", "b").succeeded().err())
        .contains("keeps 24, sets aside 24 and captures 24", "from another time");

    assertThat(counts(out())).isEqualTo(WHOLE);
    assertThat(snrs("a")).isEqualTo(other);
    assertThat(mean(snrs("b"))).isGreaterThan(weak + 6);
    assertThat(txGains(out().resolve("03-los"), "b")).containsOnly(70.0);
    assertStillHeld(first, out());
    assertThat(counts(out().resolve("set-aside/version-2/01-los"))).isEqualTo(Map.of("los/b", 12L));
    assertThat(Cli.run("evaluate", out(), "--method", "rc", "--shrinkage", "0.1").succeeded().err())
        .doesNotContain("in common", "missing", "unfinished", "tx_gain");
  }

  @Test
  void aStoppedRedoCarriesOnWithoutTheFlagAndCanBeRedoneInTurn() throws IOException {
    run(WEAK).succeeded();
    Campaign again = Campaign.parse(MENDED, "lab.yaml").redoing(List.of("b"));
    Operator stopping = Holdings.until(out().resolve("04-nlos/02-b.sigmf-data"), 1);
    assertThat(again.amend(out(), stopping, Progress.SILENT).complete()).isFalse();
    List<byte[]> sofar = Holdings.samples(out());
    run(MENDED, "--redo", "b", "--ready").refused("leave out --redo");

    run(MENDED, "--redo", "a", "--redo", "b").succeeded();
    assertThat(run(MENDED).succeeded().err()).doesNotContain("amending");

    assertThat(counts(out())).isEqualTo(WHOLE);
    assertStillHeld(sofar, out());
    assertThat(Labs.files(out().resolve("01-los"), ".sigmf-data")).isEmpty();
  }

  @Test
  void aChangeOfAlicesGainAppliesToTheDeviceWithAWarning() throws IOException {
    run(WEAK).succeeded();
    String louder = WEAK.replace("{model: B210}", "{model: B210, tx_gain: 74}");
    assertThat(run(louder, "--amend", "--redo", "b").succeeded().err())
        .contains("\"los\" will hold recordings with different");
    assertThat(txGains(out().resolve("03-los"), "alice")).containsOnly(74.0);
  }

  @Test
  void oneRealDeviceCannotGoBackToADayThatTheOthersKeep() throws IOException {
    String days = WEAK.replace("nlos: {}", "nlos: {pause: 24 h}");
    run(days).succeeded();
    // The same folder, as real radios would have left it.
    String real =
        days.replace("B210}", "B210, serial: A}")
            .replace("a: {", "a: {serial: B, ")
            .replace("b: {", "b: {serial: C, ");
    Files.writeString(out().resolve("versions/1.yaml"), real);
    Path record = out().resolve("run.json");
    ObjectNode run = (ObjectNode) Json.MAPPER.readTree(record.toFile());
    Json.write(record, run.put("campaign_sha512", Checksum.sha512(real.strip())));

    run(real, "--dry-run", "--redo", "b").refused("\"nlos\" follows a pause", "--exclude");
    run(real, "--dry-run", "--redo", "a", "--redo", "b").succeeded();
  }

  @Test
  void aMistakeOrADryRunWritesNothing() throws IOException {
    run(WEAK, "--redo", "b").refused("nothing to redo");
    assertThat(out()).doesNotExist();
    run(WEAK).succeeded();
    Map<String, String> before = Labs.checksums(out(), "");
    run(WEAK, "--redo", "alice").refused("\"alice\" is not one of the devices", "a, b");
    run(MENDED, "--redo", "b").refused("--amend");
    assertThat(run(WEAK, "--redo", "b", "--dry-run").succeeded().out())
        .contains("los: keep 12, set aside 12, capture 12");
    assertThat(Labs.checksums(out(), "")).isEqualTo(before);
  }
}
