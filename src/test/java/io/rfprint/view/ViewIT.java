package io.rfprint.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.rfprint.Launcher;
import io.rfprint.Natives;
import io.rfprint.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The links' tiles and charts, served by the packaged product. */
class ViewIT extends Viewing {
  private static final String SCRIPT = "<script>window.ran=1</script><img src=//localhost:9/x>";

  /**
   * Whether that many charts of the first link have a line, which no axis or grid has the colour
   * of.
   */
  private static final String CHARTS_WITH_LINES =
      """
      [...document.querySelectorAll('#link1 canvas')].filter(canvas => {
        const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
        let drawn = 0;
        for (let n = 0; n < pixels.length; n += 4) {
          const colour = (pixels[n] << 16) | (pixels[n + 1] << 8) | pixels[n + 2];
          drawn += pixels[n + 3] === 255 && [0x0072b2, 0xe69f00, 0x1c2127].includes(colour) ? 1 : 0;
        }
        return drawn > 0;
      }).length ===\s\
      """;

  @Test
  void chartsFillAFailingLinkShowsItsCauseAndNamesStayText() throws Exception {
    Path lab =
        write(
            """
            give_up_after: 100000
            turn: 150
            radios:
              alice: {model: B210}
              '%s': {model: B205mini}
              loud: {model: B205mini, rx_gain: 76 dB}
            conditions: {near: {path_loss: 45 dB}}
            """
                .formatted(SCRIPT));
    String address = view(start("run", lab, "--out", "out", "--view"));

    browser.await(CHARTS_WITH_LINES + 5);
    browser.awaitText("#link2 .failures", "challenge_clipped");
    browser.awaitText("#link2 .advice", "Lower the rx_gain of \"loud\"");
    browser.awaitText("#tiles .failing", "failing");

    assertThat(browser.text("#link1 h2")).isEqualTo(SCRIPT);
    assertThat(browser.text("#link1"))
        .contains("RAW fingerprint", "RC fingerprint", "at the device");
    assertThat(browser.text("#count")).contains("150 of 400 exchanges");
    assertThat(browser.text("#now")).isEqualTo("Links now: 1 good, 0 poor, 1 failing");
    assertThat(browser.text("#emulated")).contains("EMULATED");
    assertThat(browser.value("!window.ran && document.images.length === 0").asBoolean()).isTrue();
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests())
        .contains(address + "events")
        .allMatch(url -> url.startsWith(address) || url.equals("data:,"));
  }

  @Test
  @Tag("long")
  void aResumedRunShowsTheEarlierConditionAndStoresTheSameBytes() throws Exception {
    Path lab = write(LAB.replace("60", "150"));
    Launcher first = start("run", lab, "--out", "seen", "--view");
    view(first);
    browser.awaitText("#instruction", "Carry them behind the wall");
    assertThat(first.finish().status()).as("there is no terminal to wait at").isOne();

    Launcher second = start("run", lab, "--out", "seen", "--view", "--ready");
    view(second);
    browser.awaitText("#ending", "finished");
    second.finish().succeeded();

    assertThat(browser.text("#title")).contains("<b>lab</b>, in nlos");
    assertThat(browser.text("#count")).isEqualTo("Step 2 of 2: 600 of 600 exchanges");
    assertThat(browser.text("#link1"))
        .contains("los (150)", "nlos (")
        .containsPattern("RC fingerprint\\sr = (0\\.9|1\\.0)\\d with los");
    Cli.run("run", lab, "--out", folder.resolve("unseen"), "--yes").succeeded();
    try (Stream<Path> files = Files.walk(folder.resolve("unseen"))) {
      assertThat(files.filter(file -> file.toString().matches(".*(sigmf-.*|jsonl)")).toList())
          .hasSize(18)
          .allSatisfy(file ->
              assertThat(file)
                  .hasSameBinaryContentAs(
                      folder.resolve("seen").resolve(folder.resolve("unseen").relativize(file))));
    }
  }

  @Test
  @Tag("long")
  void doctorKeepsMeasuringUntilItIsStopped() throws Exception {
    Launcher doctor =
        start("doctor", write(LAB.replace("N210}", "N210, tx_gain: 0 dB}")), "--view");
    view(doctor);

    browser.await(CHARTS_WITH_LINES + 3);
    browser.awaitText("#link2 .advice", "Raise the tx_gain of \"b\"");

    assertThat(browser.text("#title")).startsWith("Measuring the links");
    assertThat(listens(doctor)).isTrue();
    doctor.process().destroy();
    browser.awaitText("#ending", "stopped");
    assertThat(doctor.finish().out()).contains("To change:");
  }

  @Test
  @Tag("long")
  void aGrownStepIsCountedAsOne() throws Exception {
    Cli.run("run", write(LAB), "--out", folder.resolve("out"), "--yes").succeeded();
    Path lab = write(LAB.replace("60", "250"));
    view(start("run", lab, "--out", "out", "--amend", "--yes", "--view"));

    browser.awaitText("#count", "Step 1 of 2");
    assertThat(browser.text("#tiles")).contains("of 250 done").doesNotContain("of 190");
    assertThat(browser.text("#progress")).doesNotContain("asked");
    browser.awaitText("#ending", "finished");

    assertThat(browser.text("#count")).isEqualTo("Step 2 of 2: 1,000 of 1,000 exchanges");
    assertThat(browser.text("#whole")).contains("4 good");
    assertThat(browser.text("#amended")).contains("keeps 240 exchanges", "captures 760.");
  }

  @Test
  void withoutTheFlagNoPortIsOpen() throws Exception {
    Natives.requireOnlyLoopback();
    Launcher run = start("run", write(LAB.replace("60", "100000")), "--out", "out");
    run.awaitAttempts(folder.resolve("out"), 50);
    assertThat(listens(run)).isFalse();
  }

  /** Whether one of its open files is a socket that Linux lists for TCP or UDP. */
  private static boolean listens(Launcher command) throws IOException {
    Path process = Path.of("/proc", String.valueOf(command.process().pid()));
    List<String> sockets = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      Path file = process.resolve("net").resolve(table);
      for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
        sockets.add("socket:[" + line.strip().split("\\s+")[9] + "]");
      }
    }
    try (Stream<Path> open = Files.list(process.resolve("fd"))) {
      return open.anyMatch(link -> sockets.contains(target(link)));
    }
  }

  private static String target(Path link) {
    try {
      return Files.readSymbolicLink(link).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
