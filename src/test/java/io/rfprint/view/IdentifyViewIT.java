package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.rfprint.Launcher;
import io.rfprint.cli.Cli;
import io.rfprint.evaluation.Enrolled;
import io.rfprint.evaluation.Identifier.Decision;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The page of {@code identify}. */
class IdentifyViewIT extends Viewing {
  @Test
  @Tag("long")
  void identifyShowsEachSenderAndTheAlarm() throws Exception {
    Cli.run("run", write(LAB), "--out", folder.resolve("known"), "--yes").succeeded();
    Path model = folder.resolve("model.json");
    Cli.run("enroll", folder.resolve("known"), "--method", "wcr", "--frames", 5, "--out", model)
        .succeeded();
    // Another radio answers under the name of the second.
    Path lab =
        write(
            "exchanges: 2000\n"
                + "radios: {alice: {model: B210}, a: {model: B205mini}, b: {model: N210, hardware:"
                + " {unit: other}}}\n"
                + "conditions: [hall]\n");
    view(start("identify", model, "--live", lab, "--out", "live", "--view"));

    browser.awaitText("#alarms", "what answers as b is unknown hardware");
    browser.awaitText("#senders .failing", "MISMATCH");
    browser.await("document.querySelector('#senders .good .figure')?.innerText === 'a'");

    assertThat(browser.errors()).isEmpty();
  }

  @Test
  @Tag("long")
  void aStrangerWhoPassesIsShownAsWrong() throws Exception {
    Cli.run("run", write(LAB), "--out", folder.resolve("known"), "--yes").succeeded();
    Path model = folder.resolve("model.json");
    Cli.run("enroll", folder.resolve("known"), "--method", "wcr", "--out", model).succeeded();
    Path lab =
        write(LAB.replace("  b:", "  stranger:").replace("60", "200").replace("wait:", "place:"));
    view(start("identify", model, "--live", lab, "--out", "live", "--threshold=-100", "--view"));

    browser.awaitText("#ending", "finished");

    assertThat(browser.text("#senders .failing"))
        .contains("stranger", "400 decisions: 0 unknown, 400 under a wrong name");
    assertThat(browser.text("#senders .good"))
        .contains("400 decisions: 0 unknown, 0 under a wrong name");
  }

  @Test
  @Tag("long")
  void aKnownDeviceOnAPipeLeavesAStrangersTileAloneAndCtrlCSumsUp() throws Exception {
    Path pipe = pipe();
    Launcher identify = start("identify", enrolled(), pipe, "--view");
    view(identify);
    try (OutputStream air = Files.newOutputStream(pipe)) {
      air.write(Files.readAllBytes(replies("02-b")));
      air.write(Files.readAllBytes(replies("01-a")));
      air.write(new byte[9 << 20]);
      browser.awaitText("#senders .good .figure", "a");

      assertThat(browser.text("#senders .poor")).contains("unknown", "No address");

      identify.process().destroy();
      browser.awaitText("#ending", "stopped from the terminal");
      Cli stopped = identify.finish();
      assertThat(stopped.err()).contains("stopped after");
      assertThat(stopped.out()).containsPattern("named as +decisions(?s).*\\(unknown\\) +[1-9]");
    }
  }

  @Test
  @Tag("long")
  void ctrlCBeforeTheFirstByteIsNoLostConnection() throws Exception {
    Launcher identify = start("identify", enrolled(), pipe(), "--view");
    view(identify);
    browser.awaitText("#title", "Waiting for input");

    identify.process().destroy();

    browser.awaitText("#ending", "stopped from the terminal");
    assertThat(identify.finish().err()).contains("stopped after 0 decisions");
  }

  @Test
  void anAddressStaysRedAfterItsAlarmAndOneDecisionIsSingular() throws Exception {
    try (LiveView view = new LiveView(fault -> fail(fault))) {
      Consumer<Decision> decided = view.identifying(Enrolled.read(enrolled()));
      String mac = "02:00:00:00:00:01";
      decided.accept(new Decision("-", 0, null, -20, "a", mac, "a", true, null, true));
      decided.accept(new Decision("-", 1, "a", 0, "a", mac, "a", false));
      decided.accept(new Decision("-", 2, "c", 0, "c", null, null, false));
      browser.open(view.address().toString());

      browser.awaitText("#senders .failing", mac);
      assertThat(browser.text("#senders .failing")).contains("1 alarm\n", "2 decisions: 1 unknown");
      assertThat(browser.text("#senders .good")).endsWith("1 decision");
    }
  }

  /** A model that knows a and c, and not b. */
  private Path enrolled() throws IOException {
    Path lab =
        write(
            LAB.replace("60", "30")
                .replaceAll("  nlos.*", "")
                .replace("N210}", "N210}\n  c: {model: N210}"));
    Path known = folder.resolve("known");
    Path model = folder.resolve("model.json");
    Cli.run("run", lab, "--out", known).succeeded();
    Cli.run(
            "enroll",
            known,
            "--method",
            "raw",
            "--shrinkage",
            0.1,
            "--exclude",
            "device=b",
            "--out",
            model)
        .succeeded();
    return model;
  }

  private Path replies(String device) {
    return folder.resolve("known/01-los/" + device + ".sigmf-data");
  }

  private Path pipe() throws Exception {
    Launcher.start(folder, Map.of(), "mkfifo", "air").finish().succeeded();
    return folder.resolve("air");
  }
}
