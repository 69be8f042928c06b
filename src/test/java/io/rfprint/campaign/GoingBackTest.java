package io.rfprint.campaign;

import static io.rfprint.campaign.Holdings.counts;
import static io.rfprint.campaign.Holdings.txGains;
import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Labs;
import io.rfprint.Progress;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A campaign that returns to what it has left must not store it under a wrong label. */
class GoingBackTest {
  private static final String LAB =
      """
      exchanges: 3
      radios:
        alice: {model: B210}
        a: {model: B205mini, tx_gain: 60}
      conditions:
        los: {}
        nlos: {wait: Carry them behind the wall}
      """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Cli run(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("lab.yaml"), text);
    return Cli.run(
        Stream.concat(Stream.of("run", file, "--out", out()), Arrays.stream(flags)).toArray());
  }

  private void moveOut(String step) throws IOException {
    Files.move(out().resolve(step), folder.resolve(step));
  }

  private void assertWaitsForLos(String text, String... flags) throws IOException {
    Map<String, Long> before = counts(out());
    Cli stopped = run(text, flags);
    assertThat(stopped.status()).isEqualTo(1);
    assertThat(stopped.err()).contains("no terminal: Arrange the radios for \"los\"");
    assertThat(counts(out())).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"sweep: {eta: [2]} | sweep: {eta: [2, 4]}", "repeats: 1 | repeats: 2"})
  void aNewStepOfAnEarlierRoomWaitsForTheOperator(String before, String after) throws IOException {
    run(LAB + before, "--yes").succeeded();
    assertWaitsForLos(LAB + after, "--amend");
    assertWaitsForLos(LAB + after);
  }

  @Test
  void soDoesAStepThatWasMovedOut() throws IOException {
    run(LAB, "--yes").succeeded();
    moveOut("01-los");
    assertWaitsForLos(LAB);
  }

  @Test
  void readyNeverConfirmsAWaitThatAnAmendmentHasJustPutFirst() throws IOException {
    assertThat(run(LAB).err()).contains("Carry them behind the wall", "add --ready");
    String more = LAB.replace("exchanges: 3", "exchanges: 4");
    assertWaitsForLos(more, "--amend", "--ready");

    run(more, "--amend", "--ready");
    assertThat(counts(out())).isEqualTo(Map.of("los/a", 4L));
  }

  @Test
  void whatIsMovedOutOfAnAmendedFolderIsCapturedAsTheFileNowAsks() throws IOException {
    run(LAB, "--yes").succeeded();
    String amended = LAB.replace("60", "70").replaceFirst("  nlos.*\n", "");
    run(amended, "--amend").succeeded();

    moveOut("02-nlos");
    run(amended, "--yes").succeeded();
    assertThat(counts(out())).isEqualTo(Map.of("los/a", 3L));
    assertThat(out().resolve("run.json")).content().doesNotContain("nlos");

    moveOut("01-los");
    run(amended, "--yes").succeeded();
    assertThat(txGains(out().resolve("01-los"), "a")).containsExactly(70.0);
  }

  @Test
  void anUnfinishedStepThatIsRemovedStillHoldsItsNamesToTheirRadios() throws IOException {
    Campaign.parse(LAB, "lab.yaml")
        .run(out(), Holdings.until(out().resolve("01-los/01-a.sigmf-data"), 1), Progress.SILENT);

    run(LAB.replace("  los:", "  attic:").replace("B205mini", "B200"), "--amend")
        .refused("another device");
  }

  @Test
  void liveIdentificationGivesAdviceOnWaitsThatItAccepts() throws IOException {
    Path model = folder.resolve("model.json");
    Path enrolled = Labs.capture(Labs.SMALL, folder.resolve("enrolled"));
    Cli.run("enroll", enrolled, "--method", "rc", "--out", model).succeeded();
    Path file = Files.writeString(folder.resolve("lab.yaml"), LAB);
    assertThat(Cli.run("identify", model, "--live", file, "--out", out()).err())
        .contains("take the waits")
        .doesNotContain("--ready", "--yes");

    Files.writeString(file, LAB.replaceFirst("wait: [^}]*", ""));
    Cli.run("identify", model, "--live", file, "--out", out(), "--amend").succeeded();
  }

  @Test
  void theDemoDoesNotOfferToAmendAnotherCampaign() throws IOException {
    run(LAB, "--yes").succeeded();
    Cli demo = Cli.run("demo", "--out", out());

    demo.refused("holds a different campaign", "another --out");
    assertThat(demo.err()).doesNotContain("--amend");
  }

  @Test
  void aFolderOfTheFirstReleaseWhoseOwnCopyWasEditedCanBeRestored() throws IOException {
    run(LAB, "--yes").succeeded();
    moveOut("versions");
    String edited = LAB.replace("exchanges: 3", "exchanges: 4");
    Path copy = Files.writeString(out().resolve("campaign.yaml"), edited);
    Cli.run("run", copy, "--out", out(), "--amend").refused("put the original back as " + copy);

    Files.writeString(copy, LAB);
    run(edited, "--amend", "--yes").succeeded();
    assertThat(counts(out()).values()).containsExactly(4L, 4L);
  }
}
