package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rfprint.Launcher;
import io.rfprint.campaign.Campaign;
import io.rfprint.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The page of a command that has ended: its faults, its amendment and its scores. */
class EndingViewIT extends Viewing {
  /** The usual tx_gain, 70 dB, gives an SNR of 30 dB across the usual path loss of 55 dB. */
  private static final String WEAK_IN_FAR =
      """
      exchanges: 20
      radios:
        alice: {model: B210}
        a: {model: B205mini}
        "bob's $(b)": {model: B205mini, tx_gain: 50 dB}
      conditions: {far: {}, near: {place: far, path_loss: 47 dB}}
      """;

  @Test
  void aDeadLinkCanStillBeLookedAt() throws Exception {
    Path lab = write(WEAK_IN_FAR.replace("50 dB", "30 dB"));
    AtTerminal run = viewEnded("run", lab, "--out", folder.resolve("out"));

    assertThat(browser.text("#ending")).contains("is dead in \"far\"", "Raise the tx_gain");
    assertThat(browser.text("#tiles .failing")).contains("bob's $(b)");
    assertThat(browser.text("#whole")).contains("1 good, 0 poor, 1 failing");
    assertThat(browser.text("#faults")).as("it has nothing to set aside").doesNotContain("--redo");
    run.pressEnter();
    Cli ended = run.finish();
    assertThat(ended.status()).isOne();
    assertThat(ended.err())
        .containsOnlyOnce("is dead")
        .containsSubsequence("is dead", "Press Enter to close it");
  }

  @Test
  void aCommandThatHasNothingToShowDoesNotWait() throws Exception {
    assertThat(atTerminal("identify", folder.resolve("absent.json"), folder).finish().err())
        .contains("absent.json")
        .doesNotContain("Press Enter");
  }

  @Test
  @Tag("long")
  void aWeakStepStaysOnThePageUntilTheCommandThatItNamesHasBeenRun() throws Exception {
    Path lab = write(WEAK_IN_FAR);
    Path out = folder.resolve("my out");
    viewEnded("run", lab, "--out", out).finish().succeeded();

    assertThat(browser.text("#link2 .advice")).as("the last step is good").isEmpty();
    assertThat(browser.text("#whole")).isEqualTo("Links of all steps: 3 good, 1 poor, 0 failing");
    assertThat(browser.text("#tiles .poor")).contains("bob's $(b)", "poor in far");
    assertThat(browser.text("#faults")).contains("In far, the SNR is only", "Raise the tx_gain");

    write(WEAK_IN_FAR.replace("50 dB", "62 dB"));
    viewEnded("run", lab, "--out", out, "--amend").finish().succeeded();

    assertThat(browser.text("#amendment"))
        .contains("keeps 80 exchanges, sets aside 0 and captures 0", "Nothing is recorded")
        .contains("50 dB → 62 dB");
    assertThat(browser.text("#tiles .poor")).contains("poor in far");

    String pasted = "rfprint() { printf '%s\\n' \"$@\"; }; " + browser.text("#faults .command");
    Object[] words =
        Launcher.start(folder, Map.of(), "sh", "-c", pasted).finish().out().lines().toArray();
    assertThat(words).endsWith("--redo", "bob's $(b)");
    viewEnded(words).finish().succeeded();

    assertThat(browser.text("#amended"))
        .contains("keeps 40 exchanges, sets aside 40 and captures 40");
    assertThat(browser.text("#whole")).contains("4 good, 0 poor, 0 failing");
    assertThat(browser.text("body")).doesNotContain("was poor");
    assertThat(browser.errors()).noneMatch(error -> error.contains("Uncaught"));
  }

  @Test
  void aLinkThatIsWeakOnlyAtTheDeviceCountsToo() throws Exception {
    Path lab =
        write(WEAK_IN_FAR.replace(", tx_gain: 50 dB", "").replace("B210", "B210, tx_gain: 50 dB"));
    viewEnded("run", lab, "--out", folder.resolve("out"));

    assertThat(browser.text("#faults"))
        .contains("bob's $(b) was poor in far", "Raise the tx_gain of \"alice\"");
  }

  @Test
  @Tag("long")
  void theDemoEndsWithItsRankingAndItsFingerprintsSideBySide() throws Exception {
    Path out = folder.resolve("demo");
    Campaign.paper().run(out);
    Cli demo = viewEnded("demo", "--out", out).finish().succeeded();

    List<String> rows = browser.text("#ranking").lines().map(EndingViewIT::words).toList();
    assertThat(rows).anyMatch(row -> row.startsWith("raw ")).anyMatch(row -> row.startsWith("rc "));
    assertThat(demo.out().lines().map(EndingViewIT::words)).containsSubsequence(rows);
    assertThat(words(demo.out())).contains(words(browser.text("#verdict")));
    assertThat(browser.text("#report")).contains(out.resolve("report.html").toString());
    assertThat(out.resolve("report.html")).exists();
    assertThat(browser.text("#key")).contains("RAW is", "For RC", "r is the correlation");
    assertThat(browser.text("#whole")).contains("10 good, 0 poor");
    JsonNode tops =
        browser.value(
            "[...document.querySelectorAll('#link1 .fingerprints figure')].map(f => f.offsetTop)");
    assertThat(browser.value("innerWidth").asInt()).isEqualTo(1280);
    assertThat(tops).containsExactly(tops.get(0), tops.get(0));
  }

  private static String words(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
